"""A test region's cores, and the estimates of its strength that follow from them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import pandas as pd

from corewise.cores import conversion
from corewise.cores.core import Core
from corewise.cores.doubt import Doubt
from corewise.indirect import methods as indirect
from corewise.indirect.survey import Survey, survey_of
from corewise.project.settings import RegionSettings
from corewise.screening.distribution import DistributionCheck
from corewise.strength.bayes import Posterior, Prior, bayes
from corewise.strength.estimation import estimate_sample
from corewise.strength.governing import GoverningResult
from corewise.strength.methods import METHODS
from corewise.strength.result import Estimate
from corewise.strength.rule_sets import DEFAULT_RULES, with_rules
from corewise.strength.sample import MIN_CORES, Floats, Sample

# These cached values do not depend on which method governs, and need not be calculated again.
_SAME_FOR_ANY_METHOD = ("frame", "used", "locations", "survey", "survey_estimates")


@dataclass(frozen=True, eq=False)
class RegionStrength:
    """A region's numbers. `Region` adds the cautions on them and the card.

    `cores` and `reasons` (for exclusion) are keyed by the core's index in the project. `doubts` are
    the reader's open doubts that touch these cores.
    """

    name: str
    settings: RegionSettings
    cores: Mapping[int, Core]
    reasons: Mapping[int, str]
    dry_cubes: bool = False
    max_aggregate: float | None = None
    rules: str = DEFAULT_RULES
    pooled: bool = False
    doubts: tuple[Doubt, ...] = ()
    # For what the pages have worked out from this region.
    kept: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def frame(self) -> pd.DataFrame:
        """The cores with a result, excluded ones too, by their index in the project."""
        frame = conversion.convert(list(self.cores.values()), self.dry_cubes)
        indices = list(self.cores)
        frame.index = pd.Index([indices[row] for row in frame.index], dtype=int)
        frame["excluded"] = frame.index.isin(list(self.reasons))
        return frame

    @cached_property
    def used(self) -> pd.DataFrame:
        """The rows of `frame` that count."""
        return self.frame[~self.frame["excluded"]]

    @property
    def has_excluded_weak_core(self) -> bool:
        """Whether a core below the region's median is excluded."""
        strengths = self.frame["strength"]
        return bool((strengths[self.frame["excluded"]] < strengths.median()).any())

    @cached_property
    def strengths(self) -> Floats:
        """The strengths of the cores that count, in MPa on the cylinder basis, in file order."""
        return self.used["strength"].to_numpy(dtype=float)

    @property
    def labels(self) -> list[str]:
        """The names of the cores that count."""
        return list(self.used["core"])

    @property
    def n(self) -> int:
        """The number of cores that count."""
        return len(self.strengths)

    @cached_property
    def sample(self) -> Sample:
        """The strengths as the estimators take them."""
        return Sample(self.strengths)

    @cached_property
    def diameter(self) -> float | None:
        """The smallest known diameter in mm."""
        known = self.used["diameter_mm"].dropna()
        return float(known.min()) if len(known) else None

    @cached_property
    def distribution(self) -> DistributionCheck | None:
        """The check of the normal and the log-normal model, if the cores allow one."""
        if self.n < MIN_CORES or self.sample.all_equal:
            return None
        by_cores = self.governing.estimate if self.governing and not self.governing.given else None
        return DistributionCheck(self.sample, by_cores)

    @cached_property
    def has_survey(self) -> bool:
        """Whether any location has a rebound number or a pulse velocity."""
        return any(core.rebound or core.upv for core in self.cores.values())

    @cached_property
    def locations(self) -> pd.DataFrame:
        """The locations with a reading. `strength` is missing where no core counts."""
        surveyed = {index: core for index, core in self.cores.items() if core.rebound or core.upv}
        readings = [(core.rebound, core.upv) for core in surveyed.values()]
        frame = pd.DataFrame(readings, list(surveyed), ["rebound", "upv"], dtype=float)
        names = [core.name for core in surveyed.values()]
        return frame.assign(name=names, strength=self.used["strength"].reindex(frame.index))

    @cached_property
    def survey(self) -> Survey:
        """The readings and cores that the methods with a survey take."""
        return self.survey_by(self.settings.indirect.test)

    def survey_by(self, test: str | None) -> Survey:
        """Return the survey by one test, "rebound" or "upv", or with None by the better covered."""
        return survey_of(self.locations, test, list(self._without_reading))

    @cached_property
    def _without_reading(self) -> Floats:
        return self.strengths[~self.used.index.isin(self.locations.index)]

    @cached_property
    def prior(self) -> Prior | None:
        """What the records say, or None if nothing is known."""
        return self.settings.prior.prior()

    @cached_property
    def posterior(self) -> Posterior | None:
        """Betz's update of the prior with the cores, or None if there are too few."""
        if not (self.n and bayes(self.sample, self.prior).steps):
            return None
        return (self.prior or Prior()).update(self.strengths)

    @cached_property
    def options(self) -> dict[str, Any]:
        """The options for the methods: the user's, the region's and the rule set's."""
        chosen = self.settings.methods.model_dump(exclude={"headline", "worked"})
        of_region = {"diameter": self.diameter, "prior": self.prior, "small": self.settings.small}
        return with_rules(chosen | of_region | {"rules": self.rules})

    @cached_property
    def estimates(self) -> dict[str, Estimate]:
        """Every method's estimate by its id. Those with a survey need one, unless chosen."""
        estimates = {
            method: estimate_sample(self.sample, method, self.options) for method in METHODS
        }
        if self.has_survey or self.settings.methods.headline in indirect.METHODS:
            estimates |= self.survey_estimates
        return estimates

    @cached_property
    def survey_estimates(self) -> dict[str, Estimate]:
        """The estimates of the methods with a survey, by their ids."""
        return {method: self._with_survey(method) for method in indirect.METHODS}

    def _with_survey(self, method: str) -> Estimate:
        return indirect.estimate_locations(
            self.locations,
            self.settings.indirect.test,
            method,
            self.diameter,
            self._without_reading,
        )

    @cached_property
    def from_cores(self) -> GoverningResult | None:
        """The result without any survey. It needs three cores, or one to update a prior."""
        chosen = self.settings.methods.headline
        if chosen not in METHODS:
            chosen = None
        least = METHODS[chosen].least_cores if chosen and self.prior else MIN_CORES
        return GoverningResult(self.sample, chosen, self.options) if self.n >= least else None

    @cached_property
    def governing(self) -> GoverningResult | None:
        """The governing result. A method with the survey governs only if the user chose it."""
        chosen = self.settings.methods.headline
        if self.from_cores is None or chosen is None or chosen in METHODS:
            return self.from_cores
        return GoverningResult(self.sample, chosen, self.options, self.survey_estimates[chosen])

    @property
    def fck(self) -> float | None:
        """The governing f_ck,is in MPa, or None if there is none."""
        return self.governing.estimate.fck if self.governing else None

    @property
    def method(self) -> str | None:
        """The id of the governing method, or None with too few cores."""
        return self.governing.estimate.method if self.governing else None

    def fck_without(self, positions: Sequence[int]) -> float | None:
        """Return f_ck,is as it would be without the cores at these positions of `strengths`."""
        if self.governing is None or self.n - len(positions) < MIN_CORES:
            return None
        further = dict.fromkeys(self.used.index[list(positions)], "")
        return replace(self, reasons={**self.reasons, **further}).fck

    def first(self, count: int) -> Self:
        """Return the region as it stood when only `count` of its cores had been drilled."""
        return replace(self, cores={index: self.cores[index] for index in self.used.index[:count]})

    def governed_by(self, method: str | None) -> Self:
        """Return the region as it would be if the user chose this method to govern."""
        methods = self.settings.methods.changed({"headline": method})
        other = replace(self, settings=self.settings.changed({"methods": methods}))
        known = {name: vars(self)[name] for name in _SAME_FOR_ANY_METHOD if name in vars(self)}
        vars(other).update(known)
        return other
