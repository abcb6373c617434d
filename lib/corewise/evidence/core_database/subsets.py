"""Subsets of a set of cores: all of them, or a seeded random choice where there are too many."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from corewise.strength.sample import Floats, Sample

ALL_UP_TO = 500_000
RANDOM = 20_000
# So many subsets at a time keep every intermediate array in the processor's cache.
_BLOCK = 8192

Positions = NDArray[np.int16]


class Ordered(Sample):
    """Samples that are in rising order already."""

    @property
    def ordered(self) -> Floats:
        return self.values

    @property
    def lowest(self) -> Floats:
        return self.values[..., 0]


def is_complete(size: int, n: int) -> bool:
    return math.comb(size, n) <= ALL_UP_TO


def count(size: int, n: int) -> int:
    return math.comb(size, n) if is_complete(size, n) else RANDOM


def positions(size: int, n: int) -> Positions:
    """One subset per column, with its positions in rising order."""
    return every(size, n) if is_complete(size, n) else random(size, n, RANDOM)


def every(size: int, n: int) -> Positions:
    """Ordered by their last position, so the subsets that end before any position come first."""
    spare = size - n
    found = np.arange(spare + 1, dtype=np.int16)[None]
    for k in range(1, n):
        lasts = np.arange(k, k + spare + 1, dtype=np.int16)
        counts = [math.comb(last, k) for last in lasts.tolist()]
        found = np.vstack([np.hstack([found[:, :c] for c in counts]), np.repeat(lasts, counts)])
    return found


def random(size: int, n: int, draws: int) -> Positions:
    """Floyd's algorithm, whose cost does not grow with the size of the set."""
    rng = np.random.default_rng([size, n])
    found = np.empty((n, draws), dtype=np.int16)
    for k, top in enumerate(range(size - n, size)):
        pick = rng.integers(0, top + 1, draws, dtype=np.int16)
        found[k] = np.where((found[:k] == pick).any(axis=0), top, pick)
    return np.sort(found, axis=0)


def blocks(ordered: Floats, chosen: Positions) -> Iterator[Sample]:
    """The subsets of strengths in rising order, a block at a time.

    Each position is contiguous in memory, so a statistic is a few sums of long rows.
    """
    for start in range(0, chosen.shape[1], _BLOCK):
        yield Ordered(ordered.take(chosen[:, start : start + _BLOCK]).T)
