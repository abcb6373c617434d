"""The track record: how each method fares on the database, with intervals over its sites."""

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
import pandas as pd

from corewise import errors
from corewise.errors import InputError
from corewise.evidence.core_database import DATA, CoreSet, fitting, large_sets
from corewise.evidence.record import study
from corewise.strength import learned
from corewise.strength.rule_sets import RULE_SETS
from corewise.strength.sample import MIN_CORES

FILE = DATA / "records.csv"
# Beyond this too few sets are left, and a subset is most of its own reference.
MAX_CORES = 20
SIZES = range(MIN_CORES, MAX_CORES + 1)
LEVEL = 0.90
_REPLICATES = 4000


def track_record(n: int = 5, *, rules: str = "germany") -> pd.DataFrame:
    """How each method fares with `n` cores from real structures, indexed by method id.

    "headline" is the choice of the rule set, "germany" or "europe". Against all cores of a set:
    `too_high`, `far_too_high` (by over 20 %), `wasteful` (over 30 % too low) and the mean `error`.
    Against the set's other cores: `cores_below` (0.05 is right) and the pinball `loss`.
    All are fractions. "learned" is judged on sites that it was not fitted to, and "bayes" has no
    prior. A method without a formula for `n` cores has no row.
    """
    default = study.default_of({"rules": errors.choice(rules, RULE_SETS, "rule set")})
    return means(checked_size(n), default).copy()


def checked_size(n: object) -> int:
    size = errors.number(n, "The number of cores to draw", MIN_CORES, MAX_CORES)
    if not size.is_integer():
        raise InputError(f"The number of cores to draw is {size:g}. Enter a whole number.")
    return int(size)


def nearest_size(n: int) -> int:
    return min(max(n, MIN_CORES), MAX_CORES)


def computed(core_set: CoreSet, n: int, methods: Sequence[str] | None = None) -> pd.DataFrame:
    """One set's rows of the stored file."""
    methods = methods or _stored_ids()
    fit = fitting.without(core_set.site) if study.LEARNED in methods else learned.shipped()
    rows = study.of_set(core_set.strengths, n, fit, methods).reset_index()
    return rows.assign(n=n, set=core_set.name)[["n", "set", "method", *study.MEASURES]]


@cache
def stored() -> pd.DataFrame:
    return pd.read_csv(FILE)


def by_set(n: int, default: str = study.HEADLINE) -> pd.DataFrame:
    """A row per set and method. A method that is newer than the stored file is rated now."""
    return _as_headline(_by_set(n, _stored_ids()), default)


def _stored_ids() -> tuple[str, ...]:
    return tuple(dict.fromkeys([*study.DEFAULTS, *study.method_ids()]))


def _as_headline(rows: pd.DataFrame, default: str) -> pd.DataFrame:
    """With this one of the rule sets' choices, under the name "headline"."""
    rows = rows[~rows["method"].isin(study.DEFAULTS.keys() - {default})]
    return rows.assign(method=rows["method"].replace(default, study.HEADLINE))


@lru_cache(maxsize=32)
def _by_set(n: int, methods: tuple[str, ...]) -> pd.DataFrame:
    rows = stored()
    known = set(rows["method"].unique())
    rows = rows[(rows["n"] == n) & rows["method"].isin(methods)]
    if new := [method for method in methods if method not in known]:
        rows = pd.concat([rows, *(computed(s, n, new) for s in large_sets(n))], ignore_index=True)
    return rows.assign(site=rows["set"].map({s.name: s.site for s in large_sets(n)}))


def means(n: int, default: str = study.HEADLINE) -> pd.DataFrame:
    return _means_of(n, default, tuple(study.method_ids()))


@lru_cache(maxsize=32)
def _means_of(n: int, default: str, methods: tuple[str, ...]) -> pd.DataFrame:
    table = by_set(n, default).groupby("method")[list(study.MEASURES)].mean()
    return table.loc[[method for method in methods if method in table.index]]


@lru_cache(maxsize=8)
def by_size(measure: str, default: str = study.HEADLINE) -> pd.DataFrame:
    """A row per number of cores and a column per method."""
    return _as_headline(stored(), default).groupby(["n", "method"])[measure].mean().unstack()


def intervals(
    n: int, measure: str, minus: str | None = None, default: str = study.HEADLINE
) -> pd.DataFrame:
    """Each method's `value`, `low` and `high`, or those of its difference from method `minus`."""
    table = by_set(n, default).pivot(index=["site", "set"], columns="method", values=measure)
    table = table[means(n, default).index]
    return over_sites(table if minus is None else table.sub(table[minus], axis=0))


def over_sites(table: pd.DataFrame) -> pd.DataFrame:
    """The mean of each column over the sets, with a bootstrap interval that draws whole sites."""
    sites = table.groupby(level="site")
    sums, sizes = sites.sum().to_numpy(), sites.size().to_numpy()
    draws = _bootstrap_counts(sizes.size)
    tail = (1 - LEVEL) / 2
    low, high = np.quantile(draws @ sums / (draws @ sizes)[:, None], [tail, 1 - tail], axis=0)
    return pd.DataFrame({"value": table.mean(), "low": low, "high": high})


@cache
def _bootstrap_counts(sites: int) -> np.ndarray:
    counts = np.random.default_rng(0).multinomial(sites, np.full(sites, 1 / sites), _REPLICATES)
    return counts.astype(float)
