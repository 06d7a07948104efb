"""Probabilistic tabu search. Importing `tabu_search` loads numba; `cache` and `params` are light."""
