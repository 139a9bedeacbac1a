"""What the product ships as known: the national calendar, and the names of the usual series."""
