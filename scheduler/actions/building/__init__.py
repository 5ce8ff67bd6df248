"""The steps between the tables and the engine's problem. `problems` puts them together, and `judging` scores cells."""
