"""Seeded samples from which the screening learns what chance alone does."""

from functools import lru_cache

import numpy as np

from corewise.strength.sample import Floats

# Large samples get fewer rows, so that pages stay quick.
_VALUES_IN_ALL = 200_000
_FEWEST_ROWS, _MOST_ROWS = 200, 10_000


@lru_cache(maxsize=8)
def standard_normal(n: int) -> Floats:
    """Return sorted standard normal samples of `n` values, one in each row."""
    rows = min(max(_VALUES_IN_ALL // n, _FEWEST_ROWS), _MOST_ROWS)
    samples = np.sort(np.random.default_rng(n).standard_normal((rows, n)))
    samples.flags.writeable = False
    return samples
