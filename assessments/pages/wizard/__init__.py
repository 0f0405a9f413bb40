"""The twelve steps in the browser."""
