"""What the pages of several kinds have in common."""
