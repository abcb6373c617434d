"""Where to drill in a region that has a survey, but too few cores to calibrate it."""

from dataclasses import dataclass

import pandas as pd

from corewise import remarks
from corewise.findings.indirect import location_columns
from corewise.indirect import locations
from corewise.indirect.cautions import HAMMER
from corewise.indirect.methods import CODE, METHODS
from corewise.indirect.survey import REBOUND, Survey
from corewise.printing import notation
from corewise.project.region import Region
from corewise.remarks import Remark
from corewise.strength.sample import MIN_CORES


@dataclass(frozen=True, eq=False)
class DrillingPlan:
    """The locations to drill at: in a sentence with its reason, and as a table."""

    answer: str
    reason: str
    cautions: list[Remark]
    table: pd.DataFrame


def drilling_plan(region: Region) -> DrillingPlan:
    """Choose as many locations as the user plans cores, spread over the ranked survey."""
    survey = region.survey
    if not survey.varies:
        reason = f"That needs a {survey.name} that differs between locations. Check the readings."
        return DrillingPlan("The survey cannot say where to drill.", reason, [], pd.DataFrame())

    rows = locations.to_drill(region.locations, survey.test.id, region.settings.indirect.planned)
    not_drilled = [f'"{name}"' for name in rows["name"][rows["strength"].isna()]]
    answer = "Survey more locations."
    if not_drilled:
        answer = f"Drill at {notation.listed(not_drilled, 10)}."
    verb = "is" if survey.n == 1 else "are"
    reason = (
        f"Readings alone give no strength: that needs at least {MIN_CORES} cores with a "
        f"{survey.name}, or {METHODS[CODE].least_pairs()} for EN 13791, and there {verb} "
        f"{survey.n or 'none'}. Take one from each of {len(rows)} equal slices of the "
        f"{survey.m:,} ranked locations, under its location's name."
    )
    return DrillingPlan(answer, reason, _cautions(survey), _table(rows, survey))


def _table(rows: pd.DataFrame, survey: Survey) -> pd.DataFrame:
    table = location_columns(rows, survey)
    table["Readings in its slice"] = [
        f"{row.low:g} to {row.high:g}" if row.high > row.low else f"{row.low:g}"
        for row in rows.itertuples()
    ]
    if survey.n:
        table["Drilled already"] = rows["strength"].notna()
    return table


def _cautions(survey: Survey) -> list[Remark]:
    cautions = [HAMMER] if survey.test == REBOUND else []
    if survey.unpaired.size:
        text = (
            f"The {survey.name} is missing for {notation.cores(survey.unpaired.size)}. Give a core "
            "and its reading the same name, or one row in the table."
        )
        cautions.append(remarks.caution("cores-without-reading", text))
    return cautions
