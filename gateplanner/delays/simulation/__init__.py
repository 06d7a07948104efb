"""Playing delays through a plan: Monte Carlo forecasts, comparisons and replays."""
