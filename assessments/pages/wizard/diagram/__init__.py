"""The block diagram, and scaling the flows."""
