"""How pages, exports and building the problem grow with people, and with years of history."""
