"""A survey place by place: the strength at each, a check on each core, and where to drill."""

from dataclasses import replace

import numpy as np
import pandas as pd

from corewise.indirect.line import QUANTILE
from corewise.indirect.methods import Method
from corewise.indirect.survey import Survey
from corewise.strength.sample import MIN_CORES

# Leaving each core out takes memory with the square of their number.
MOST_CHECKED = 2000


def counted(locations: pd.DataFrame, survey: Survey) -> pd.DataFrame:
    """The rows that the survey was made of, in its order."""
    return locations.dropna(subset=survey.test.id)


def ranked(locations: pd.DataFrame, survey: Survey, method: Method) -> pd.DataFrame:
    """Weakest first, with the line's `estimate` and the lower 5 % `bound` for a core from there."""
    line = method.line(survey)
    return (
        counted(locations, survey)
        .assign(
            estimate=np.maximum(line.strength(survey.readings), 0),
            bound=np.maximum(line.strength(survey.readings, QUANTILE), 0),
        )
        .sort_values("estimate", kind="stable")
    )


def left_out(locations: pd.DataFrame, survey: Survey, method: Method) -> pd.DataFrame:
    """Each core with the `estimate` and `bound` that the other cores give. Empty if they cannot."""
    cores, n = counted(locations, survey).dropna(subset="strength"), survey.n
    # Least squares needs a third core for its scatter.
    if not MIN_CORES + method.by_code <= n <= MOST_CHECKED:
        return cores.assign(estimate=np.nan, bound=np.nan).iloc[:0]
    others = (np.arange(n)[:, None] + np.arange(1, n)) % n
    strengths, at_cores = survey.strengths[others], survey.at_cores[others]
    line = method.line(replace(survey, strengths=strengths, at_cores=at_cores))
    own = survey.at_cores[:, None]
    return cores.assign(
        estimate=np.maximum(line.strength(own)[:, 0], 0),
        bound=np.maximum(line.strength(own, QUANTILE)[:, 0], 0),
    )


def to_drill(locations: pd.DataFrame, test: str, count: int) -> pd.DataFrame:
    """One location from each of `count` equal slices of the ranked survey, from `low` to `high`.

    It is the one in the middle, unless the slice has a core already.
    """
    order = locations.dropna(subset=test).sort_values(test, kind="stable")
    readings, cored = order[test].to_numpy(), order["strength"].notna().to_numpy()
    slices = np.array_split(np.arange(len(order)), min(count, len(order)))
    chosen = [
        part[cored[part].argmax() if cored[part].any() else len(part) // 2] for part in slices
    ]
    return order.iloc[chosen].assign(
        low=[readings[part[0]] for part in slices], high=[readings[part[-1]] for part in slices]
    )
