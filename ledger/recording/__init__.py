"""Deciding what stated facts add to the log: what is new, a retry, a conflict or a correction."""
