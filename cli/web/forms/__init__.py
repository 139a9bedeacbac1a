"""What every form shares: its fields, how they are typed, and the step from a preview to a write."""
