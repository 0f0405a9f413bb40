"""The record that lets an applied plan be undone."""
