"""The wizard's views."""
