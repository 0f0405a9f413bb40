"""Checking a report that was filed on paper: its page, what is kept of it, and its PDF."""
