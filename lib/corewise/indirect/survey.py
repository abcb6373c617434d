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
    """A kind of reading. `id` is also the name of its column among a region's locations."""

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
        """The name of the reading, for use in a sentence."""
        return self.test.name

    @property
    def n(self) -> int:
        """The number of cores with a reading."""
        return self.strengths.shape[-1]

    @property
    def m(self) -> int:
        """The number of locations with a reading."""
        return self.readings.shape[-1]

    @cached_property
    def cores(self) -> Sample:
        """The strengths of the cores with a reading."""
        return Sample(self.strengths)

    @property
    def varies(self) -> bool:
        """Whether the readings differ between locations."""
        return self.m > 1 and not Sample(self.readings).all_equal

    @property
    def weakest_core(self) -> Any:
        """The lowest strength of all cores, with or without a reading."""
        return np.minimum(self.cores.lowest, self.unpaired.min(initial=np.inf))


def survey_of(locations: pd.DataFrame, test: str | None, unpaired: Sequence[float] = ()) -> Survey:
    """Return the survey by this test.

    With None, it is by the test that has more cores, or else by the velocity. The choice never
    looks at the strengths, so it cannot favour a pleasing result.
    """
    if test is None:
        return max((survey_of(locations, each, unpaired) for each in TESTS), key=_coverage)
    strengths = locations["strength"].to_numpy(dtype=float)
    readings = locations[test].to_numpy(dtype=float)
    has_core, has_reading = ~np.isnan(strengths), ~np.isnan(readings)
    paired = has_core & has_reading
    all_unpaired = np.concatenate([strengths[has_core & ~has_reading], unpaired])
    return Survey(
        TESTS[test], strengths[paired], readings[paired], readings[has_reading], all_unpaired
    )


def _coverage(survey: Survey) -> tuple[int, ...]:
    """Rank a survey: first whether it can be used, then by its cores, then by its locations."""
    usable = survey.varies and survey.m > survey.n >= MIN_CORES
    return usable, survey.n, min(survey.m, FEW_LOCATIONS)
