"""Turns the engine's primitives into the arrays of the row search."""
