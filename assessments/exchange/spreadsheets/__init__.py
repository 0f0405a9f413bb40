"""What all workbooks and CSV files share: `safe` writes text, and `grids` reads cells."""
