"""Bringing what was read from a spreadsheet into an organisation. `sheet.import_sheet` is the action."""
