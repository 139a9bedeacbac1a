"""The projections as DuckDB tables."""
