"""The words that people use for columns and for their values."""
