"""The commands that work on files. They need no database, and never set Django up."""
