"""Sheets as tables: their headers, their rows, and the words that stand in them."""
