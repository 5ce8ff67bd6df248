"""The cover table and the list of rules."""
