"""The page of the plans, and the record that lets an applied one be undone."""
