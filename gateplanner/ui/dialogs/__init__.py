"""Dialogs for editing and reviewing."""
