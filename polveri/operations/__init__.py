"""What an operator runs and watches: shared state, housekeeping, logs and metrics."""
