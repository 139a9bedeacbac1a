"""Rows as terms, items, plans and events."""
