"""The track record of the indirect methods on published surveys, as `refit` has stored it."""

from functools import cache
from pathlib import Path

import pandas as pd

from corewise.strength.sample import MIN_CORES

FILE = Path(__file__).with_suffix(".csv")
# The stored id of the German rule set, applied to the same cores without their survey.
CORES_ALONE = "headline"
# The smallest sets have 12 cores, and some must be left to judge by.
SIZES = range(MIN_CORES, 11)


@cache
def stored() -> pd.DataFrame:
    """Return the record by test, n and method, with the measures of `evidence.track_record`.

    The methods "headline" and "learned" use the same cores without the survey.
    """
    return pd.read_csv(FILE, index_col=["test", "n", "method"]).sort_index()


def nearest_size(n: int) -> int:
    """Return the number of cores on record that is nearest to `n`."""
    return min(max(n, SIZES[0]), SIZES[-1])


def record_of(method: str, test: str, n: int) -> pd.Series | None:
    """Return the record for the nearest number of cores, or None if the method needs more."""
    key = test, nearest_size(n), method
    return stored().loc[key] if key in stored().index else None
