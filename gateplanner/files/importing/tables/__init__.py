"""Stage 3: from sheets to tables, each of a known kind with known columns. `read` runs the steps."""
