"""The resistance classes RC20 to RC60: a research proposal, not a standard."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from corewise import remarks
from corewise.carbonation import model, tables
from corewise.carbonation.concrete import CEMENTS, CLASS_DEPTHS, CLASS_YEARS, Concrete
from corewise.carbonation.inputs import DEEPEST, DesignInputs
from corewise.carbonation.member import Member
from corewise.errors import InputError, choice, number
from corewise.printing import display
from corewise.remarks import Remark
from corewise.steps import Step, Steps, worked

FAMILY_SD = 1.1  # of the rates within a family of mixes, in mm/√year (Eq. 34)
Z_90 = 1.282
Z_75 = 0.674
# A prism's readings count from this day on, and must reach this depth in mm.
EARLIEST_DAY = 140
SHALLOWEST_DEPTH = 2
DAYS_PER_YEAR = 365.25

PROPOSAL = remarks.basis(
    "classes-are-a-proposal",
    f"The resistance classes and their covers are a research proposal by {tables.SOURCE}, not a "
    "standard.",
)


@dataclass(frozen=True)
class Classification:
    """A concrete's resistance class. `name` is None if the concrete is worse than every class.

    `depth` is the 90 % quantile of its depth in mm after 50 years in the laboratory.
    """

    answer: str
    name: str | None
    depth: float
    notes: tuple[Remark, ...]
    steps: Steps

    def _repr_html_(self) -> str:
        return display.summary(self.answer, notes=self.notes)


def tolerance_factor(n: int) -> float:
    """Return k for the 90 % quantile at 75 % confidence, with a known standard deviation."""
    return Z_90 + Z_75 / math.sqrt(n)


def classify(rates: Iterable[float], verification: bool = True) -> Classification:
    """Find the proposed resistance class of a family of mixes (Eq. 34 of the source).

    Args:
        rates: The laboratory rate k_NAC of each mix, in mm/√year.
        verification: Whether to allow for the small number of mixes, at 75 % confidence. Without
            it the result is a first estimate.

    Returns:
        The class's `.name`, or None if no class is reached, with `.depth`, `.answer`, `.notes`
        and `.steps`.

    >>> from corewise import carbonation
    >>> carbonation.classify([2.6, 3.0]).name
    'RC40'
    """
    checked = [number(r, f"Rate {i}", 0, 20, "mm/√year") for i, r in enumerate(rates, start=1)]
    if not checked:
        raise InputError("There are no rates. Enter the laboratory rate of at least one mix.")
    steps = _class_depth_steps(checked, verification)
    depth = steps[-1].value
    name = next((name for name, limit in CLASS_DEPTHS.items() if depth <= limit), None)
    verdict = f"is in class {name}" if name else "is in no class"
    answer = (
        f"The concrete {verdict}: the 90 % quantile of its depth after {CLASS_YEARS} years in the "
        f"laboratory is {depth:.1f} mm."
    )
    return Classification(answer, name, depth, (PROPOSAL, *_scatter_cautions(checked)), steps)


def rate_from_depths(days: Iterable[float], depths: Iterable[float]) -> float:
    """Return the laboratory rate k_NAC in mm/√year of a prism in the natural test (Table 28).

    Several ages are joined by least squares through the origin, which is Corewise's addition.

    Args:
        days: The times in the test, each at least 140 days.
        depths: The prism's mean depth in mm at each time. The deepest must reach 2 mm.

    >>> from corewise import carbonation
    >>> round(carbonation.rate_from_depths(days=[140, 365], depths=[2.1, 3.3]), 2)
    3.33
    """
    times = np.array([number(day, "The time in the test", 0, 10_000, "days") for day in days])
    measured = np.array([number(depth, "A depth", 0, DEEPEST, "mm") for depth in depths])
    if len(times) != len(measured) or not len(times):
        raise InputError("Give one mean depth for each time in the test, and at least one.")
    if times.min() < EARLIEST_DAY:
        raise InputError(
            f"A reading after {times.min():g} days is too early, as the rate settles only after "
            f"{EARLIEST_DAY}. Leave it out."
        )
    if measured.max() < SHALLOWEST_DEPTH:
        raise InputError(
            f"The deepest reading is {measured.max():g} mm, too shallow to measure a rate by. "
            f"Continue the test to {SHALLOWEST_DEPTH} mm."
        )
    years = times / DAYS_PER_YEAR
    return float(measured @ np.sqrt(years) / years.sum())


def measured_class(inputs: DesignInputs) -> Classification | None:
    """Classify the entered rates, with the prism as one more mix. None if there is neither."""
    rates = list(inputs.rates)
    if inputs.prism_days or inputs.prism_depths:
        rates.append(rate_from_depths(inputs.prism_days, inputs.prism_depths))
    return classify(rates, inputs.verification) if rates else None


def class_of_mix(cement: str, w_c: float) -> str | None:
    """Return the best proposed class whose w/c limit the mix meets (Table 35), or None.

    Args:
        cement: "CEM I", "CEM II/A", "CEM II/B", "CEM III/A" or "CEM III/B".
        w_c: The water/cement ratio. Additions count fully as binder.

    >>> from corewise import carbonation
    >>> carbonation.class_of_mix("CEM II/A", w_c=0.55)
    'RC30'
    """
    choice(cement, CEMENTS, "cement")
    number(w_c, "The w/c ratio", 0.2, 1)
    for name, limit in w_c_limits(cement).items():
        if limit is not None and w_c <= limit + 1e-9:
            return name
    return None


def w_c_limits(cement: str) -> dict[str, float | None]:
    """Return the highest w/c ratio for each class, or None where Table 35 has no entry."""
    row = next(row for row in tables.rows("max_w_c") if row["cement"] == cement)
    return {name: row[f"{name.lower()}_max_w_c"] for name in CLASS_DEPTHS}


def cover_table_member(row: dict[str, Any]) -> Member:
    """Make the member that a row of the cover table (Table 37) describes."""
    concrete = Concrete.from_class(row["resistance_class"])
    return Member(concrete, model.climate_of(row), row["cover_mean_mm"], row["cover_sd_mm"])


def _class_depth_steps(rates: list[float], verification: bool) -> Steps:
    n, mean = len(rates), float(np.mean(rates))
    if verification:
        formula, k = f"{Z_90} + {Z_75}/sqrt(n)", tolerance_factor(n)
    else:
        formula, k = "", Z_90
    return worked(
        [
            Step("n", "", n, label="Mixes"),
            Step("k_NAC", "", mean, label="Their mean rate in mm/√year"),
            Step("k", formula, k, label="Factor for 90 %"),
            Step(
                "X",
                f"(k_NAC + k*{FAMILY_SD})*sqrt({CLASS_YEARS})",
                (mean + k * FAMILY_SD) * math.sqrt(CLASS_YEARS),
                "mm",
                f"90 % quantile of the depth after {CLASS_YEARS} years",
                f"{tables.SOURCE}, Eq. 34",
            ),
        ]
    )


def _scatter_cautions(rates: list[float]) -> list[Remark]:
    if len(rates) < 3:
        return []
    sd = float(np.std(rates, ddof=1))
    if sd <= 1.5 * FAMILY_SD:
        return []
    text = (
        f"The rates scatter by {sd:.1f} mm/√year, where the rule assumes {FAMILY_SD}, so the class "
        "may be too good. Check that the mixes are one family."
    )
    return [remarks.caution("rates-scatter-widely", text)]
