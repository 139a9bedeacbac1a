"""Blocks and charts as HTML, with their style."""
