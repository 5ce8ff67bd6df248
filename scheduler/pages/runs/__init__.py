"""What the roster page says about generating."""
