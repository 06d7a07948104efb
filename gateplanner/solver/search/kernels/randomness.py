"""Random numbers for the kernels."""

import numpy as np

from gateplanner.solver.search.kernels.compiling import inline_kernel
from gateplanner.solver.search.tables import THRESHOLD_DRAWS, State, Tables


@inline_kernel
def random_below(state: State, limit: int) -> int:
    """A random whole number under `limit`, by Marsaglia's xorshift."""
    bits = state.random[0]
    bits ^= bits << np.uint64(13)
    bits ^= bits >> np.uint64(7)
    bits ^= bits << np.uint64(17)
    state.random[0] = bits
    return np.int64(((bits >> np.uint64(32)) * np.uint64(limit)) >> np.uint64(32))  # type: ignore[return-value]


@inline_kernel
def acceptance_threshold(tables: Tables, state: State, temperature: float) -> int:
    """How far uphill a move may go this time: exponentially distributed, as in the Metropolis criterion."""
    return int(temperature * tables.exponential[random_below(state, THRESHOLD_DRAWS)])
