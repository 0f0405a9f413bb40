"""A draft’s stacks as rows."""
