"""Turns, terminal, rules, plans and scores: immutable values, with no files and no Qt."""
