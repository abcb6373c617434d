"""Sorting results into piles of equal width, in the library and in the browser alike."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from corewise.strength.sample import Floats


@dataclass(frozen=True)
class Piles:
    """Piles of this `width`, of which number 0 begins at `start`. Both are in tenths of an MPa."""

    start: int
    width: int

    @classmethod
    def split_at(cls, limit: float, width: float) -> Self:
        """Return piles about `width` MPa wide. Those from number 0 on lie above `limit` MPa."""
        return cls(math.floor(10 * limit) + 1, max(round(10 * width), 1))

    def of_tenths(self, tenths: str) -> str:
        """Return the expression for the number of a result's pile."""
        return f"floor(({tenths} - {self.start}) / {self.width})"

    def middle(self, pile: str) -> str:
        """Return the expression for the strength in MPa in the middle of a pile."""
        return f"({self.start - 0.5} + ({pile} + 0.5) * {self.width}) / 10"

    def tallest(self, results: Floats) -> list[int]:
        """Return the tallest pile of any row of `results`, after 1, 2, 3 … of its results."""
        rows = results.reshape(-1, results.shape[-1])
        piles = (np.rint(10 * rows).astype(int) - self.start) // self.width
        heights = [(piles == pile).cumsum(axis=1).max(axis=0) for pile in np.unique(piles)]
        return np.max(heights, axis=0).tolist()
