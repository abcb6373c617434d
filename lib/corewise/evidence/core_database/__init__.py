"""The core database: sets of cores from one concrete, grouped by site."""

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


@dataclass(frozen=True, eq=False)
class CoreSet:
    """`strengths` are in MPa on the cylinder basis, in rising order."""

    name: str
    site: str
    strengths: Floats


def database() -> pd.DataFrame:
    """The real cores behind the track record, one a row (Weber 2019).

    A `set` is one concrete and a `site` one structure. `strength` is in MPa on the cylinder basis
    and `tested` as the source prints it. `basis_assumed` marks sets whose shape the source does
    not state, which count as cubes. `site`, `structure` and `member` are model-labelled.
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
    return tuple(
        CoreSet(name, cores["site"].iloc[0], np.sort(cores["strength"].to_numpy()))
        for name, cores in _cores().groupby("set")
    )


def large_sets(n: int = 0) -> list[CoreSet]:
    """The sets that methods are judged on with `n` cores."""
    return [s for s in all_sets() if s.strengths.size >= max(LARGE, n + 1)]


def resembled(strengths: Floats) -> CoreSet | None:
    """The set that these cores seem to be, give or take rounding and a few exclusions."""

    def quartiles(values: Floats) -> Floats:
        return np.quantile(values, [0.25, 0.5, 0.75])

    own = quartiles(strengths)
    distance = {
        s: np.abs(quartiles(s.strengths) / own - 1).max()
        for s in all_sets()
        if abs(s.strengths.size - strengths.size) <= 3
    }
    return min((s for s in distance if distance[s] < 0.04), key=distance.__getitem__, default=None)
