"""The track record of both Bayesian updates, where the prior comes from the records.

There are two cases. "documented" takes the sets whose class is known, with site quality B.
"overstated" takes the other large sets, with the prior of a Eurocode class whose median is a
quarter above the set's. The robust update uses a fit that has not seen the site.
"""

import math
from collections.abc import Iterator
from functools import cache

import pandas as pd

from corewise.evidence.core_database import fitting, subsets
from corewise.evidence.core_database.sets import (
    DATA,
    LARGE,
    CoreSet,
    documented_classes,
    site_by_set,
)
from corewise.evidence.record import study, summary
from corewise.strength.bayes import Prior, bayes
from corewise.strength.classes import MEAN_MARGIN
from corewise.strength.governing import governing_rule
from corewise.strength.mixture import robust_update
from corewise.strength.sample import Sample

FILE = DATA / "records_with_prior.csv"
DOCUMENTED, OVERSTATED = "documented", "overstated"
OVERSTATEMENT = 1.25
SIZES = (3, 5)


def case_of(core_set: CoreSet) -> tuple[str, Prior] | None:
    """Return the case that a set belongs to, with its prior, or None if it takes no part."""
    if documented := documented_classes().get(core_set.name):
        return DOCUMENTED, Prior.from_class(documented)
    if core_set.strengths.size < LARGE:
        return None
    median = OVERSTATEMENT * math.exp(Sample(core_set.strengths).log_mean)
    return OVERSTATED, Prior.from_quantiles(median, median - MEAN_MARGIN)


def compute_rows(core_set: CoreSet, n: int) -> pd.DataFrame:
    """Compute one set's rows of the stored file. A set that takes no part has none."""
    case = case_of(core_set)
    if case is None:
        return pd.DataFrame()
    name, prior = case
    cores = core_set.strengths
    measures = study.measures(_rate(core_set, n, prior), cores, study.reference_of(cores))
    rows = measures.reset_index().assign(case=name, n=n, set=core_set.name)
    return rows[["case", "n", "set", "method", *study.MEASURES]]


@cache
def stored() -> pd.DataFrame:
    """Return the stored file, which has a row per number of cores, set and method."""
    return pd.read_csv(FILE)


@cache
def means(case: str, n: int) -> pd.DataFrame:
    """Return the measures of the rule set and both updates, averaged over the sets of a case."""
    return _rows(case, n).groupby("method")[list(study.MEASURES)].mean()


def intervals(case: str, n: int, measure: str, minus: str) -> pd.DataFrame:
    """Return the `value`, `low` and `high` of each method's difference from method `minus`."""
    table = _rows(case, n).pivot(index=["site", "set"], columns="method", values=measure)
    return summary.over_sites(table.sub(table[minus], axis=0))


def _rows(case: str, n: int) -> pd.DataFrame:
    rows = stored()
    rows = rows[(rows["case"] == case) & (rows["n"] == n)]
    return rows.assign(site=rows["set"].map(site_by_set()))


def _rate(core_set: CoreSet, n: int, prior: Prior) -> Iterator[study.Rated]:
    fit = fitting.without(core_set.site)
    for sample in subsets.blocks(core_set.strengths, n):
        estimates = {
            study.HEADLINE: governing_rule(sample).fck,
            "bayes": bayes(sample, prior).fck,
            "bayes-robust": robust_update(prior.parameters, sample, fit).fck,
        }
        yield sample, estimates
