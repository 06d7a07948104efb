"""The meaning of each table of a case."""
