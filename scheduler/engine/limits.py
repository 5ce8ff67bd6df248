"""The limits on what ETP accepts."""

MAX_DAYS = 400
