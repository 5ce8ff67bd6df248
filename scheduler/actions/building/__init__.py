"""The steps between the tables and the engine's problem. `actions.problems` puts them together."""
