"""Users' files, read into domain values."""
