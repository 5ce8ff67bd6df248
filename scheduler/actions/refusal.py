class Refusal(Exception):
    """An action that cannot be done. Its text says why, and what would work, in the user's words."""
