"""The page of the plans."""
