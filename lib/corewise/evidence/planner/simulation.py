"""Cores yet to be drilled: what is believed of them, and what a method would make of them."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.evidence.record import study
from corewise.strength.bayes import Prior
from corewise.strength.en13791 import close_together
from corewise.strength.learned import Fit
from corewise.strength.methods import METHODS
from corewise.strength.mixture import Mixture
from corewise.strength.normal_gamma import NormalGamma
from corewise.strength.sample import MIN_CORES, Floats, Sample

MAX_EXTRA = 20
# A probability is then good to about half a point in a hundred.
RUNS = 10_000

Moments = tuple[Floats, Floats]


def learned_belief(cores: Sample, fit: Fit) -> Prior:
    """Update a prior that knows the database's scatter, and nothing of the mean, with the cores."""
    scatter = float(fit.pooled_scatter(cores))
    return Prior(float(cores.log_mean), cores.n, fit.eta + cores.n - 1, scatter)


def simulate(belief: Prior | NormalGamma, extra: int = MAX_EXTRA, runs: int = RUNS) -> Floats:
    """Return seeded strengths with a row per further core and a column per run.

    Each run is one concrete. The belief's tails are heavy, so strengths are held within what
    concrete can have.
    """
    rng = np.random.default_rng(0)
    scatter = belief.xi * np.sqrt(belief.eta / rng.chisquare(belief.eta, runs))
    level = belief.gamma + scatter * rng.standard_normal(runs) / np.sqrt(belief.kappa)
    logarithms = level + scatter * rng.standard_normal((extra, runs))
    return np.exp(np.clip(logarithms, np.log(MIN_STRENGTH), np.log(MAX_STRENGTH)))


def simulate_mixture(belief: Mixture) -> Floats:
    """Return strengths as `simulate` does, where each part has its weight's share of the runs."""
    record_holds = np.arange(RUNS) < round(belief.weight * RUNS)
    return np.where(record_holds, simulate(belief.holds.after), simulate(belief.fails.after))


def outcomes(sample: Sample, method: str, options: Mapping[str, Any]) -> Floats | None:
    """Return each run's f_ck,is, with 0 for no strength, or None outside the method's range."""
    has_prior = options.get("prior") is not None
    least = METHODS[method].least_cores if has_prior and method in METHODS else MIN_CORES
    if sample.n < least:
        return None
    rule = study.rule_of(method, sample, options)
    if not rule.steps or rule.out_of_range:
        return None
    if method == "en13791-small":
        return np.where(close_together(sample), rule.fck, 0.0)
    return np.maximum(rule.fck, 0)


def growing(old: Floats, new: Floats) -> Iterator[Sample]:
    """Yield the old cores with the first 1, 2, ... rows of `new`, as one sample per run."""
    plain = _running_moments(old, new)
    logarithmic = _running_moments(np.log(old), np.log(new))
    lowest = old.min(initial=np.inf)
    for extra, row in enumerate(new, 1):
        lowest = np.minimum(lowest, row)
        yield _JoinedSample(old, new[:extra], next(plain), next(logarithmic), lowest)


def _running_moments(old: Floats, new: Floats) -> Iterator[Moments]:
    """Yield the mean and standard deviation after each row, by Welford's update."""
    mean: Any = old.mean() if old.size else 0.0
    squares = ((old - mean) ** 2).sum()
    for n, row in enumerate(new, old.size + 1):
        deviation = row - mean
        mean = mean + deviation / n
        squares = squares + deviation * (row - mean)
        yield mean, np.sqrt(squares / max(n - 1, 1))


class _JoinedSample(Sample):
    """Old and new cores with their statistics given, so that no run needs a copy of the old."""

    def __init__(self, old: Floats, new: Floats, plain: Any, logarithmic: Any, lowest: Any) -> None:
        self._old, self._new = old, new
        self._moments, self._log_moments, self.lowest = plain, logarithmic, lowest

    @property
    def n(self) -> int:
        """The number of old and new cores in each run."""
        return len(self._old) + len(self._new)

    @property
    def single(self) -> bool:
        """False, because this holds a sample for each run."""
        return False

    @cached_property
    def values(self) -> Floats:  # type: ignore[override]
        """The strengths, with a row for each run and the old cores first."""
        old = np.broadcast_to(self._old, (self._new.shape[1], len(self._old)))
        return np.hstack([old, self._new.T])
