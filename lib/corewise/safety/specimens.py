"""Characteristic values from tests other than compression: reinforcing bars and splitting."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from corewise.errors import InputError, number
from corewise.printing import display
from corewise.steps import Steps
from corewise.strength.en1990 import en1990_lognormal
from corewise.strength.result import steps_of
from corewise.strength.sample import Sample

SPLITTING_TO_AXIAL = 0.9
LEAST_TESTS = 3


@dataclass(frozen=True)
class Series:
    """A series of tests in MPa, with its 5 % quantile by EN 1990, log-normal."""

    symbol: str
    values: tuple[float, ...]
    mean: float
    cov: float
    characteristic: float
    notes: tuple[str, ...]
    steps: Steps

    @property
    def sentence(self) -> str:
        return (
            f"{len(self.values)} tests with a mean of {self.mean:.1f} MPa and V = {self.cov:.3f} "
            f"give {self.symbol} = {self.characteristic:.1f} MPa."
        )

    def _repr_html_(self) -> str:
        return display.summary(self.sentence, notes=self.notes)


def reinforcement(yield_strengths: Iterable[float]) -> Series:
    """f_yk from the yield strengths of bars taken from the structure."""
    values = [
        number(value, f"Yield strength {i}", 100, 2000, "MPa")
        for i, value in enumerate(yield_strengths, start=1)
    ]
    return _series(values, "f_yk", "yield strength")


def splitting(strengths: Iterable[float]) -> Series:
    """The axial tensile strength, from splitting strengths."""
    values = [
        SPLITTING_TO_AXIAL * number(value, f"Splitting strength {i}", 0.1, 15, "MPa")
        for i, value in enumerate(strengths, start=1)
    ]
    return _series(values, "f_ctk", "tensile strength")


def splitting_strength(load: float, diameter: float, length: float) -> float:
    """f_ct,sp in MPa, from the failure load in kN and the specimen's size in mm."""
    load = number(load, "A splitting load", 0.1, 5000, "kN")
    return 2 * 1000 * load / (math.pi * length * diameter)


def _series(values: list[float], symbol: str, what: str) -> Series:
    if len(values) < LEAST_TESTS:
        raise InputError(
            f"The characteristic {what} needs at least {LEAST_TESTS} tests, and has "
            f"{len(values)}. Enter more results."
        )
    sample = Sample(np.array(values))
    *before, last = steps_of(sample, en1990_lognormal(sample))
    steps = Steps([*before, replace(last, symbol=symbol, label=f"Characteristic {what}")])
    notes = []
    if sample.all_equal:
        notes.append(
            f"All results for the {what} are equal, so {symbol} allows for no scatter. "
            "Check that they are single results and not a mean or a nominal value."
        )
    mean, cov = float(sample.mean), float(sample.cov)
    return Series(symbol, tuple(values), mean, cov, last.value, tuple(notes), steps)
