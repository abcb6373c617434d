"""Measured depths and covers, as the statistics that an update needs."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np

from corewise.carbonation.inputs import DEEPEST, MOST_READINGS
from corewise.errors import InputError, number

_RANGE_IN_SD = 3.29  # from the 5 % to the 95 % quantile of a normal variable


@dataclass(frozen=True)
class Readings:
    """Depths or covers that are known only by their statistics.

    Args:
        mean: In mm.
        sd: The sample standard deviation, in mm.
        n: The number of readings, if it is known. Corewise's update needs it.

    >>> from corewise import carbonation
    >>> print(carbonation.Readings(mean=10.1, sd=4.5, n=41))
    41 readings, mean 10.1 mm, standard deviation 4.5 mm
    """

    mean: float
    sd: float
    n: int | None = None

    def __post_init__(self) -> None:
        number(self.mean, "The mean of the readings", 0, DEEPEST, "mm")
        number(self.sd, "The standard deviation of the readings", 0, DEEPEST, "mm")
        if self.n is not None and number(self.n, "The number of readings", 1, MOST_READINGS) % 1:
            raise InputError(f"The number of readings is {self.n}. Enter a whole number.")

    @classmethod
    def from_extremes(cls, lowest: float, highest: float) -> Self:
        """Take a reported range in mm as the 5 % and 95 % quantiles, as the source does."""
        lowest = number(lowest, "The lowest reading", 0, DEEPEST, "mm")
        highest = number(highest, "The highest reading", lowest, DEEPEST, "mm")
        return cls((lowest + highest) / 2, (highest - lowest) / _RANGE_IN_SD)

    def known_count(self) -> int:
        """Return the number of readings, or raise InputError if it is not known."""
        if self.n is None:
            raise InputError(
                "The recommended update needs the number of readings. Give it, or use "
                "von Greve-Dierfeld's update."
            )
        return self.n

    def __str__(self) -> str:
        if self.n == 1:
            return f"1 reading of {self.mean:.1f} mm"
        count = f"{self.n:,} readings" if self.n else "number of readings not reported"
        return f"{count}, mean {self.mean:.1f} mm, standard deviation {self.sd:.1f} mm"


def summarise(values: Iterable[float] | Readings | None, what: str) -> Readings | None:
    """Return the statistics of readings in mm, or None if there are none.

    `what` names one reading in an error, such as "Depth".
    """
    if values is None or isinstance(values, Readings):
        return values
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"Give each {what.lower()} in a list of numbers, such as [12, 15, 9].")
    checked = [number(v, f"{what} {i}", 0, DEEPEST, "mm") for i, v in enumerate(values, start=1)]
    if not checked:
        return None
    sd = float(np.std(checked, ddof=1)) if min(checked) < max(checked) else 0.0
    return Readings(float(np.mean(checked)), sd, len(checked))
