"""Bringing files into an organisation: `sheet.import_sheet` for spreadsheets, `problem_files` for whole problems."""
