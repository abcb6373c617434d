"""Characteristic values from tests other than compression: reinforcing bars and splitting."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from corewise import remarks
from corewise.errors import InputError, number
from corewise.printing import display
from corewise.remarks import Remark
from corewise.steps import Steps
from corewise.strength.en1990 import en1990_lognormal
from corewise.strength.result import steps_of
from corewise.strength.sample import Sample

SPLITTING_TO_AXIAL = 0.9
MIN_TESTS = 3


@dataclass(frozen=True)
class Series:
    """A series of tests in MPa. `characteristic` is its 5 % quantile by EN 1990, log-normal."""

    symbol: str
    values: tuple[float, ...]
    mean: float
    cov: float
    characteristic: float
    notes: tuple[Remark, ...]
    steps: Steps

    @property
    def sentence(self) -> str:
        """The result in words."""
        return (
            f"{len(self.values)} tests with a mean of {self.mean:.1f} MPa and v = {self.cov:.3f} "
            f"give {self.symbol} = {self.characteristic:.1f} MPa."
        )

    def _repr_html_(self) -> str:
        return display.summary(self.sentence, notes=self.notes)


def reinforcement(yield_strengths: Iterable[float]) -> Series:
    """Estimate the characteristic yield strength f_yk of bars taken from the structure.

    Args:
        yield_strengths: At least three results, in MPa.

    Returns:
        `.characteristic`, which is f_yk in MPa by EN 1990 (log-normal), with `.mean`, `.cov`,
        `.notes` and `.steps`.

    >>> from corewise import safety
    >>> round(safety.reinforcement([445.4, 431.7, 416.5, 452.6]).characteristic, 1)
    396.2
    """
    if isinstance(yield_strengths, str) or not isinstance(yield_strengths, Iterable):
        raise InputError("Give the yield strengths in a list of numbers, such as [445, 432, 417].")
    values = [
        number(value, f"Yield strength {i}", 100, 2000, "MPa")
        for i, value in enumerate(yield_strengths, start=1)
    ]
    return _evaluate(values, "f_yk", "yield strength")


def splitting(strengths: Iterable[float]) -> Series:
    """Estimate the characteristic axial tensile strength from splitting strengths in MPa."""
    values = [
        SPLITTING_TO_AXIAL * number(value, f"Splitting strength {i}", 0.1, 15, "MPa")
        for i, value in enumerate(strengths, start=1)
    ]
    return _evaluate(values, "f_ctk", "tensile strength")


def splitting_strength(load: float, diameter: float, length: float) -> float:
    """Calculate f_ct,sp in MPa from the failure load in kN and the specimen's size in mm."""
    load = number(load, "A splitting load", 0.1, 5000, "kN")
    return 2 * 1000 * load / (math.pi * length * diameter)


def _evaluate(values: list[float], symbol: str, quantity: str) -> Series:
    if len(values) < MIN_TESTS:
        raise InputError(
            f"The characteristic {quantity} needs at least {MIN_TESTS} tests, and has "
            f"{len(values)}. Enter more results."
        )
    sample = Sample(np.array(values))
    *earlier, result = steps_of(sample, en1990_lognormal(sample))
    result = replace(result, symbol=symbol, label=f"Characteristic {quantity}")
    notes = []
    if sample.all_equal:
        notes.append(
            remarks.caution(
                "equal-test-results",
                f"All results for the {quantity} are equal, so {symbol} allows for no scatter. "
                "Check that they are single results and not a mean or a nominal value.",
            )
        )
    return Series(
        symbol=symbol,
        values=tuple(values),
        mean=float(sample.mean),
        cov=float(sample.cov),
        characteristic=result.value,
        notes=tuple(notes),
        steps=Steps([*earlier, result]),
    )
