"""Benchmarks. `python run.py bench` runs them; docs/benchmarks.md has the method."""
