"""The regional inventory: holders' declarations, the office's pages, and exports."""
