"""Measures the goals of `docs/performance.md`. Run it with `scripts/bench`."""
