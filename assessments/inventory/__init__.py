"""The regional inventory: holders’ declarations, the tables derived from them, and exports."""
