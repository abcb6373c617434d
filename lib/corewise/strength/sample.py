"""Strengths as the estimators see them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from corewise import remarks
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.remarks import Remark

Floats = NDArray[np.float64]

MIN_CORES = 3
Z_95 = 1.645
# Above this coefficient of variation the log-normal model is advised (Weber 2019).
HIGH_COV = 0.20
ALL_EQUAL = remarks.caution(
    "all-equal",
    "All strengths are equal, which real cores never are. Check that each core's own result "
    "was entered, unrounded.",
)
NOT_CONCRETE = remarks.caution(
    "not-concrete",
    f"Concrete lies between {MIN_STRENGTH:g} and {MAX_STRENGTH:g} MPa. Check the unit.",
)
# Wide enough for splitting tests and for steel. A method for concrete narrows it.
ANY_STRENGTH = (1e-3, 1e6)


@dataclass(frozen=True, eq=False)
class Sample:
    """One sample, or many of one size along the last axis. Each statistic is computed once."""

    values: Floats

    @property
    def n(self) -> int:
        """The number of cores in a sample."""
        return self.values.shape[-1]

    @property
    def single(self) -> bool:
        """Whether this is one sample, and not many."""
        return self.values.ndim == 1

    @cached_property
    def _moments(self) -> tuple[Any, Any]:
        return _mean_and_sd(self.values)

    @cached_property
    def _log_moments(self) -> tuple[Any, Any]:
        return _mean_and_sd(np.log(self.values))

    @property
    def mean(self) -> Any:
        """The mean in MPa."""
        return self._moments[0]

    @property
    def sd(self) -> Any:
        """The standard deviation in MPa, with the divisor n − 1."""
        return self._moments[1]

    @property
    def log_mean(self) -> Any:
        """The mean of the natural logarithms."""
        return self._log_moments[0]

    @property
    def log_sd(self) -> Any:
        """The standard deviation of the natural logarithms."""
        return self._log_moments[1]

    @cached_property
    def cov(self) -> Any:
        """The coefficient of variation v."""
        return self.sd / self.mean

    @cached_property
    def scatters_widely(self) -> Any:
        """Whether v is above 0.20, where the log-normal model is advised."""
        # The margin keeps rounding noise from tipping a v of exactly 0.20 over the limit.
        return self.cov > HIGH_COV + 1e-12

    @cached_property
    def lowest(self) -> Any:
        """The lowest strength."""
        return self.values.min(axis=-1)

    @cached_property
    def highest(self) -> Any:
        """The highest strength."""
        return self.values.max(axis=-1)

    @property
    def relative_range(self) -> Any:
        """The range of the strengths, as a share of their mean."""
        return (self.highest - self.lowest) / self.mean

    @cached_property
    def ordered(self) -> Floats:
        """The strengths in rising order."""
        return np.sort(self.values, axis=-1)

    @cached_property
    def all_equal(self) -> Any:
        """Whether the strengths are equal but for rounding noise."""
        return self.sd <= 1e-9 * self.mean

    @cached_property
    def k_n(self) -> float:
        """The factor of EN 1990 annex D for the 5 % quantile when the scatter is unknown."""
        return float(special.stdtrit(self.n - 1, 0.95) * np.sqrt(1 + 1 / self.n))


def _mean_and_sd(values: Floats) -> tuple[Any, Any]:
    n = values.shape[-1]
    mean = np.einsum("...i->...", values) / n
    deviations = values - mean[..., None]
    return mean, np.sqrt(np.einsum("...i,...i->...", deviations, deviations) / max(n - 1, 1))


def checked(values: Iterable[float]) -> Sample:
    """Return a user's strengths as a Sample, or raise an InputError for the first bad one."""
    if not is_column(values):
        raise InputError(
            "Give the strengths as one list, array or column of numbers in MPa, "
            "such as [41.3, 34.0, 27.2]."
        )
    is_numeric = isinstance(values, np.ndarray) and values.dtype.kind in "fiu"
    if is_numeric and not np.ma.is_masked(values):
        array = np.array(values, dtype=float)
    else:
        array = np.array([_number(i, value) for i, value in enumerate(values, 1)], dtype=float)
    if not array.size:
        raise InputError(f"There are no strengths. Give at least {MIN_CORES} cores, in MPa.")
    lowest, highest = ANY_STRENGTH
    bad = np.flatnonzero(~((array >= lowest) & (array <= highest)))
    if bad.size:
        value = array[bad[0]]
        shown = "missing" if np.isnan(value) else f"{value:g}"
        raise InputError(
            f"Strength no. {bad[0] + 1} is {shown}, but a strength is a positive, finite number "
            "of MPa. Correct it or leave that core out."
        )
    return Sample(array)


def is_column(values: object) -> bool:
    """Say whether `values` is one list, array or column, and not a text, a table or a number."""
    if isinstance(values, str | bytes | Mapping):
        return False
    return isinstance(values, Iterable) and getattr(values, "ndim", 1) == 1


def is_concrete(strengths: Floats) -> bool:
    """Say whether these can be strengths of concrete in MPa."""
    return bool(strengths.mean() >= MIN_STRENGTH and strengths.max() <= MAX_STRENGTH)


def _number(position: int, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise InputError(
            f'Strength no. {position} is "{value}", which is not a number. Give it as a number '
            "in MPa or leave that core out."
        )
    return float(value)


def too_few(n: int, least: int = MIN_CORES) -> Remark:
    """Return the remark that `n` cores are fewer than the `least` that are needed."""
    verb = "is" if n == 1 else "are"
    return remarks.caution(
        "too-few-cores", f"At least {least} cores are needed, and there {verb} {n}."
    )
