"""What pages show: read from the database, and ready for a template."""
