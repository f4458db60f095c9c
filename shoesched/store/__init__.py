"""The DuckDB file. All the SQL is here."""
