"""The inventory’s pages: the holder’s declarations, and the office’s totals."""
