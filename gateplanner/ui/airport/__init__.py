"""The airport as a document: making one, learning it from a history, and stating its rules."""
