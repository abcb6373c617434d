"""Seeded samples from which the screening learns what chance alone does."""

from functools import lru_cache

import numpy as np

from corewise.strength.sample import Floats

_VALUES = 200_000


@lru_cache(maxsize=8)
def standard_normal(n: int) -> Floats:
    """Sorted samples of `n`, one per row: fewer for a large n, so that pages stay quick."""
    rows = min(max(_VALUES // n, 200), 10_000)
    samples = np.sort(np.random.default_rng(n).standard_normal((rows, n)))
    samples.flags.writeable = False
    return samples
