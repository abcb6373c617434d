"""The sets of the core database. A set is the cores of one concrete, and a site one structure."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from corewise.cores.conversion import CUBE_FACTOR
from corewise.strength.sample import Floats

DATA = Path(__file__).parents[1] / "data"
CREDIT = "M. Weber (2019), dissertation, TU Kaiserslautern"
QUANTILE = 0.05
# Fewer cores give no usable reference, and leave too few outside a subset.
LARGE = 12
# Cores count as a set of the database if their number and quartiles differ by less than this.
_SAME_COUNT, _SAME_QUARTILES = 4, 0.04


@dataclass(frozen=True, eq=False)
class CoreSet:
    """The cores of one concrete. `strengths` are in MPa on the cylinder basis, in rising order."""

    name: str
    site: str
    strengths: Floats


def database() -> pd.DataFrame:
    """Return the real cores behind the track record (Weber 2019).

    Returns:
        A row per core. A `set` is one concrete and a `site` one structure. `strength` is in MPa on
        the cylinder basis, and `tested` is as the source prints it. `basis_assumed` marks sets
        whose shape the source does not state, which count as cubes. `site`, `structure` and
        `member` are model-labelled.

    >>> cores = database()
    >>> len(cores[cores["set"] == "S01"])
    63
    """
    return _cores().copy()


@cache
def _cores() -> pd.DataFrame:
    rows = pd.read_csv(DATA / "cores.csv").merge(
        pd.read_csv(DATA / "structures.csv"), on="set_id", how="left", validate="many_to_one"
    )
    factor = np.where(rows["h_over_d"] == 2, 1.0, CUBE_FACTOR)
    return pd.DataFrame(
        {
            "set": rows["set_id"],
            "site": rows["site_id"],
            "structure": rows["structure_type"].str.replace("_", " "),
            "member": rows["member"].str.replace("_", " "),
            "year_built": rows["year_built"].astype("Int64"),
            "strength": rows["strength_mpa"] * factor,
            "tested": rows["strength_mpa"],
            "basis_assumed": rows["h_over_d"].isna(),
        }
    )


@cache
def all_sets() -> tuple[CoreSet, ...]:
    """Return every set of the database, in the order of their names."""
    return tuple(
        CoreSet(name, cores["site"].iloc[0], np.sort(cores["strength"].to_numpy()))
        for name, cores in _cores().groupby("set")
    )


def large_sets(n: int = 0) -> list[CoreSet]:
    """Return the sets that are large enough to judge a method with `n` cores."""
    return [core_set for core_set in all_sets() if core_set.strengths.size >= max(LARGE, n + 1)]


def site_by_set() -> dict[str, str]:
    """Return the site of each set, by the set's name."""
    return {core_set.name: core_set.site for core_set in all_sets()}


def documented_classes() -> dict[str, str]:
    """Return the documented class of the sets that have one, by the set's name."""
    return pd.read_csv(DATA / "classes.csv", index_col="set_id")["documented_class"].to_dict()


def matching_set(strengths: Floats) -> CoreSet | None:
    """Return the set that these cores seem to be, apart from rounding and a few exclusions."""
    quartiles = np.quantile(strengths, [0.25, 0.5, 0.75])

    def distance(core_set: CoreSet) -> float:
        return np.abs(np.quantile(core_set.strengths, [0.25, 0.5, 0.75]) / quartiles - 1).max()

    matches = [
        core_set
        for core_set in all_sets()
        if abs(core_set.strengths.size - strengths.size) < _SAME_COUNT
        and distance(core_set) < _SAME_QUARTILES
    ]
    return min(matches, key=distance, default=None)
