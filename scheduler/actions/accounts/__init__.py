"""Logins, members, organisations, and what is held on a person."""
