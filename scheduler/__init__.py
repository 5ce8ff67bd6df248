"""Rostering: the engine, the file formats and the Django app built on them."""
