"""Forms for people, shifts, cover and rules."""
