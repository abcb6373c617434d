"""The resistance classes RC20 to RC60 and their covers: a research proposal, not a standard."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from corewise.carbonation import model, tables
from corewise.carbonation.concrete import CEMENTS, CLASS_DEPTHS, CLASS_YEARS, Concrete
from corewise.carbonation.forecast import beta_text
from corewise.carbonation.inputs import DEEPEST, ConcreteInputs, DesignInputs
from corewise.carbonation.member import Member
from corewise.errors import InputError, choice, number
from corewise.printing import display
from corewise.steps import Step, Steps, worked

FAMILY_SD = 1.1  # mm/√year, Eq. 34
Z_90 = 1.282
Z_75 = 0.674
EARLIEST_DAY = 140
SHALLOWEST_DEPTH = 2
DAYS_PER_YEAR = 365.25

PROPOSAL = (
    f"The classes and their covers are a research proposal by {tables.SOURCE}, not a standard."
)
COVER_NOTE = (
    "Minimum covers of Table 37, for 50 years, 4 days of curing, an allowance of 15 mm and the "
    "German design climates. The XC3 covers repeat those of XC4 and miss the target β of 0.5 "
    "for RC40 and RC50."
)
W_C_NOTE = (
    "Highest w/c ratios of Table 35, with additions counted fully as binder. For RC20 to RC40, "
    "more than the allowed 10 % of the tested mixes at these limits exceed the class depth, so "
    "prefer measured rates."
)


@dataclass(frozen=True)
class Classification:
    """`name` is None if the concrete is worse than every class."""

    answer: str
    name: str | None
    depth: float
    notes: tuple[str, ...]
    steps: Steps

    def _repr_html_(self) -> str:
        return display.summary(self.answer, notes=self.notes)


def tolerance_factor(n: int) -> float:
    """For the 90 % quantile at 75 % confidence, with a known standard deviation."""
    return Z_90 + Z_75 / math.sqrt(n)


def classify(rates: Iterable[float], verification: bool = True) -> Classification:
    """The class of a family of mixes from their laboratory rates in mm/√year (Eq. 34).

    A first estimate, without `verification`, allows nothing for the small number of mixes.
    """
    checked = [number(r, f"Rate {i}", 0, 20, "mm/√year") for i, r in enumerate(rates, start=1)]
    if not checked:
        raise InputError("There are no rates. Enter the laboratory rate of at least one mix.")
    n, mean = len(checked), float(np.mean(checked))
    k = tolerance_factor(n) if verification else Z_90
    depth = (mean + k * FAMILY_SD) * math.sqrt(CLASS_YEARS)
    name = next((name for name, limit in CLASS_DEPTHS.items() if depth <= limit), None)
    steps = [
        Step("n", "", n, label="Mixes"),
        Step("k_NAC", "", mean, "mm/√yr", "Their mean rate"),
        Step("k", f"{Z_90} + {Z_75}/sqrt(n)" if verification else "", k, label="Factor for 90 %"),
        Step(
            "X",
            f"(k_NAC + k*{FAMILY_SD})*sqrt({CLASS_YEARS})",
            depth,
            "mm",
            f"90 % quantile of the depth after {CLASS_YEARS} years",
            f"{tables.SOURCE}, Eq. 34",
        ),
    ]
    verdict = f"is in class {name}" if name else "is in no class"
    answer = (
        f"The concrete {verdict}: the 90 % quantile of its depth after {CLASS_YEARS} years in the "
        f"laboratory is {depth:.1f} mm."
    )
    notes = [PROPOSAL]
    if n > 2 and (sd := float(np.std(checked, ddof=1))) > 1.5 * FAMILY_SD:
        notes.append(
            f"The rates scatter by {sd:.1f} mm/√year, where the rule assumes {FAMILY_SD}. They may "
            "not be one family, and the class may be too good."
        )
    return Classification(answer, name, depth, tuple(notes), worked(steps))


def rate_from_depths(days: Iterable[float], depths: Iterable[float]) -> float:
    """k_NAC in mm/√year from a prism's mean depths in the natural test (Table 28).

    Several ages are joined by least squares through the origin, which is our addition.
    """
    ages = np.array([number(day, "The time in the test", 0, 10_000, "days") for day in days])
    found = np.array([number(depth, "A depth", 0, DEEPEST, "mm") for depth in depths])
    if len(ages) != len(found) or not len(ages):
        raise InputError("Give one mean depth for each time in the test, and at least one.")
    if ages.min() < EARLIEST_DAY:
        raise InputError(
            f"A reading after {ages.min():g} days is too early, as the rate settles only after "
            f"{EARLIEST_DAY}. Leave it out."
        )
    if found.max() < SHALLOWEST_DEPTH:
        raise InputError(
            f"The deepest reading is {found.max():g} mm, too shallow to measure a rate by. "
            f"Continue the test to {SHALLOWEST_DEPTH} mm."
        )
    years = ages / DAYS_PER_YEAR
    return float(found @ np.sqrt(years) / years.sum())


def measured_class(inputs: DesignInputs) -> Classification | None:
    """From the rates entered, with the prism as one more mix. None if there is neither."""
    rates = list(inputs.rates)
    if inputs.prism_days or inputs.prism_depths:
        rates.append(rate_from_depths(inputs.prism_days, inputs.prism_depths))
    return classify(rates, inputs.verification) if rates else None


def class_of_mix(cement: str, w_c: float) -> str | None:
    """The best class whose limit in Table 35 the mix meets."""
    choice(cement, CEMENTS, "cement")
    number(w_c, "The w/c ratio", 0.2, 1)
    row = next(row for row in tables.rows("max_w_c") if row["cement"] == cement)
    return next((name for name in CLASS_DEPTHS if w_c <= (_w_c_limit(row, name) or 0) + 1e-9), None)


def mix_sentence(concrete: ConcreteInputs) -> str:
    """Empty unless cement and w/c are known."""
    if concrete.known_by != "mix" or concrete.cement is None or concrete.w_c is None:
        return ""
    name = class_of_mix(concrete.cement, concrete.w_c) or "no class"
    return f"By the w/c limits, {concrete.cement} with w/c {concrete.w_c:g} is in {name}."


def _w_c_limit(row: dict[str, Any], name: str) -> float | None:
    return row[f"{name.lower()}_max_w_c"]


def table_member(row: dict[str, Any]) -> Member:
    """The member that a row of the cover table describes."""
    concrete = Concrete.from_class(row["resistance_class"])
    return Member(concrete, model.climate_of(row), row["cover_mean_mm"], row["cover_sd_mm"])


@cache
def cover_table() -> pd.DataFrame:
    """The proposed minimum covers, each with the β that it reaches."""
    cells: dict[str, dict[str, str]] = {}
    for row in tables.rows("cover_table"):
        if row["exposure"] in model.exposure_classes():
            cell = "–"
            if row["c_min_mm"] is not None:
                beta = table_member(row).beta(CLASS_YEARS)
                cell = f"{row['c_min_mm']:g} mm (β {beta_text(beta)})"
            cells.setdefault(row["exposure"], {})[row["resistance_class"]] = cell
    return pd.DataFrame(
        {"Exposure": f"{name}, target β {model.exposure_class(name).target_beta}", **row}
        for name, row in cells.items()
    )


def w_c_table() -> pd.DataFrame:
    """The highest w/c ratio for each class."""
    return pd.DataFrame(
        {"Cement": row["cement"]}
        | {name: f"{x:.2f}" if (x := _w_c_limit(row, name)) else "–" for name in CLASS_DEPTHS}
        for row in tables.rows("max_w_c")
    )
