"""One test region: its cores, and all that follows from them and from its settings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd

from corewise.cores import checks, conversion
from corewise.cores.core import Core
from corewise.indirect import methods as indirect
from corewise.indirect.survey import Survey, survey_of
from corewise.printing import notation
from corewise.project.settings import RegionSettings
from corewise.screening.distribution import Check
from corewise.screening.outliers import screen
from corewise.screening.regions import pooling_warning
from corewise.strength.a20 import SUCCESSOR
from corewise.strength.bayes import Posterior, Prior, bayes
from corewise.strength.estimation import estimate_sample
from corewise.strength.governing import GoverningResult
from corewise.strength.methods import METHODS
from corewise.strength.result import Estimate
from corewise.strength.rule_sets import DEFAULT_RULES, with_rules
from corewise.strength.sample import MIN_CORES, Floats, Sample, too_few


@dataclass(frozen=True, eq=False)
class Region:
    """`cores` and `reasons` (for exclusion) are keyed by the core's place in the project."""

    name: str
    settings: RegionSettings
    cores: Mapping[int, Core]
    reasons: Mapping[int, str]
    dry_cubes: bool = False
    max_aggregate: float | None = None
    rules: str = DEFAULT_RULES
    pooled: bool = False
    # For what the pages have worked out from this region.
    kept: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def frame(self) -> pd.DataFrame:
        """The cores with a result, excluded ones too, indexed by their place in the project."""
        frame = conversion.convert(list(self.cores.values()), self.dry_cubes)
        places = list(self.cores)
        frame.index = pd.Index([places[i] for i in frame.index], dtype=int)
        frame["excluded"] = frame.index.isin(list(self.reasons))
        return frame

    @cached_property
    def used(self) -> pd.DataFrame:
        """The rows of `frame` that count."""
        return self.frame[~self.frame["excluded"]]

    @cached_property
    def strengths(self) -> Floats:
        """Of the cores that count, in MPa on the cylinder basis, in file order."""
        return self.used["strength"].to_numpy(dtype=float)

    @cached_property
    def locations(self) -> pd.DataFrame:
        """The places with a reading. `strength` is missing where no core counts."""
        read = {place: core for place, core in self.cores.items() if core.rebound or core.upv}
        readings = [(core.rebound, core.upv) for core in read.values()]
        frame = pd.DataFrame(readings, list(read), ["rebound", "upv"], dtype=float)
        names = [core.name for core in read.values()]
        return frame.assign(name=names, strength=self.used["strength"].reindex(frame.index))

    def first(self, count: int) -> Self:
        """As it stood when only so many of the cores that count had been drilled."""
        return replace(self, cores={place: self.cores[place] for place in self.used.index[:count]})

    @property
    def labels(self) -> list[str]:
        return list(self.used["core"])

    @property
    def n(self) -> int:
        return len(self.strengths)

    @cached_property
    def sample(self) -> Sample:
        return Sample(self.strengths)

    @cached_property
    def diameter(self) -> float | None:
        """The smallest, in mm."""
        known = self.used["diameter_mm"].dropna()
        return float(known.min()) if len(known) else None

    @cached_property
    def prior(self) -> Prior | None:
        return self.settings.prior.prior()

    @cached_property
    def options(self) -> dict[str, Any]:
        chosen = self.settings.methods.model_dump(exclude={"headline", "worked"})
        region = {"diameter": self.diameter, "prior": self.prior, "small": self.settings.small}
        return with_rules(chosen | region | {"rules": self.rules})

    @cached_property
    def estimates(self) -> dict[str, Estimate]:
        """Those with a survey are there if the region has one, or one of them is chosen."""
        found = {method: estimate_sample(self.sample, method, self.options) for method in METHODS}
        if self.has_survey or self.settings.methods.headline in indirect.METHODS:
            found |= {method: self._with_survey(method) for method in indirect.METHODS}
        return found

    @cached_property
    def has_survey(self) -> bool:
        return any(core.rebound or core.upv for core in self.cores.values())

    @cached_property
    def survey(self) -> Survey:
        """The readings and cores that the methods with a survey take."""
        return survey_of(self.locations, self.settings.indirect.test, list(self._unread))

    def _with_survey(self, method: str) -> Estimate:
        inputs = self.settings.indirect
        return indirect.of_locations(self.locations, inputs, method, self.diameter, self._unread)

    @cached_property
    def _unread(self) -> Floats:
        """The strengths of the cores without a reading."""
        return self.strengths[~self.used.index.isin(self.locations.index)]

    @cached_property
    def posterior(self) -> Posterior | None:
        if not (self.n and bayes(self.sample, self.prior).steps):
            return None
        return (self.prior or Prior()).update(self.strengths)

    @cached_property
    def from_cores(self) -> GoverningResult | None:
        """None with too few cores: under three, unless the user chose the update of a prior."""
        chosen = self.settings.methods.headline
        chosen = chosen if chosen in METHODS else None
        least = METHODS[chosen].least_cores if chosen and self.prior else MIN_CORES
        return GoverningResult(self.sample, chosen, self.options) if self.n >= least else None

    @cached_property
    def governing(self) -> GoverningResult | None:
        """The governing result. One with the survey governs only if the user chose it."""
        chosen = self.settings.methods.headline
        if self.from_cores is None or chosen is None or chosen in METHODS:
            return self.from_cores
        return GoverningResult(self.sample, chosen, self.options, self._with_survey(chosen))

    @property
    def fck(self) -> float | None:
        return self.governing.estimate.fck if self.governing else None

    @cached_property
    def distribution(self) -> Check | None:
        return Check(self.sample) if self.n >= MIN_CORES and not self.sample.all_equal else None

    @cached_property
    def warnings(self) -> list[str]:
        """All that bears on the governing result, and so on whatever is built on it."""
        counted = [core for place, core in self.cores.items() if place not in self.reasons]
        about_cores = checks.warnings(counted, self.max_aggregate, self.dry_cubes)
        if self.governing is None:
            excluded = f" {notation.cores(len(self.reasons))} excluded." if self.reasons else ""
            remedy = "Drill more, or update a prior with them."
            return [f"No f_ck,is. {too_few(self.n)}{excluded} {remedy}", *about_cores]
        found = [
            *self.governing.cautions,
            checks.count_warning(self.n, self.diameter, self.max_aggregate),
            pooling_warning(self._parts) if self.pooled else None,
            *(self.distribution.warnings if self.distribution else []),
            self._chosen_by_survey,
            self._flagged,
            self._effect_of_exclusions,
            *about_cores,
            SUCCESSOR if self.governing.estimate.method.startswith("a20") else None,
        ]
        return [warning for warning in found if warning]

    def fck_without(self, positions: Sequence[int]) -> float | None:
        """The governing result, were the cores at these positions of `strengths` excluded too."""
        if self.governing is None or self.n - len(positions) < MIN_CORES:
            return None
        if self.governing.given:
            further = dict.fromkeys(self.used.index[list(positions)], "")
            return replace(self, reasons={**self.reasons, **further}).fck
        rest = Sample(np.delete(self.strengths, positions))
        return replace(self.governing, sample=rest).estimate.fck

    @property
    def _parts(self) -> list[Floats]:
        return [group.to_numpy() for _, group in self.used.groupby("region")["strength"]]

    @property
    def _chosen_by_survey(self) -> str | None:
        if not self.has_survey or self.governing is not self.from_cores:
            return None
        return indirect.cores_only_caution(self.locations, self.settings.indirect)

    @property
    def _flagged(self) -> str | None:
        chosen = self.settings.outliers
        found = screen(self.strengths, chosen.test, chosen.alpha, log=chosen.log)
        return f"{found.verdict} Flagged cores still count." if found.outliers else None

    @property
    def _effect_of_exclusions(self) -> str | None:
        everything = replace(self, reasons={}).governing if self.reasons else None
        if everything is None:
            return None
        found = everything.estimate
        value = "no f_ck,is" if found.fck is None else f"f_ck,is = {found.fck:.1f} MPa"
        return (
            f"{notation.cores(len(self.reasons))} excluded. With all {everything.sample.n}, "
            f"{found.name} gives {value}."
        )
