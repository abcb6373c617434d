"""A survey and its cores as the estimators see them."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from corewise.cores.core import REBOUND_RANGE, UPV_RANGE
from corewise.strength.sample import MIN_CORES, Floats, Sample


@dataclass(frozen=True)
class IndirectTest:
    """`id` is also the name of its column among a region's locations."""

    id: str
    name: str
    symbol: str
    unit: str
    plausible: tuple[float, float]


REBOUND = IndirectTest("rebound", "rebound number", "R", "", REBOUND_RANGE)
UPV = IndirectTest("upv", "pulse velocity", "V", "km/s", UPV_RANGE)
# The one with the better record comes first.
TESTS = {test.id: test for test in (UPV, REBOUND)}


@dataclass(frozen=True, eq=False)
class Survey:
    """One survey, or many of one size along the last axis.

    `strengths` and `at_cores` are the n pairs, and `readings` are those of all m locations, the
    cored ones among them. `unpaired` are the strengths of cores without a reading.
    """

    test: IndirectTest
    strengths: Floats
    at_cores: Floats
    readings: Floats
    unpaired: Floats = field(default_factory=lambda: np.empty(0))

    @property
    def n(self) -> int:
        return self.strengths.shape[-1]

    @property
    def m(self) -> int:
        return self.readings.shape[-1]

    @cached_property
    def cores(self) -> Sample:
        return Sample(self.strengths)

    @property
    def weakest_core(self) -> Any:
        return np.minimum(self.cores.lowest, self.unpaired.min(initial=np.inf))


def survey_of(locations: pd.DataFrame, test: str | None, unpaired: Any = ()) -> Survey:
    """The survey by one test. With None, by the one that has more cores, or else by velocity.

    The choice never looks at the strengths, so it cannot favour a pleasing result.
    """
    if test is None:
        surveys = [survey_of(locations, each, unpaired) for each in TESTS]
        return max(surveys, key=lambda s: (s.m > s.n >= MIN_CORES, s.n, s.m > s.n))
    strength, reading = (locations[c].to_numpy(dtype=float) for c in ("strength", test))
    cored, read = ~np.isnan(strength), ~np.isnan(reading)
    without = np.concatenate([strength[cored & ~read], np.asarray(unpaired, dtype=float)])
    pairs = cored & read
    return Survey(TESTS[test], strength[pairs], reading[pairs], reading[read], without)
