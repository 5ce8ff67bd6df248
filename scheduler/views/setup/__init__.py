"""People, shifts, cover and rules."""
