"""What a region's survey adds to its cores."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from corewise.indirect import locations, record
from corewise.indirect.line import CalibrationLine
from corewise.indirect.methods import CODE, LEARNED, METHODS
from corewise.indirect.survey import FEW_LOCATIONS, IndirectTest, Survey
from corewise.printing import notation
from corewise.project.lower_values import WEAKER_SURVEY
from corewise.project.region import Region
from corewise.remarks import Remark
from corewise.strength.result import Estimate
from corewise.strength.sample import MIN_CORES

RESULT = "Result (MPa)"
ESTIMATE, BOUND, CORE = "Estimated (MPa)", "Lower 5 % bound (MPa)", "Core (MPa)"
RECORD_COLUMNS = {
    "error": "Mean error (%)",
    "far_too_high": "Over 20 % too high (%)",
    "wasteful": "Over 30 % too low (%)",
}
FORMATS = dict.fromkeys(RECORD_COLUMNS.values(), ".0f") | {
    "Rebound number": "g",
    "Pulse velocity (km/s)": ".2f",
    "Error (%)": "+.0f",
}
WHAT_TO_BRING = (
    f"Readings at {FEW_LOCATIONS} or more locations across the region: rebound numbers, as medians "
    "or single blows, or pulse velocities. Use one kind of hammer or transmission throughout.",
    f"Cores from some of those locations, under the same names: {METHODS[CODE].least_pairs()} for "
    f"EN 13791, or {MIN_CORES} for Corewise's research method. Readings alone give no strength, "
    "but they show where to drill.",
    "The readings may be a column of the cores' table, a sheet of their workbook, or a file of "
    "their own.",
)


def heading(test: IndirectTest) -> str:
    """Return the heading of a column or an axis with this test's readings."""
    name = test.name.capitalize()
    return f"{name} ({test.unit})" if test.unit else name


def location_columns(rows: pd.DataFrame, survey: Survey) -> pd.DataFrame:
    """Return the first two columns of a table of locations: the name and the reading."""
    return pd.DataFrame({"Location": rows["name"], heading(survey.test): rows[survey.test.id]})


@dataclass(frozen=True, eq=False)
class Calibration:
    """A region with a survey, through one of the methods."""

    region: Region
    method: str

    @property
    def estimate(self) -> Estimate:
        """The method's result for the region."""
        return self.region.survey_estimates[self.method]

    @property
    def governs(self) -> bool:
        """Whether the user has chosen this method to govern."""
        return self.region.settings.methods.headline == self.method

    @property
    def survey(self) -> Survey:
        """The region's readings and cores."""
        return self.region.survey

    @cached_property
    def line(self) -> CalibrationLine | None:
        """The calibration line, or None if the survey allows none."""
        return METHODS[self.method].line(self.survey) if self.estimate.steps else None

    @cached_property
    def ranked(self) -> pd.DataFrame:
        """The locations with their estimates, weakest first."""
        return locations.ranked(self.region.locations, self.survey, METHODS[self.method])

    @cached_property
    def left_out(self) -> pd.DataFrame:
        """The cores, each with the estimate that the other cores give for it."""
        return locations.leave_one_out(self.region.locations, self.survey, METHODS[self.method])

    @property
    def answer(self) -> str:
        """The result with the survey beside that of the cores alone, in one sentence."""
        if self.estimate.fck is None:
            with_survey = "The survey gives no result"
        elif self.governs:
            with_survey = f"With the survey, f_ck,is = {_value(self.estimate)}"
        else:
            with_survey = f"For comparison, the survey gives {_value(self.estimate)}"
        alone = self.region.from_cores
        if alone is None or alone.estimate.fck is None:
            return f"{with_survey}; the cores alone give none."
        return f"{with_survey}; the cores alone give {_value(alone.estimate)}."

    @property
    def detail(self) -> str:
        """What the result rests on, and which result governs."""
        survey, governing = self.survey, self.region.governing
        origin = (
            f"{self.estimate.name}, from {notation.cores(survey.n)} and the {survey.name} at "
            f"{survey.m:,} locations."
        )
        if self.governs:
            return f"{origin} This result governs, by your choice."
        if governing is None:
            return origin
        if governing.given:
            return f"{origin} You have chosen {governing.given.name} to govern."
        return f"{origin} The cores alone govern until you choose this result."

    @cached_property
    def cautions(self) -> list[Remark]:
        """The cautions that the result would carry if it governed.

        If the survey speaks against the governing result, that comes first.
        """
        if self.governs:
            return self.region.strength_cautions
        own = self.region.governed_by(self.method).strength_cautions
        against = [text for text in self.region.strength_cautions if text.id == WEAKER_SURVEY]
        return list(dict.fromkeys([*against, *own]))

    @property
    def location_table(self) -> pd.DataFrame:
        """The table of all locations, weakest first."""
        rows = self.ranked
        return location_columns(rows, self.survey).assign(
            **{ESTIMATE: rows["estimate"], BOUND: rows["bound"], CORE: rows["strength"]}
        )

    @property
    def check_table(self) -> pd.DataFrame:
        """The table of the leave-one-out check."""
        rows = self.left_out
        return pd.DataFrame(
            {
                "Core": rows["name"],
                "Strength (MPa)": rows["strength"],
                "Predicted without it (MPa)": rows["estimate"],
                "Error (%)": 100 * (rows["estimate"] / rows["strength"] - 1),
                BOUND: rows["bound"],
                "Below its bound": rows["strength"] < rows["bound"],
            }
        )

    @property
    def check(self) -> str:
        """Sentences on whether the readings predict a core better than the other cores' mean."""
        rows, n = self.left_out, self.survey.n
        if rows.empty:
            return f"With {notation.cores(n)}, this check cannot be made."
        strengths = rows["strength"]
        mean_of_others = (strengths.sum() - strengths) / (n - 1)
        with_readings = _mean_error(rows["estimate"], strengths)
        without_readings = _mean_error(mean_of_others, strengths)
        compared = "against" if with_readings < without_readings else "which is no better than the"
        below = int((strengths < rows["bound"]).sum())
        count = {0: "No core lies", 1: "1 lies"}.get(below, f"{below} lie")
        return (
            f"Predicted from its reading and the other cores, a core is missed by "
            f"{with_readings:.1f} MPa on average, {compared} {without_readings:.1f} MPa without "
            f"the readings. {count} below the bound."
        )


