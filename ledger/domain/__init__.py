"""What can happen to a contract, and what cannot: its terms, rules and events. It reads no user's file."""
