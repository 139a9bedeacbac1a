"""Files as sheets of cells, and cells as numbers, days and words."""
