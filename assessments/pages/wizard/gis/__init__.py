"""Shapes from GIS and CAD files, and back."""
