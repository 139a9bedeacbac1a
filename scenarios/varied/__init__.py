"""Short seeded histories of every regime, with every event and rule. The benchmark's portfolio draws on none of it."""
