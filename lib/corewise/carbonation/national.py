"""How reliable members are that meet the rules of seven countries (chapter 5 of the source)."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import pandas as pd

from corewise import remarks
from corewise.carbonation import model, tables
from corewise.carbonation.concrete import Concrete
from corewise.carbonation.forecast import HORIZON
from corewise.carbonation.member import Member
from corewise.carbonation.wording import beta_text, years_text
from corewise.errors import choice, number
from corewise.printing import display
from corewise.remarks import Remark

COUNTRIES = {
    "ES": "Spain",
    "PT": "Portugal",
    "GB": "Great Britain",
    "NL": "Netherlands",
    "DE": "Germany",
    "DK": "Denmark",
    "NO": "Norway",
}
EXPOSURES = ("XC3", "XC4")
CASES = ("unfavourable", "favourable")

TWO_MEMBERS = remarks.basis(
    "national-members",
    "Both members of a country comply with its rules. They differ in cement, from pure Portland to "
    "the most blended allowed, and in climate, from wet to dry. The rules hardly distinguish "
    "cements, although the cement has a large effect on the front.",
)
EDITION = remarks.basis(
    "national-edition",
    f"The rules are as {tables.SOURCE} records them, and may have changed since.",
)

Rows = dict[tuple[str, str], dict[str, Any]]


@dataclass(frozen=True, eq=False)
class NationalRules:
    """The β of compliant members in seven countries.

    `betas` has a row per country, and the columns "unfavourable" and "favourable". `table`
    describes those members too.
    """

    answer: str
    years: float
    target_beta: float
    betas: pd.DataFrame
    table: pd.DataFrame
    notes: tuple[Remark, ...]

    def _repr_html_(self) -> str:
        rows = {
            country: " to ".join(map(beta_text, betas)) for country, betas in self.betas.iterrows()
        }
        return display.summary(self.answer, rows, self.notes)


@lru_cache(maxsize=32)
def national_rules(exposure: str = "XC3", years: float = 50) -> NationalRules:
    """Calculate β for the least and the most favourable member that each country's rules allow.

    Args:
        exposure: "XC3" or "XC4".
        years: The age at which β is calculated.

    Returns:
        `.betas` and `.table`, each with a row per country, `.target_beta`, `.answer` and `.notes`.

    >>> from corewise import carbonation
    >>> carbonation.national_rules("XC3").betas.loc["Spain"].round(2).to_dict()
    {'unfavourable': -0.86, 'favourable': 0.76}
    """
    target = model.exposure_class(choice(exposure, EXPOSURES, "exposure class")).target_beta
    assert target is not None
    years = number(years, "The age", 1, HORIZON, "years")
    rows: Rows = {
        (row["country"], row["case"]): row
        for row in tables.rows("benchmark_cases")
        if row["exposure"] == exposure
    }
    betas = pd.DataFrame(
        {case: [_member(rows[code, case]).beta(years) for code in COUNTRIES] for case in CASES},
        index=list(COUNTRIES.values()),
    )
    answer = f"After {years_text(years)} in {exposure}, {_verdict(betas, target)}."
    return NationalRules(answer, years, target, betas, _table(rows, betas), (TWO_MEMBERS, EDITION))


def _member(row: dict[str, Any]) -> Member:
    return Member(
        concrete=Concrete.from_resistance(row[tables.R_ACC]),
        climate=model.climate_of(row),
        cover=row["cover_mean_mm"],
        cover_sd=row["cover_sd_mm"],
        curing_days=row["curing_days"],
    )


def _verdict(betas: pd.DataFrame, target: float) -> str:
    lowest = beta_text(betas.min(axis=None)).replace(">", "above")
    highest = beta_text(betas.max(axis=None)).replace(">", "above")
    missing = int((betas.min(axis=1) < target).sum())
    who = f"{missing} of {len(COUNTRIES)} countries can miss" if missing else "all meet"
    return f"the national rules give β from {lowest} to {highest}; {who} the target of {target:g}"


def _table(rows: Rows, betas: pd.DataFrame) -> pd.DataFrame:
    table = pd.DataFrame({"Country": betas.index})
    for case in CASES:
        table[f"{case.title()} member"] = [_description(rows[code, case]) for code in COUNTRIES]
        table[f"β, {case}"] = [beta_text(beta) for beta in betas[case]]
    return table


def _description(row: dict[str, Any]) -> str:
    return f"{row['cement']}, w/c {row['max_w_c']:.2f}, cover {row['cover_mean_mm']:g} mm"
