"""The pages of headroom, sensitivity and watering, which step 11 leads to."""
