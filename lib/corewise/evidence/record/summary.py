"""The stored track record: each method's mean over the sets, with intervals over the sites.

Where a function takes `default`, that is the id from `study.default_of`. It says which rule set's
record appears under the id "headline".
"""

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
import pandas as pd

from corewise import errors
from corewise.errors import InputError
from corewise.evidence.core_database import fitting
from corewise.evidence.core_database.sets import DATA, CoreSet, large_sets, site_by_set
from corewise.evidence.record import study
from corewise.strength import learned
from corewise.strength.rule_sets import DEFAULT_RULES, RULE_SETS
from corewise.strength.sample import MIN_CORES

FILE = DATA / "records.csv"
# Beyond this too few sets are left, and a subset is most of its own reference.
MAX_CORES = 20
SIZES = range(MIN_CORES, MAX_CORES + 1)
# The probability that an interval covers.
LEVEL = 0.90
_REPLICATES = 4000


def track_record(n: int = 5, *, rules: str = DEFAULT_RULES) -> pd.DataFrame:
    """Return how each method fares with `n` cores from real structures.

    Args:
        n: The number of cores drawn, from 3 to 20.
        rules: The rule set whose choice of method is the row "headline".

    Returns:
        Fractions, indexed by method id. Against all cores of a set: `too_high`, `far_too_high` (by
        over 20 %), `wasteful` (over 30 % too low) and the mean `error`. Against the set's other
        cores: `cores_below` (0.05 is right) and the pinball `loss`. "learned" is judged on sites
        that it was not fitted to, and "bayes" has no prior. A method that needs a prior, or has
        no formula for `n` cores, has no row.

    >>> print(track_record(n=5).loc["headline", "far_too_high"].round(2))
    0.09
    """
    default = study.default_of({"rules": errors.choice(rules, RULE_SETS, "rule set")})
    return means(checked_size(n), default).copy()


def checked_size(n: object) -> int:
    """Return `n` if it is a number of cores with a record, and raise InputError if not."""
    size = errors.number(n, "The number of cores to draw", MIN_CORES, MAX_CORES)
    if not size.is_integer():
        raise InputError(f"The number of cores to draw is {size:g}. Enter a whole number.")
    return int(size)


def nearest_size(n: int) -> int:
    """Return the number of cores nearest to `n` that has a record."""
    return min(max(n, MIN_CORES), MAX_CORES)


def compute_rows(core_set: CoreSet, n: int, methods: Sequence[str] | None = None) -> pd.DataFrame:
    """Compute one set's rows of the stored file."""
    methods = methods or stored_ids()
    fit = fitting.without(core_set.site) if study.LEARNED in methods else learned.shipped()
    rows = study.of_set(core_set.strengths, n, fit, methods).reset_index()
    return rows.assign(n=n, set=core_set.name)[["n", "set", "method", *study.MEASURES]]


@cache
def stored() -> pd.DataFrame:
    """Return the stored file, which has a row per number of cores, set and method."""
    return pd.read_csv(FILE)


def stored_ids() -> tuple[str, ...]:
    """Return the ids of the rule sets and methods that belong in the stored file."""
    return tuple(dict.fromkeys([*study.rule_set_records(), *study.method_ids()]))


def by_set(n: int, default: str = study.HEADLINE) -> pd.DataFrame:
    """Return a row per set and method. A method that is newer than the stored file is rated now."""
    return _with_one_rule_set(_by_set(n, stored_ids()), default)


def _with_one_rule_set(rows: pd.DataFrame, default: str) -> pd.DataFrame:
    """Give this rule set's rows the id "headline", and drop those of the other rule sets."""
    rows = rows[~rows["method"].isin(study.rule_set_records().keys() - {default})]
    return rows.assign(method=rows["method"].replace(default, study.HEADLINE))


@lru_cache(maxsize=32)
def _by_set(n: int, methods: tuple[str, ...]) -> pd.DataFrame:
    rows = stored()
    in_file = set(rows["method"].unique())
    rows = rows[(rows["n"] == n) & rows["method"].isin(methods)]
    if new_methods := [method for method in methods if method not in in_file]:
        new_rows = [compute_rows(core_set, n, new_methods) for core_set in large_sets(n)]
        rows = pd.concat([rows, *new_rows], ignore_index=True)
    return rows.assign(site=rows["set"].map(site_by_set()))


def means(n: int, default: str = study.HEADLINE) -> pd.DataFrame:
    """Return each method's measures, averaged over the sets. It is shared, so never change it."""
    return _means_of(n, default, tuple(study.method_ids()))


@lru_cache(maxsize=32)
def _means_of(n: int, default: str, methods: tuple[str, ...]) -> pd.DataFrame:
    table = by_set(n, default).groupby("method")[list(study.MEASURES)].mean()
    return table.loc[[method for method in methods if method in table.index]]


@lru_cache(maxsize=8)
def by_size(measure: str, default: str = study.HEADLINE) -> pd.DataFrame:
    """Return one stored measure, with a row per number of cores and a column per method."""
    rows = _with_one_rule_set(stored(), default)
    return rows.groupby(["n", "method"])[measure].mean().unstack()


def intervals(
    n: int, measure: str, minus: str | None = None, default: str = study.HEADLINE
) -> pd.DataFrame:
    """Return each method's `value`, `low` and `high`, or those of its difference from `minus`."""
    table = by_set(n, default).pivot(index=["site", "set"], columns="method", values=measure)
    table = table[means(n, default).index]
    if minus is not None:
        table = table.sub(table[minus], axis=0)
    return over_sites(table)


def over_sites(table: pd.DataFrame) -> pd.DataFrame:
    """Return each column's mean over the sets, with a bootstrap interval that draws whole sites."""
    sites = table.groupby(level="site")
    sums, sizes = sites.sum().to_numpy(), sites.size().to_numpy()
    times_drawn = _bootstrap_counts(sizes.size)
    replicates = times_drawn @ sums / (times_drawn @ sizes)[:, None]
    tail = (1 - LEVEL) / 2
    low, high = np.quantile(replicates, [tail, 1 - tail], axis=0)
    return pd.DataFrame({"value": table.mean(), "low": low, "high": high})


@cache
def _bootstrap_counts(sites: int) -> np.ndarray:
    counts = np.random.default_rng(0).multinomial(sites, np.full(sites, 1 / sites), _REPLICATES)
    return counts.astype(float)
