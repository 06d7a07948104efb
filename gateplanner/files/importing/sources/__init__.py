"""Stage 1: from paths to bytes, and from bytes to text."""
