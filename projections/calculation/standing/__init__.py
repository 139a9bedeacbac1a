"""Where a contract stands, as the fold goes through its events."""
