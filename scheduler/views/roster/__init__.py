"""The roster page and all that is done from it."""