def _value(estimate: Estimate) -> str:
    limit = "" if estimate.applicable else ", outside the method's range"
    return f"{estimate.fck:.1f} MPa{limit}"


def _mean_error(predicted: pd.Series, strengths: pd.Series) -> float:
    """Return the mean error in MPa, rounded as it is printed."""
    return round(float((predicted - strengths).abs().mean()), 1)


def calibration(region: Region, method: str | None = None) -> Calibration:
    """Return the region through this method.

    By default it is the method that governs, or else the code's if it applies, or else the learned.
    """
    method = method or region.settings.methods.headline
    if method is None or method not in METHODS:
        method = CODE if region.survey_estimates[CODE].applicable else LEARNED
    return Calibration(region, method)


def record_shares(region: Region, method: str) -> dict[str, float]:
    """Return the method's track record in per cent, by measure. It is missing for too few cores."""
    survey = region.survey
    row = record.record_of(method, survey.test.id, survey.n) if survey.n >= MIN_CORES else None
    if row is None:
        return dict.fromkeys(RECORD_COLUMNS, np.nan)
    return {measure: 100 * row[measure] for measure in RECORD_COLUMNS}


def method_table(region: Region) -> pd.DataFrame:
    """Return the methods with a survey side by side, each with its track record."""
    rows = []
    for method in METHODS:
        estimate = region.survey_estimates[method]
        shares = record_shares(region, method).values()
        rows.append((estimate.name, estimate.fck or np.nan, estimate.applicable, *shares))
    return pd.DataFrame(rows, columns=["Method", RESULT, "Applies", *RECORD_COLUMNS.values()])


def record_basis(shown: Calibration) -> str:
    """Say what the track record rests on, and what the cores alone score there."""
    size = record.nearest_size(shown.survey.n)
    alone = record.record_of(record.CORES_ALONE, shown.survey.test.id, size)
    assert alone is not None
    error, high, low = (f"{100 * alone[measure]:.0f}" for measure in RECORD_COLUMNS)
    return (
        f"The track record: {size} cores and a survey from each of {alone['sets']:.0f} published "
        "sets, against the value from all its cores. For the same cores alone, under the German "
        f"rules, the three figures are {error}, {high} and {low}."
    )
