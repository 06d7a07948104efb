"""Stage 5: pairing flights into turns, choosing the days, and naming the turns."""
