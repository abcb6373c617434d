"""How reliable members are that meet the rules of seven countries (chapter 5 of the source)."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import pandas as pd

from corewise.carbonation import model, tables
from corewise.carbonation.concrete import Concrete
from corewise.carbonation.forecast import HORIZON, beta_text, years_text
from corewise.carbonation.member import Member
from corewise.errors import choice, number
from corewise.printing import display

COUNTRIES = {
    "ES": "Spain", "PT": "Portugal", "GB": "Great Britain", "NL": "Netherlands", "DE": "Germany",
    "DK": "Denmark", "NO": "Norway",
}  # fmt: skip
EXPOSURES = ("XC3", "XC4")
METHOD = (
    "Each member goes through the same model as an existing structure without measurements: β is "
    "−Φ⁻¹(p_f), where p_f is the chance that the front is deeper than the cover. The mix, climate, "
    "curing and cover of each are those of von Greve-Dierfeld's chapter 5."
)
CASES = ("unfavourable", "favourable")


@dataclass(frozen=True, eq=False)
class NationalRules:
    """`betas` has a row per country, and the columns "unfavourable" and "favourable"."""

    answer: str
    years: float
    target_beta: float
    betas: pd.DataFrame
    table: pd.DataFrame
    notes: tuple[str, ...]

    def _repr_html_(self) -> str:
        rows = {
            country: " to ".join(map(beta_text, betas)) for country, betas in self.betas.iterrows()
        }
        return display.summary(self.answer, rows, self.notes)


def case_member(row: dict[str, Any]) -> Member:
    return Member(
        Concrete.from_resistance(row[tables.R_ACC]),
        model.climate_of(row),
        row["cover_mean_mm"],
        row["cover_sd_mm"],
        row["curing_days"],
    )


@lru_cache(maxsize=32)
def national_rules(exposure: str = "XC3", years: float = 50) -> NationalRules:
    """β of each country's least and most favourable compliant member."""
    target = model.exposure_class(choice(exposure, EXPOSURES, "exposure class")).target_beta
    assert target is not None
    years = number(years, "The age", 1, HORIZON, "years")
    cases = {
        (row["country"], row["case"]): row
        for row in tables.rows("benchmark_cases")
        if row["exposure"] == exposure
    }
    beta = {key: case_member(row).beta(years) for key, row in cases.items()}
    betas = pd.DataFrame(
        {case: [beta[code, case] for code in COUNTRIES] for case in CASES},
        index=list(COUNTRIES.values()),
    )
    table = pd.DataFrame({"Country": betas.index})
    for case in CASES:
        table[f"{case.title()} member"] = [_described(cases[code, case]) for code in COUNTRIES]
        table[f"β, {case}"] = [beta_text(value) for value in betas[case]]
    missing = int((betas.min(axis=1) < target).sum())
    verdict = f"{missing} of {len(COUNTRIES)} countries can miss" if missing else "all meet"
    low, high = (beta_text(end(beta.values())).replace(">", "above") for end in (min, max))
    answer = (
        f"After {years_text(years)} in {exposure}, the national rules give β from {low} to {high}; "
        f"{verdict} the target of {target:g}."
    )
    notes = (
        "Both members of a country comply with its rules. They differ in cement, from pure "
        "Portland to the most blended allowed, and in climate, from wet to dry. The rules make "
        "little of the cement, and the front makes much of it.",
        f"The rules are as {tables.SOURCE} records them, and may have changed since.",
    )
    return NationalRules(answer, years, target, betas, table, notes)


def _described(row: dict[str, Any]) -> str:
    return f"{row['cement']}, w/c {row['max_w_c']:.2f}, cover {row['cover_mean_mm']:g} mm"
