"""Random numbers for the kernels."""

import numpy as np

from gateplanner.solver.search.kernels.compiling import inline_kernel
from gateplanner.solver.search.tables import THRESHOLD_DRAWS, Array


@inline_kernel
def random_below(generator: Array, limit: int) -> int:
    """A random whole number under `limit`, by Marsaglia's xorshift."""
    bits = generator[0]
    bits ^= bits << np.uint64(13)
    bits ^= bits >> np.uint64(7)
    bits ^= bits << np.uint64(17)
    generator[0] = bits
    return np.int64(((bits >> np.uint64(32)) * np.uint64(limit)) >> np.uint64(32))  # type: ignore[return-value]


@inline_kernel
def acceptance_threshold(exponential: Array, generator: Array, temperature: float) -> int:
    """How far uphill a move may go this time: exponentially distributed, as in the Metropolis criterion."""
    return int(temperature * exponential[random_below(generator, THRESHOLD_DRAWS)])
