"""Experiments that use the optimiser and the simulation together: the backtest and the paper's studies."""
