"""One test region: its cores, and all that follows from them and from its settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from corewise.cores import checks, conversion
from corewise.cores.core import Core
from corewise.printing import notation
from corewise.project.settings import RegionSettings
from corewise.screening.distribution import Check
from corewise.screening.outliers import screen
from corewise.screening.regions import pooling_warning
from corewise.strength.bayes import Posterior, Prior, bayes
from corewise.strength.estimation import estimate_sample
from corewise.strength.headline import Headline, RuleSet
from corewise.strength.methods import METHODS
from corewise.strength.result import Estimate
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
    rules: RuleSet = "germany"
    pooled: bool = False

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
        return _smallest_diameter(self.used)

    @cached_property
    def prior(self) -> Prior | None:
        return self.settings.prior.prior()

    @cached_property
    def options(self) -> dict[str, Any]:
        chosen = self.settings.methods.model_dump(exclude={"headline", "worked"})
        return chosen | {"diameter": self.diameter, "prior": self.prior}

    @cached_property
    def estimates(self) -> dict[str, Estimate]:
        return {method: estimate_sample(self.sample, method, self.options) for method in METHODS}

    @cached_property
    def posterior(self) -> Posterior | None:
        if not (self.n and bayes(self.sample, self.prior).steps):
            return None
        return (self.prior or Prior()).update(self.strengths)

    @cached_property
    def headline(self) -> Headline | None:
        """None with too few cores: under three, unless the user chose the update of a prior."""
        chosen = self.settings.methods.headline
        least = METHODS[chosen].least_cores if chosen and self.prior else MIN_CORES
        return Headline(self.sample, chosen, self.options) if self.n >= least else None

    @property
    def fck(self) -> float | None:
        return self.headline.estimate.fck if self.headline else None

    @cached_property
    def distribution(self) -> Check | None:
        return Check(self.sample) if self.n >= MIN_CORES and not self.sample.all_equal else None

    @cached_property
    def warnings(self) -> list[str]:
        """All that bears on the headline value."""
        counted = [core for place, core in self.cores.items() if place not in self.reasons]
        about_cores = checks.warnings(counted, self.max_aggregate)
        if self.headline is None:
            excluded = f" {notation.cores(len(self.reasons))} excluded." if self.reasons else ""
            remedy = "Drill more, or update a prior with them."
            return [f"No f_ck,is. {too_few(self.n)}{excluded} {remedy}", *about_cores]
        by_region = (group.to_numpy() for _, group in self.used.groupby("region")["strength"])
        found = [
            *self.headline.estimate.notes,
            checks.count_warning(self.n, self.diameter, self.max_aggregate),
            pooling_warning(by_region) if self.pooled else None,
            *(self.distribution.warnings if self.distribution else []),
            self._flagged,
            self._effect_of_exclusions,
            *about_cores,
        ]
        return [warning for warning in found if warning]

    @property
    def doubts(self) -> list[str]:
        """Why the headline method does not apply, for whatever builds on its value."""
        found = self.headline.estimate if self.headline else None
        if found is None or found.applicable:
            return []
        return [f"{found.name} does not apply. {found.notes[0]}"]

    def fck_of(self, strengths: Floats) -> float | None:
        """The headline value, had the region these strengths."""
        if len(strengths) < MIN_CORES:
            return None
        chosen = self.settings.methods.headline
        return Headline(Sample(strengths), chosen, self.options).estimate.fck

    @property
    def _flagged(self) -> str | None:
        chosen = self.settings.outliers
        found = screen(self.strengths, chosen.test, chosen.alpha, log=chosen.log)
        return f"{found.verdict} Flagged cores still count." if found.outliers else None

    @property
    def _effect_of_exclusions(self) -> str | None:
        if not self.reasons:
            return None
        options = self.options | {"diameter": _smallest_diameter(self.frame)}
        everything = Sample(self.frame["strength"].to_numpy(dtype=float))
        found = Headline(everything, self.settings.methods.headline, options).estimate
        value = "no f_ck,is" if found.fck is None else f"f_ck,is = {found.fck:.1f} MPa"
        return (
            f"{notation.cores(len(self.reasons))} excluded. With all {everything.n}, "
            f"{found.name} gives {value}."
        )


def _smallest_diameter(cores: pd.DataFrame) -> float | None:
    known = cores["diameter_mm"].dropna()
    return float(known.min()) if len(known) else None
