"""Dossiers: the method, the wizard, the files and the report."""
