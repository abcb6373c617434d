"""Many samples through every method, and the measures that the estimates are judged by."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from corewise.evidence.core_database import QUANTILE, subsets
from corewise.strength import learned
from corewise.strength.en1990 import en1990_lognormal
from corewise.strength.governing import governing_rule
from corewise.strength.methods import METHODS
from corewise.strength.result import Rule
from corewise.strength.sample import Floats, Sample

HEADLINE, LEARNED = "headline", "learned"
# The default choice has a stored record under each rule set.
DEFAULTS: dict[str, dict[str, Any]] = {
    HEADLINE: {},
    "headline-europe": {"rules": "europe"},
    "headline-europe-small": {"rules": "europe", "small": True},
}
MEASURES = ("too_high", "far_too_high", "wasteful", "error", "cores_below", "loss")
CONDITIONS = {LEARNED: "on sites it has not seen", "bayes": "without a prior"}
FAR_ABOVE, FAR_BELOW = 1.2, 0.7
# An estimate that equals a core but for rounding noise is not above it.
_NOISE = 1e-9

Rated = tuple[Sample, dict[str, Floats]]


def method_ids() -> list[str]:
    return [HEADLINE, *METHODS]


def default_of(options: Mapping[str, Any]) -> str:
    """The key of DEFAULTS for a region with these options."""
    if options.get("rules") != "europe":
        return HEADLINE
    return "headline-europe-small" if options.get("small") else "headline-europe"


def name_of(method: str) -> str:
    return "Default rule" if method == HEADLINE else METHODS[method].name


def rule_of(method: str, sample: Sample, options: Mapping[str, Any]) -> Rule:
    if method in DEFAULTS:
        return governing_rule(sample, **{**options, **DEFAULTS[method]})
    return METHODS[method].apply(sample, **options)


def rate(
    samples: Iterable[Sample],
    fit: learned.Fit,
    methods: Sequence[str] | None = None,
    default: str = HEADLINE,
) -> Iterator[Rated]:
    """Each block of samples with its estimates by method, where 0 stands for no strength.

    `fit` serves the learned method and must not have seen these cores. Methods that have no
    formula for this number of cores are left out. `default` is what "headline" stands for.
    """
    for sample in samples:
        estimates = {}
        for method in method_ids() if methods is None else methods:
            if method == LEARNED:
                rule = learned.with_fit(sample, fit)
            else:
                rule = rule_of(default if method == HEADLINE else method, sample, {})
            if rule.steps:
                estimates[method] = np.maximum(rule.fck, 0)
        yield sample, estimates


def reference_of(strengths: Floats) -> float:
    return float(en1990_lognormal(Sample(strengths)).fck)


def against_others(estimates: Floats, cores: Floats, drawn: Sample | None) -> tuple[float, float]:
    """The share of cores below the estimates, and their pinball loss over the mean strength.

    `cores` are in rising order. Those in `drawn`, which gave the estimates, do not count.
    """
    edge = estimates - _NOISE
    weaker = np.searchsorted(cores, edge)
    sums = np.concatenate([[0], np.cumsum(cores)])
    below, others, total = weaker.mean(), cores.size, sums[-1]
    shortfall = (weaker * estimates - sums[weaker]).mean()
    if drawn is not None:
        gaps = np.maximum(edge - drawn.values.T, 0)
        below -= np.count_nonzero(gaps > 0) / estimates.size
        shortfall -= gaps.sum() / estimates.size
        others -= drawn.n
        total -= drawn.n * drawn.mean.mean()
    loss = QUANTILE * (total / others - estimates.mean()) + shortfall / others
    return below / others, loss / cores.mean()


def measures(
    rated: Iterable[Rated], cores: Floats, reference: float, drawn_from_cores: bool = True
) -> pd.DataFrame:
    """A row per method and a column per measure, as fractions."""
    totals: dict[str, Any] = {}
    samples = 0
    for sample, by_method in rated:
        size = len(sample.values)
        samples += size
        for method, estimates in by_method.items():
            ratio = estimates / reference
            found = [
                np.count_nonzero(ratio > 1 + _NOISE) / size,
                np.count_nonzero(ratio > FAR_ABOVE) / size,
                np.count_nonzero(ratio < FAR_BELOW) / size,
                np.abs(ratio - 1).mean(),
                *against_others(estimates, cores, sample if drawn_from_cores else None),
            ]
            totals[method] = totals.get(method, 0) + size * np.array(found)
    values = np.reshape(list(totals.values()), (-1, len(MEASURES))) / samples
    return pd.DataFrame(values, pd.Index(totals, name="method"), list(MEASURES))


def of_set(
    cores: Floats, n: int, fit: learned.Fit, methods: Sequence[str] | None = None
) -> pd.DataFrame:
    """The measures over the subsets of `n` from `cores`, which are in rising order."""
    samples = subsets.blocks(cores, subsets.positions(cores.size, n))
    return measures(rate(samples, fit, methods), cores, reference_of(cores))


def subject(method: str) -> str:
    """The method inside a sentence."""
    if method == HEADLINE:
        return "the default rule"
    return " ".join(filter(None, [name_of(method), CONDITIONS.get(method)]))
