"""Many samples through every method, and the measures that the estimates are judged by."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from corewise.evidence.core_database import subsets
from corewise.evidence.core_database.sets import QUANTILE
from corewise.strength import learned
from corewise.strength.en1990 import en1990_lognormal
from corewise.strength.governing import governing_rule
from corewise.strength.methods import METHODS
from corewise.strength.result import Rule
from corewise.strength.rule_sets import DEFAULT_RULES, RULE_SETS, rule_set_of
from corewise.strength.sample import Floats, Sample

# "headline" stands among the methods' ids for whichever method the rule set chooses.
HEADLINE, LEARNED = "headline", "learned"
MEASURES = ("too_high", "far_too_high", "wasteful", "error", "cores_below", "loss")
CONDITIONS = {LEARNED: "on sites it has not seen", "bayes": "without a prior"}
FAR_ABOVE, FAR_BELOW = 1.2, 0.7
# An estimate that equals a core but for rounding noise is not above it.
_NOISE = 1e-9

# A block of samples, and each method's estimates for them.
Rated = tuple[Sample, dict[str, Floats]]


def default_of(options: Mapping[str, Any]) -> str:
    """Return the id under which the choice of the rule set in `options` has its track record."""
    rules = options.get("rules", DEFAULT_RULES)
    record_id = HEADLINE if rules == DEFAULT_RULES else f"{HEADLINE}-{rules}"
    if options.get("small") and rule_set_of(options).has_small_region_rule:
        return f"{record_id}-small"
    return record_id


def rule_set_records() -> dict[str, dict[str, Any]]:
    """Return the id of each rule set's track record, with the options that it stands for."""
    records: dict[str, dict[str, Any]] = {}
    for rules in RULE_SETS:
        for small in (False, True):
            options = {"rules": rules, "small": small}
            records.setdefault(default_of(options), options)
    return records


def method_ids() -> list[str]:
    """Return the ids that the study rates: the rule set's, and all that work without a prior."""
    return [HEADLINE, *(key for key, method in METHODS.items() if not method.needs_prior)]


def name_of(method: str) -> str:
    """Return the name of a method, or of the rule set's choice."""
    return "Rule set" if method == HEADLINE else METHODS[method].name


def subject(method: str) -> str:
    """Return the words for a method inside a sentence, with the condition of its record."""
    if method == HEADLINE:
        return "the rule set"
    return f"{name_of(method)} {CONDITIONS.get(method, '')}".strip()


def rule_of(method: str, sample: Sample, options: Mapping[str, Any]) -> Rule:
    """Apply a method or a rule set's choice. For "headline", `options` name the rule set."""
    if method in METHODS:
        return METHODS[method].apply(sample, **options)
    if method == HEADLINE:
        return governing_rule(sample, **options)
    return governing_rule(sample, **{**options, **rule_set_records()[method]})


def rate(
    samples: Iterable[Sample],
    fit: learned.Fit,
    methods: Sequence[str] | None = None,
    default: str = HEADLINE,
) -> Iterator[Rated]:
    """Yield each block of samples with its estimates by method, where 0 stands for no strength.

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
    """Return the value that estimates are compared with: EN 1990 log-normal of the whole set."""
    return float(en1990_lognormal(Sample(strengths)).fck)


def against_others(estimates: Floats, cores: Floats, drawn: Sample | None) -> tuple[float, float]:
    """Return the share of cores below the estimates, and their pinball loss over the mean strength.

    `cores` are in rising order. Those in `drawn`, which gave the estimates, do not count.
    """
    # First count all cores, as means over the estimates.
    edge = estimates - _NOISE
    weaker = np.searchsorted(cores, edge)
    running_sums = np.concatenate([[0], np.cumsum(cores)])
    below = weaker.mean()
    shortfall = (weaker * estimates - running_sums[weaker]).mean()
    others, total_strength = cores.size, running_sums[-1]
    if drawn is not None:
        # Then take the drawn cores out again.
        gaps = np.maximum(edge - drawn.values.T, 0)
        below -= np.count_nonzero(gaps > 0) / estimates.size
        shortfall -= gaps.sum() / estimates.size
        others -= drawn.n
        total_strength -= drawn.n * drawn.mean.mean()
    loss = QUANTILE * (total_strength / others - estimates.mean()) + shortfall / others
    return below / others, loss / cores.mean()


def measures(
    rated: Iterable[Rated], cores: Floats, reference: float, drawn_from_cores: bool = True
) -> pd.DataFrame:
    """Return the measures as fractions, with a row per method and a column per measure."""
    totals: dict[str, Any] = {}
    samples = 0
    for sample, by_method in rated:
        size = len(sample.values)
        samples += size
        for method, estimates in by_method.items():
            ratio = estimates / reference
            of_block = [
                np.count_nonzero(ratio > 1 + _NOISE) / size,
                np.count_nonzero(ratio > FAR_ABOVE) / size,
                np.count_nonzero(ratio < FAR_BELOW) / size,
                np.abs(ratio - 1).mean(),
                *against_others(estimates, cores, sample if drawn_from_cores else None),
            ]
            totals[method] = totals.get(method, 0) + size * np.array(of_block)
    values = np.reshape(list(totals.values()), (-1, len(MEASURES))) / samples
    return pd.DataFrame(values, pd.Index(totals, name="method"), list(MEASURES))


def of_set(
    cores: Floats, n: int, fit: learned.Fit, methods: Sequence[str] | None = None
) -> pd.DataFrame:
    """Return the measures over the subsets of `n` from `cores`, which are in rising order."""
    return measures(rate(subsets.blocks(cores, n), fit, methods), cores, reference_of(cores))
