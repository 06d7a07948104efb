"""Fitting a delay model to the history of an airport."""
