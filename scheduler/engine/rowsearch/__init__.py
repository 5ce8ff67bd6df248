"""The fast solver. Importing this package loads neither numba nor numpy; importing its `search` does."""

from scheduler.engine.rowsearch.cache import compile_kernels, kernels_ready, start_compiling

__all__ = ["compile_kernels", "kernels_ready", "start_compiling"]
