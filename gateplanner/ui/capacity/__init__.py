"""Capacity in the window: the answers side by side, what-ifs, and requests for new flights."""
