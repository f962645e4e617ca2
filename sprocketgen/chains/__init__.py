"""Chain records, their table and their names."""
