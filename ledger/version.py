__version__ = "1.1.0"

# The layout of a stored ledger and of its export; see docs/storage.md.
FORMAT = 1
