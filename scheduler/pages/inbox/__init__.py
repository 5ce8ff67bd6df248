"""The manager's inbox."""
