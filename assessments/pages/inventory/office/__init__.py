"""The office's pages of the inventory."""
