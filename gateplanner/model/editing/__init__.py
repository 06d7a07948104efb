"""Edits, as functions from one scenario or plan to the next."""
