"""The draft, its periods, and publishing it."""
