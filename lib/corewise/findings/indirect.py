"""What a region's survey adds to its cores."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from corewise.evidence.record.study import HEADLINE
from corewise.findings import FCK
from corewise.indirect import locations, record
from corewise.indirect.cautions import HAMMER
from corewise.indirect.line import Line
from corewise.indirect.methods import CODE, LEARNED, METHODS
from corewise.indirect.survey import FEW_LOCATIONS, REBOUND, IndirectTest, Survey
from corewise.printing import notation
from corewise.project.region import Region
from corewise.strength.result import Estimate
from corewise.strength.sample import MIN_CORES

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
    f"EN 13791, or {MIN_CORES} for our research method. Readings alone give no strength, but they "
    "show where to drill.",
    "The readings may be a column of the cores' table, or a file of their own.",
)
ABOUT_LOCATIONS = "Weakest first. A core from a location would fall below its bound once in 20."


def heading(test: IndirectTest) -> str:
    return test.name.capitalize() + (f" ({test.unit})" if test.unit else "")


@dataclass(frozen=True, eq=False)
class Calibration:
    """A region with a survey, through one of the methods."""

    region: Region
    method: str

    @property
    def estimate(self) -> Estimate:
        return self.region.estimates[self.method]

    @property
    def governs(self) -> bool:
        return self.region.settings.methods.headline == self.method

    @property
    def survey(self) -> Survey:
        return self.region.survey

    @cached_property
    def line(self) -> Line | None:
        return METHODS[self.method].line(self.survey) if self.estimate.steps else None

    @cached_property
    def ranked(self) -> pd.DataFrame:
        return locations.ranked(self.region.locations, self.survey, METHODS[self.method])

    @cached_property
    def left_out(self) -> pd.DataFrame:
        return locations.left_out(self.region.locations, self.survey, METHODS[self.method])

    @property
    def answer(self) -> str:
        found, alone = self.estimate, self.region.from_cores
        first = "The survey gives no f_ck,is"
        if found.fck is not None:
            limit = "" if found.applicable else ", outside the method's range"
            first = f"f_ck,is = {found.fck:.1f} MPa with the survey{limit}"
        if alone is None or alone.estimate.fck is None:
            return f"{first}; the cores alone give none."
        limit = "" if alone.estimate.applicable else ", outside that method's range"
        return f"{first}; the cores alone give {alone.estimate.fck:.1f} MPa{limit}."

    @property
    def detail(self) -> str:
        survey, region = self.survey, self.region
        basis = (
            f"{self.estimate.name}, from {notation.cores(survey.n)} and the {survey.name} at "
            f"{survey.m:,} locations."
        )
        if self.governs:
            return f"{basis} This result governs, by your choice."
        if region.governing is None:
            return basis
        if region.governing.given:
            return f"{basis} You have chosen {region.governing.given.name} to govern."
        return f"{basis} The cores alone govern until you choose this result."

    @cached_property
    def cautions(self) -> list[str]:
        """Those that the result would carry if it governed."""
        settings = self.region.settings
        methods = settings.methods.changed({"headline": self.method})
        return replace(self.region, settings=settings.changed({"methods": methods})).warnings

    @property
    def location_table(self) -> pd.DataFrame:
        rows = self.ranked
        return _places(rows, self.survey).assign(
            **{ESTIMATE: rows["estimate"], BOUND: rows["bound"], CORE: rows["strength"]}
        )

    @property
    def check_table(self) -> pd.DataFrame:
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
        """Whether the readings predict a core better than the other cores' mean does."""
        rows, n = self.left_out, self.survey.n
        if rows.empty:
            return f"With {notation.cores(n)}, this check cannot be made."
        strengths = rows["strength"]
        error, blind = (
            round(float((predicted - strengths).abs().mean()), 1)
            for predicted in (rows["estimate"], (strengths.sum() - strengths) / (n - 1))
        )
        gain = "against" if error < blind else "which is no better than the"
        below = int((strengths < rows["bound"]).sum())
        count = "No core lies" if not below else "1 lies" if below == 1 else f"{below} lie"
        return (
            f"Predicted from its reading and the other cores, a core is missed by {error:.1f} MPa "
            f"on average, {gain} {blind:.1f} MPa without the readings. {count} below the bound."
        )


