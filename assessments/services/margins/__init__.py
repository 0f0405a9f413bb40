"""How far a verdict is from changing, and which inputs could change it."""
