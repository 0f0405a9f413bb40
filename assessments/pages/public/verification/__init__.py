"""The public page that says whether a report or a decision is authentic."""
