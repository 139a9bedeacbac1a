"""The work at base prices: what is contracted, planned and certified. No index bears on it."""
