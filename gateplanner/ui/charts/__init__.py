"""Plots on screen. Every module here loads pyqtgraph, which is slow, so import them late."""
