"""Random numbers that belong to a name and a run.

Each is a hash of the seed, the name and the run's number. A turn therefore meets the same delay in run 17 whatever
the plan, the other turns, the number of runs or the size of the batches.
"""

from collections.abc import Iterable
from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

RandomWords = NDArray[np.uint32]
LEVELS = 1 << 16
"""Each word is used as two independent halves, whole numbers below this."""


def stream_keys(names: Iterable[str], seed: int) -> RandomWords:
    """The key of each name's stream."""
    texts = (f"{seed}:{name}".encode(errors="backslashreplace") for name in names)
    return np.frombuffer(b"".join(blake2b(text, digest_size=4).digest() for text in texts), "<u4").astype(np.uint32)


def random_words(keys: RandomWords, runs: range) -> RandomWords:
    """32 random bits for each [stream, run]."""
    return _scramble(keys[:, None] ^ _scramble(np.arange(runs.start + 1, runs.stop + 1, dtype=np.uint32)))


def upper_half(words: RandomWords) -> RandomWords:
    return words >> np.uint32(16)


def lower_half(words: RandomWords) -> RandomWords:
    return words & np.uint32(LEVELS - 1)


def _scramble(words: RandomWords) -> RandomWords:
    """In place, with the constants of MurmurHash3's finaliser (public domain)."""
    for shift, factor in ((16, 0x85EBCA6B), (13, 0xC2B2AE35)):
        words ^= words >> np.uint32(shift)
        words *= np.uint32(factor)
    words ^= words >> np.uint32(16)
    return words
