"""Stage 2: from bytes to rows of text. It knows file formats, and nothing of a table's meaning."""
