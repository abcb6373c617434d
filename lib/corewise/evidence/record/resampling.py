"""The study run live: on the user's own set of cores, or on a simulated concrete."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd
from scipy import special

from corewise.cores.core import MAX_CORES, MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.evidence import core_database, record
from corewise.evidence.core_database import fitting, subsets
from corewise.evidence.inputs import Shape
from corewise.evidence.record import study
from corewise.printing import display
from corewise.strength import learned
from corewise.strength.en1990 import log_sd
from corewise.strength.sample import ALL_EQUAL, Floats, Sample, checked

# A simulated concrete's further cores are this many evenly spaced quantiles.
_POPULATION = 2000
_SIMULATED = 10_000
_SPREAD = {"low": 0.05, "lower": 0.25, "median": 0.5, "upper": 0.75, "high": 0.95}


@dataclass(frozen=True, eq=False)
class Resampling:
    """Draws of `n` cores through every method.

    `estimates` has a row per draw and a column per method id, in MPa, with 0 for no strength.
    `record` has the columns of `track_record`, taken against `reference` (MPa).
    """

    n: int
    reference: float
    estimates: pd.DataFrame
    record: pd.DataFrame
    reference_name: str
    notes: tuple[str, ...]

    @cached_property
    def spread(self) -> pd.DataFrame:
        """Each method's estimates at 5, 25, 50, 75 and 95 %."""
        places = [round(share * (len(self.estimates) - 1)) for share in _SPREAD.values()]
        rows = [np.sort(self.estimates[method].to_numpy())[places] for method in self.estimates]
        return pd.DataFrame(rows, self.record.index, list(_SPREAD))

    def sentence(self, method: str = study.HEADLINE) -> str:
        low, high = self.spread.loc[method, ["low", "high"]]
        return (
            f"With {self.n} cores, {study.subject(method)} gives {low:.1f} to {high:.1f} MPa in "
            f"9 of 10 draws, against {self.reference:.1f} MPa {self.reference_name}."
        )

    def _repr_html_(self) -> str:
        return display.summary(self.sentence(), notes=self.notes)


def resample(
    values: Iterable[float], n: int = 5, progress: Callable[[float], object] | None = None
) -> Resampling:
    """Every subset of `n` from 12 or more cores (MPa, cylinder basis) through every method.

    Beyond half a million subsets, a seeded random 20,000 stand in. The reference is
    "en1990-lognormal" of all the cores. `progress` is called with the share that is done.
    """
    return of_cores(checked(values), record.checked_size(n), progress)


def of_cores(
    whole: Sample, n: int, progress: Callable[[float], object] | None, default: str = study.HEADLINE
) -> Resampling:
    if reason := obstacle(whole.values, n):
        raise InputError(reason)
    cores, count = whole.ordered, subsets.count(whole.n, n)
    drawn = "All" if subsets.is_complete(whole.n, n) else "A random"
    notes = [f"{drawn} {count:,} subsets, against EN 1990 log-normal of all {whole.n:,} cores."]
    fit = learned.shipped()
    if known := core_database.resembled(cores):
        fit = fitting.without(known.site)
        notes.append(
            f"These cores resemble set {known.name} of the database, so the learned method is "
            "refitted without that site."
        )

    notes += _beyond_learned(whole)

    def rated() -> Iterator[study.Rated]:
        done = 0
        blocks = subsets.blocks(cores, subsets.positions(whole.n, n))
        for block in study.rate(blocks, fit, default=default):
            yield block
            done += len(block[0].values)
            if progress:
                progress(done / count)

    reference = study.reference_of(cores)
    estimates, measures = _collected(rated(), cores, reference, True)
    name = f"from all {whole.n:,} cores"
    return Resampling(n, reference, estimates, measures, name, tuple(notes))


def obstacle(strengths: Floats, n: int) -> str | None:
    """Why these cores cannot be resampled, if that is so."""
    size, least = strengths.size, max(core_database.LARGE, n + 1)
    if size < least:
        return (
            f"Drawing {n} cores at a time needs a set of at least {least}, and this one has "
            f"{size}. Add cores, or try a simulated concrete."
        )
    if size > MAX_CORES:
        return f"This set has {size:,} cores. Give at most {MAX_CORES:,}."
    if strengths.max() > MAX_STRENGTH or strengths.mean() < MIN_STRENGTH:
        return f"Concrete lies between {MIN_STRENGTH:g} and {MAX_STRENGTH:g} MPa. Check the unit."
    return ALL_EQUAL if Sample(strengths).all_equal else None


@lru_cache(maxsize=8)
def simulated(
    shape: Shape, mean: float, cov: float, n: int, default: str = study.HEADLINE
) -> Resampling:
    """Seeded samples from a concrete whose true 5 % quantile is known, and is the reference."""

    def strength(z: Floats) -> Floats:
        if shape == "normal":
            return np.maximum(mean * (1 + cov * z), MIN_STRENGTH)
        return mean * np.exp(log_sd(cov) * z - log_sd(cov) ** 2 / 2)

    reference = float(strength(special.ndtri(study.QUANTILE)))
    if reference <= MIN_STRENGTH:
        raise InputError(
            f"Over 5 % of this concrete would be weaker than {MIN_STRENGTH:g} MPa. Lower v, or "
            "choose the log-normal shape."
        )
    population = strength(special.ndtri((np.arange(_POPULATION) + 0.5) / _POPULATION))
    sample = Sample(strength(np.random.default_rng(n).standard_normal((n, _SIMULATED))).T)
    notes = [f"{_SIMULATED:,} simulated samples, against the concrete's true 5 % quantile."]
    if population[0] == MIN_STRENGTH:
        notes.append(f"Strengths below {MIN_STRENGTH:g} MPa count as {MIN_STRENGTH:g} MPa.")
    notes += _beyond_learned(Sample(population))
    rated = study.rate([sample], learned.shipped(), default=default)
    estimates, measures = _collected(rated, population, reference, False)
    return Resampling(n, reference, estimates, measures, "in truth", tuple(notes))


def _beyond_learned(cores: Sample) -> list[str]:
    outside = learned.shipped().outside(cores)
    return [f"The learned method is out of its range. {reason}" for reason in outside]


def _collected(
    rated: Iterable[study.Rated], cores: Floats, reference: float, drawn_from_cores: bool
) -> tuple[pd.DataFrame, pd.DataFrame]:
    blocks = []

    def keeping() -> Iterator[study.Rated]:
        for block in rated:
            blocks.append(pd.DataFrame(block[1]))
            yield block

    measures = study.measures(keeping(), cores, reference, drawn_from_cores)
    return pd.concat(blocks, ignore_index=True), measures
