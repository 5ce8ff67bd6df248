"""Forms check what was typed. They change nothing: a view hands their data to an action."""
