"""The solver benchmark: `python -m benchmarks.solver --help`."""
