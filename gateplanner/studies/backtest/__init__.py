"""The backtest: fit on some days, then plan, forecast and replay each of the others."""
