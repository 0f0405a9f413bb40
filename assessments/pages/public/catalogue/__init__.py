"""The public catalogue of factors, formulas and thresholds."""
