"""A survey location by location: the strength at each, a check on each core, and where to drill."""

from dataclasses import replace

import numpy as np
import pandas as pd

from corewise.indirect.line import QUANTILE
from corewise.indirect.methods import SurveyMethod
from corewise.indirect.survey import Survey
from corewise.strength.sample import MIN_CORES

# The leave-one-out check takes memory with the square of the number of cores.
MOST_CHECKED = 2000


def _rows_of(survey: Survey, locations: pd.DataFrame) -> pd.DataFrame:
    """Return the locations that the survey was made of, in its order."""
    return locations.dropna(subset=survey.test.id)


def ranked(locations: pd.DataFrame, survey: Survey, method: SurveyMethod) -> pd.DataFrame:
    """Return the locations weakest first, with the line's `estimate` and its lower 5 % `bound`."""
    line = method.line(survey)
    rows = _rows_of(survey, locations).assign(
        estimate=np.maximum(line.strength(survey.readings), 0),
        bound=np.maximum(line.strength(survey.readings, QUANTILE), 0),
    )
    return rows.sort_values("estimate", kind="stable")


def weakest_uncored(locations: pd.DataFrame, survey: Survey) -> pd.DataFrame:
    """Return the locations without a core, from the lowest reading upwards."""
    rows = _rows_of(survey, locations)
    return rows[rows["strength"].isna()].sort_values(survey.test.id, kind="stable")


def leave_one_out(locations: pd.DataFrame, survey: Survey, method: SurveyMethod) -> pd.DataFrame:
    """Return each core with the `estimate` and `bound` that the other cores give for it.

    The table is empty if there are too few cores for that, or too many.
    """
    cores, n = _rows_of(survey, locations).dropna(subset="strength"), survey.n
    # Least squares needs three other cores for its scatter.
    least = MIN_CORES + 1 if method.by_code else MIN_CORES
    if not least <= n <= MOST_CHECKED:
        return cores.assign(estimate=np.nan, bound=np.nan).iloc[:0]
    others = (np.arange(n)[:, None] + np.arange(1, n)) % n
    strengths, at_cores = survey.strengths[others], survey.at_cores[others]
    line = method.line(replace(survey, strengths=strengths, at_cores=at_cores))
    own_reading = survey.at_cores[:, None]
    return cores.assign(
        estimate=np.maximum(line.strength(own_reading)[:, 0], 0),
        bound=np.maximum(line.strength(own_reading, QUANTILE)[:, 0], 0),
    )


def to_drill(locations: pd.DataFrame, test: str, count: int) -> pd.DataFrame:
    """Choose one location from each of `count` equal slices of the ranked survey.

    It is the slice's middle one, unless the slice has a core already. `low` and `high` are the
    slice's extreme readings.
    """
    rising = locations.dropna(subset=test).sort_values(test, kind="stable")
    readings, cored = rising[test].to_numpy(), rising["strength"].notna().to_numpy()
    slices = np.array_split(np.arange(len(rising)), min(count, len(rising)))
    chosen = []
    for rows in slices:
        with_core = rows[cored[rows]]
        chosen.append(with_core[0] if with_core.size else rows[len(rows) // 2])
    return rising.iloc[chosen].assign(
        low=[readings[rows[0]] for rows in slices], high=[readings[rows[-1]] for rows in slices]
    )
