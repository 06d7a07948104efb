"""One period's traffic: turns, connections and closures, and the clock that they are timed by."""
