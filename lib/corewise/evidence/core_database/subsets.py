"""Subsets of a set of cores: all of them, or a seeded random choice where there are too many.

Subsets are given as an array of indices, with one subset per column, in rising order.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from corewise.strength.sample import Floats, Sample

ALL_UP_TO = 500_000
RANDOM = 20_000
# So many subsets at a time keep every intermediate array in the processor's cache.
_BLOCK = 8192

Indices = NDArray[np.int16]


class _OrderedSample(Sample):
    """Samples that are in rising order already, and so need no sorting."""

    @property
    def ordered(self) -> Floats:
        """The strengths of each subset, weakest first."""
        return self.values

    @property
    def lowest(self) -> Floats:
        """The weakest core of each subset."""
        return self.values[..., 0]


def is_complete(size: int, n: int) -> bool:
    """Return whether a study takes every subset of `n` from `size` cores."""
    return math.comb(size, n) <= ALL_UP_TO


def count(size: int, n: int) -> int:
    """Return how many subsets of `n` from `size` cores a study takes."""
    return math.comb(size, n) if is_complete(size, n) else RANDOM


def for_study(size: int, n: int) -> Indices:
    """Return the subsets of `n` from `size` cores that a study takes."""
    return every(size, n) if is_complete(size, n) else random(size, n, RANDOM)


def every(size: int, n: int) -> Indices:
    """Return every subset of `n` from `size` cores.

    The subsets grow by one index at a time, and stay sorted by their last index. So those that
    can go before a new last index are always the first columns.
    """
    spare = size - n
    indices = np.arange(spare + 1, dtype=np.int16)[None]
    for length in range(1, n):
        lasts = np.arange(length, length + spare + 1, dtype=np.int16)
        counts = [math.comb(last, length) for last in lasts.tolist()]
        beginnings = np.hstack([indices[:, :columns] for columns in counts])
        indices = np.vstack([beginnings, np.repeat(lasts, counts)])
    return indices


def random(size: int, n: int, draws: int) -> Indices:
    """Return seeded random subsets, by Floyd's algorithm, whose cost does not grow with `size`."""
    rng = np.random.default_rng([size, n])
    indices = np.empty((n, draws), dtype=np.int16)
    for row, highest in enumerate(range(size - n, size)):
        pick = rng.integers(0, highest + 1, draws, dtype=np.int16)
        is_taken = (indices[:row] == pick).any(axis=0)
        indices[row] = np.where(is_taken, highest, pick)
    return np.sort(indices, axis=0)


def blocks(ordered: Floats, n: int) -> Iterator[Sample]:
    """Yield a study's subsets of `n` from strengths in rising order, a block at a time.

    Each row of indices is contiguous in memory, so a statistic is a few sums of long rows.
    """
    indices = for_study(ordered.size, n)
    for start in range(0, indices.shape[1], _BLOCK):
        yield _OrderedSample(ordered.take(indices[:, start : start + _BLOCK]).T)
