"""Scripts that measure speed and quality. docs/benchmarks.md says how to run them."""
