"""Checking a report that was filed on paper: what is kept of it, and its PDF."""
