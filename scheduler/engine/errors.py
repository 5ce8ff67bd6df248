class InputError(ValueError):
    """Input that cannot be used. Its text names the place and the cause."""
