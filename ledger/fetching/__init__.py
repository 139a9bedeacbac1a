"""Asking INDEC and the Banco Central for their indices. Nothing else in the product does."""
