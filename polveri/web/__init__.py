"""What pages of every kind are built from: form fields, widgets, paging, uploads and downloads."""
