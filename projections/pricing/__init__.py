"""The factor, the three methods, and the parts that they share."""
