"""What the import preview and the exports hold."""
