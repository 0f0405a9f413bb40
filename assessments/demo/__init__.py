"""Invented firms and dossiers, to try every role with."""
