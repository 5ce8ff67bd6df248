"""Spreadsheets as people keep them: bytes, then cells, then structure, then rows."""

from scheduler.formats.sheets.read import KINDS, read_sheet
from scheduler.formats.sheets.reading import IGNORE, LEAVE, OFF, Options, Reading

__all__ = ["IGNORE", "KINDS", "LEAVE", "OFF", "Options", "Reading", "read_sheet"]
