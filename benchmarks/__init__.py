"""Measures the goals of `docs/develop/performance.md`. Run it with `scripts/bench`."""
