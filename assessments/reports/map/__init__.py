"""The report’s map: plates that are true to scale on paper. Importing it loads shapely."""
