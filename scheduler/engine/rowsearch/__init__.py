"""The fast solver. Importing this package does not load numba; importing `search` does."""
