"""GIS and CAD files: `reading.read_files` gives a `Survey`, and `export` writes a drawing."""
