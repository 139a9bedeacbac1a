"""Which of the tables beside a standard events table are surely the contract's own."""