def calibration(region: Region, method: str | None = None) -> Calibration:
    """By default the method that governs, or else the code's if it applies, or else ours."""
    method = method or region.settings.methods.headline
    if method is None or method not in METHODS:
        method = CODE if region.estimates[CODE].applicable else LEARNED
    return Calibration(region, method)


def in_brief(found: Estimate) -> list[str]:
    """For a table of all methods, which would otherwise repeat every caution three times."""
    chief = [*found.notes[:1], *(note for note in found.notes if note == HAMMER)]
    return [*(note.split(". ")[0].rstrip(".") + "." for note in chief), "See Indirect tests."]


def record_shares(region: Region, method: str) -> dict[str, float]:
    """In per cent, by measure; missing where the method has no record for so few cores."""
    survey = region.survey
    found = record.record_of(method, survey.test.id, survey.n) if survey.n >= MIN_CORES else None
    return {name: np.nan if found is None else 100 * found[name] for name in RECORD_COLUMNS}


def method_table(region: Region) -> pd.DataFrame:
    def row(method: str) -> tuple[object, ...]:
        found = region.estimates[method]
        shares = record_shares(region, method).values()
        return found.name, found.fck or np.nan, found.applicable, *shares

    columns = ["Method", FCK, "Applies", *RECORD_COLUMNS.values()]
    return pd.DataFrame(map(row, METHODS), columns=columns)


def record_basis(shown: Calibration) -> str:
    size = record.nearest_size(shown.survey.n)
    alone = record.record_of(HEADLINE, shown.survey.test.id, size)
    assert alone is not None
    error, high, low = (f"{100 * alone[measure]:.0f}" for measure in RECORD_COLUMNS)
    return (
        f"The record: {size} cores and a survey from each of {alone['sets']:.0f} published sets, "
        "against the value from all its cores. For the same cores alone, under the German rules, "
        f"the three figures are {error}, {high} and {low}."
    )


def drilling_plan(region: Region) -> tuple[str, str, list[str], pd.DataFrame]:
    """For a survey with too few cores: the answer, its reason, cautions, and the locations."""
    survey = region.survey
    test = survey.test
    if not survey.varies:
        reason = f"That needs a {test.name} that differs between locations. Check the readings."
        return "The survey cannot say where to drill.", reason, [], pd.DataFrame()
    rows = locations.to_drill(region.locations, test.id, region.settings.indirect.planned)
    further = [f'"{name}"' for name in rows["name"][rows["strength"].isna()]]
    answer = f"Drill at {notation.listed(further, 10)}." if further else "Survey more locations."
    reason = (
        f"Readings alone give no strength: that needs at least {MIN_CORES} cores with a "
        f"{test.name}, or {METHODS[CODE].least_pairs()} for EN 13791, and there "
        f"{'is' if survey.n == 1 else 'are'} {survey.n or 'none'}. Take one from each of "
        f"{len(rows)} equal slices of the {survey.m:,} ranked locations, under its location's name."
    )
    table = _places(rows, survey)
    table["Readings in its slice"] = [
        f"{row.low:g}" + f" to {row.high:g}" * (row.high > row.low) for row in rows.itertuples()
    ]
    if survey.n:
        table["Drilled already"] = rows["strength"].notna()
    cautions = [HAMMER] if test == REBOUND else []
    if survey.unpaired.size:
        cautions.append(
            f"The {test.name} is missing for {notation.cores(survey.unpaired.size)}. Give a core "
            "and its reading the same name, or one row in the table."
        )
    return answer, reason, cautions, table


def _places(rows: pd.DataFrame, survey: Survey) -> pd.DataFrame:
    return pd.DataFrame({"Location": rows["name"], heading(survey.test): rows[survey.test.id]})
