"""A survey and its cores as the estimators see them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from corewise.cores.core import REBOUND_RANGE, UPV_RANGE
from corewise.strength.sample import MIN_CORES, Floats, Sample

# The smallest survey that the methods were judged on.
FEW_LOCATIONS = 12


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
    """One survey, or many of one size. Locations run along the last axis.

    `strengths` and `at_cores` are the n pairs, and `readings` are those of all m locations, the
    cored ones among them. `unpaired` are the strengths of cores without a reading.
    """

    test: IndirectTest
    strengths: Floats
    at_cores: Floats
    readings: Floats
    unpaired: Floats = field(default_factory=lambda: np.empty(0))

    @property
    def name(self) -> str:
        return self.test.name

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
    def varies(self) -> bool:
        return self.m > 1 and not Sample(self.readings).all_equal

    @property
    def weakest_core(self) -> Any:
        return np.minimum(self.cores.lowest, self.unpaired.min(initial=np.inf))


def survey_of(locations: pd.DataFrame, test: str | None, unpaired: Sequence[float] = ()) -> Survey:
    """The survey by this test. With None, by the one that has more cores, or else by velocity.

    The choice never looks at the strengths, so it cannot favour a pleasing result.
    """
    if test is None:
        return max((survey_of(locations, each, unpaired) for each in TESTS), key=_worth)
    strength, reading = (locations[column].to_numpy(dtype=float) for column in ("strength", test))
    cored, read = ~np.isnan(strength), ~np.isnan(reading)
    pairs, without = cored & read, np.concatenate([strength[cored & ~read], unpaired])
    return Survey(TESTS[test], strength[pairs], reading[pairs], reading[read], without)


def _worth(survey: Survey) -> tuple[int, ...]:
    usable = survey.varies and survey.m > survey.n >= MIN_CORES
    return usable, survey.n, min(survey.m, FEW_LOCATIONS)
