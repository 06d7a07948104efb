"""Parsers for single cells: numbers, timestamps, names and airport codes."""
