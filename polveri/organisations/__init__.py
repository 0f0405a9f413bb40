"""Firms and consultancies, and their members."""
