"""Polveri: dust permits for quarries, crushing plants and building sites in Tuscany."""

__version__ = "0.1.0"
