"""People, shifts, cover and rules: what a roster is made from."""
