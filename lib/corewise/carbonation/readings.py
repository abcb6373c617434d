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
    """Mean, sample standard deviation and number of readings in mm. The number may be unknown."""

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
        """The source takes a reported minimum and maximum as the 5 % and 95 % quantiles."""
        lowest = number(lowest, "The lowest reading", 0, DEEPEST, "mm")
        highest = number(highest, "The highest reading", lowest, DEEPEST, "mm")
        return cls((lowest + highest) / 2, (highest - lowest) / _RANGE_IN_SD)

    def __str__(self) -> str:
        if self.n == 1:
            return f"1 reading of {self.mean:.1f} mm"
        count = f"{self.n:,} readings" if self.n else "number of readings not reported"
        return f"{count}, mean {self.mean:.1f} mm, standard deviation {self.sd:.1f} mm"


def summarise(values: Iterable[float] | Readings | None, what: str) -> Readings | None:
    """None if there are no readings. `what` names one of them in an error."""
    if values is None or isinstance(values, Readings):
        return values
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"Give each {what.lower()} in a list of numbers, such as [12, 15, 9].")
    checked = [number(v, f"{what} {i}", 0, DEEPEST, "mm") for i, v in enumerate(values, start=1)]
    if not checked:
        return None
    sd = float(np.std(checked, ddof=1)) if min(checked) < max(checked) else 0.0
    return Readings(float(np.mean(checked)), sd, len(checked))
