"""The study run live: on the user's own set of cores, or on a simulated concrete."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd
from scipy import special

from corewise import remarks
from corewise.cores.core import MAX_CORES, MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.evidence.core_database import fitting, subsets
from corewise.evidence.core_database.sets import LARGE, QUANTILE, matching_set
from corewise.evidence.inputs import Shape
from corewise.evidence.record import study, summary
from corewise.printing import display
from corewise.strength import learned
from corewise.strength.en1990 import log_sd
from corewise.strength.sample import ALL_EQUAL, Floats, Sample, checked

# A simulated concrete's further cores are this many evenly spaced quantiles.
_POPULATION = 2000
_SIMULATED = 10_000
_SPREAD = {"low": 0.05, "lower": 0.25, "median": 0.5, "upper": 0.75, "high": 0.95}

Progress = Callable[[float], object]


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
        ranks = [round(share * (len(self.estimates) - 1)) for share in _SPREAD.values()]
        rows = [np.sort(self.estimates[method].to_numpy())[ranks] for method in self.estimates]
        return pd.DataFrame(rows, self.record.index, list(_SPREAD))

    def sentence(self, method: str = study.HEADLINE) -> str:
        """Say how widely one method's estimates scatter."""
        low, high = self.spread.loc[method, ["low", "high"]]
        return (
            f"With {self.n} cores, {study.subject(method)} gives {low:.1f} to {high:.1f} MPa in "
            f"9 of 10 draws, against {self.reference:.1f} MPa {self.reference_name}."
        )

    def _repr_html_(self) -> str:
        return display.summary(self.sentence(), notes=self.notes)


def resample(values: Iterable[float], n: int = 5, progress: Progress | None = None) -> Resampling:
    """Apply every method to every subset of `n` cores from a large set.

    Beyond half a million subsets, a seeded random 20,000 stand in.

    Args:
        values: 12 or more strengths of one concrete, in MPa on the cylinder basis.
        n: The number of cores in a subset, from 3 to 20.
        progress: Is called now and then with the share that is done.

    Returns:
        The `estimates` in MPa, with a row per subset and a column per method id; the `reference`,
        which is "en1990-lognormal" of all the cores; and the `record`, as in `track_record`.

    >>> study = resample(range(25, 37), n=3)
    >>> len(study.estimates), round(study.reference, 1)
    (220, 24.2)
    """
    return of_cores(checked(values), summary.checked_size(n), progress)


def of_cores(
    whole: Sample, n: int, progress: Progress | None, default: str = study.HEADLINE
) -> Resampling:
    """Resample a checked set of cores. `default` is the id from `study.default_of`."""
    if reason := obstacle(whole.values, n):
        raise InputError(reason)
    cores, count = whole.ordered, subsets.count(whole.n, n)
    which = "All" if subsets.is_complete(whole.n, n) else "A random"
    drawn = f"{which} {count:,} subsets, against EN 1990 log-normal of all {whole.n:,} cores."
    fit, about_fit = _fit_without(cores)
    notes = (remarks.basis("subsets-drawn", drawn), *about_fit, *_outside_database(whole))

    rated = study.rate(subsets.blocks(cores, n), fit, default=default)
    if progress:
        rated = _with_progress(rated, count, progress)
    reference = study.reference_of(cores)
    estimates, measures = _collect(rated, cores, reference, drawn_from_cores=True)
    return Resampling(n, reference, estimates, measures, f"from all {whole.n:,} cores", notes)


def obstacle(strengths: Floats, n: int) -> str | None:
    """Return why these cores cannot be resampled, or None if they can."""
    size, least = strengths.size, max(LARGE, n + 1)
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


def strength_at(z: Floats, shape: Shape, mean: float, cov: float) -> Floats:
    """Return a simulated concrete's strength in MPa at the standard normal values `z`."""
    if shape == "normal":
        return np.maximum(mean * (1 + cov * z), MIN_STRENGTH)
    return mean * np.exp(log_sd(cov) * z - log_sd(cov) ** 2 / 2)


@lru_cache(maxsize=8)
def simulated(
    shape: Shape, mean: float, cov: float, n: int, default: str = study.HEADLINE
) -> Resampling:
    """Rate seeded samples from a simulated concrete, against its true 5 % quantile."""
    reference = float(strength_at(special.ndtri(QUANTILE), shape, mean, cov))
    if reference <= MIN_STRENGTH:
        raise InputError(
            f"Over 5 % of this concrete would be weaker than {MIN_STRENGTH:g} MPa. Lower v, or "
            "choose the log-normal shape."
        )
    even_steps = special.ndtri((np.arange(_POPULATION) + 0.5) / _POPULATION)
    population = strength_at(even_steps, shape, mean, cov)
    z = np.random.default_rng(n).standard_normal((n, _SIMULATED))
    sample = Sample(strength_at(z, shape, mean, cov).T)

    drawn = f"{_SIMULATED:,} simulated samples, against the concrete's true 5 % quantile."
    notes: list[str] = [remarks.basis("subsets-drawn", drawn)]
    if population[0] == MIN_STRENGTH:
        held = f"Strengths below {MIN_STRENGTH:g} MPa count as {MIN_STRENGTH:g} MPa."
        notes.append(remarks.caution("held-at-limits", held))
    notes += _outside_database(Sample(population))

    rated = study.rate([sample], learned.shipped(), default=default)
    estimates, measures = _collect(rated, population, reference, drawn_from_cores=False)
    return Resampling(n, reference, estimates, measures, "in truth", tuple(notes))


def _fit_without(cores: Floats) -> tuple[learned.Fit, list[str]]:
    """Return a fit that has not seen these cores, with a remark if it had to be made anew."""
    match = matching_set(cores)
    if match is None:
        return learned.shipped(), []
    sentence = (
        f"These cores resemble set {match.name} of the database, so the learned method is "
        "refitted without that site."
    )
    return fitting.without(match.site), [remarks.basis("refitted-without-site", sentence)]


def _outside_database(cores: Sample) -> list[str]:
    return [
        remarks.caution("outside-database", f"The learned method is out of its range. {reason}")
        for reason in learned.shipped().outside(cores)
    ]


def _with_progress(
    rated: Iterable[study.Rated], count: int, progress: Progress
) -> Iterator[study.Rated]:
    done = 0
    for sample, estimates in rated:
        yield sample, estimates
        done += len(sample.values)
        progress(done / count)


def _collect(
    rated: Iterable[study.Rated], cores: Floats, reference: float, drawn_from_cores: bool
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return all estimates and their measures, without keeping the samples in memory."""
    kept = []

    def keep_estimates() -> Iterator[study.Rated]:
        for sample, estimates in rated:
            kept.append(pd.DataFrame(estimates))
            yield sample, estimates

    measures = study.measures(keep_estimates(), cores, reference, drawn_from_cores)
    return pd.concat(kept, ignore_index=True), measures
