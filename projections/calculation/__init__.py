"""The one calculation: a fold of a contract's events, and the rules that it applies. Start at fold.py."""
