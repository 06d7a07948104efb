"""Making plans: the baselines, the search, repair and the frontier. numba and scipy load on first use."""
