__version__ = "1.2.0"

# The layout of a stored ledger and of its export; see docs/storage.md.
FORMAT = 1
