"""The optional part of the wizard, after the twelve steps."""
