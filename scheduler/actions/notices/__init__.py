"""Reaching members: in the app, by mail, and through their calendars."""
