"""What the roster page and its neighbours show."""
