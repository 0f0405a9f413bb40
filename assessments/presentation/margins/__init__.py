"""Headroom, sensitivity and a road's watering table, in words and figures."""
