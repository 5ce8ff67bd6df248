"""Getting in, and what an admin looks after: members, settings and people's data."""
