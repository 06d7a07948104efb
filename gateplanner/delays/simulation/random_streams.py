"""Random numbers that belong to a name and a run.

Each is a hash of the seed, the name and the run's number. A turn therefore meets the same delay in run 17 whatever
the plan, the other turns, the number of runs or the size of the batches.
"""

from collections.abc import Iterable
from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

Words = NDArray[np.uint32]
LEVELS = 1 << 16
"""Each word is used as two independent halves, whole numbers below this."""


def keys_of(names: Iterable[str], seed: int) -> Words:
    texts = (f"{seed}:{name}".encode(errors="backslashreplace") for name in names)
    return np.frombuffer(b"".join(blake2b(text, digest_size=4).digest() for text in texts), "<u4").astype(np.uint32)


def words_of(keys: Words, runs: range) -> Words:
    """[name, run]."""
    return _scramble(keys[:, None] ^ _scramble(np.arange(runs.start + 1, runs.stop + 1, dtype=np.uint32)))


def upper(words: Words) -> Words:
    return words >> np.uint32(16)


def lower(words: Words) -> Words:
    return words & np.uint32(LEVELS - 1)


def _scramble(words: Words) -> Words:
    """In place, with the constants of MurmurHash3's finaliser (public domain)."""
    for shift, factor in ((16, 0x85EBCA6B), (13, 0xC2B2AE35)):
        words ^= words >> np.uint32(shift)
        words *= np.uint32(factor)
    words ^= words >> np.uint32(16)
    return words
