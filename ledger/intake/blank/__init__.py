"""What `ledger new` makes."""
