"""How much fits: the most turns, the fewest stands, what is short, what-ifs, and requests for new flights."""
