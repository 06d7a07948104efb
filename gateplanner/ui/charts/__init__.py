"""Plots on screen. `plot` loads pyqtgraph, which is slow, so import it late; `chart_view` paints by itself."""
