"""The annual inventory: INEMAR's algorithms, the time in force, real activity, and sums."""
