"""The proposed resistance classes, their covers and their w/c limits, as tables."""

from functools import cache
from typing import Any

import pandas as pd

from corewise.carbonation import classes, model, tables
from corewise.carbonation.concrete import CEMENTS, CLASS_YEARS
from corewise.carbonation.inputs import ConcreteInputs
from corewise.carbonation.wording import beta_text

COVER_CAPTION = (
    "Minimum covers of Table 37, for 50 years, 4 days of curing, an allowance of 15 mm and the "
    "German design climates. The XC3 covers repeat those of XC4 and miss the target β of 0.5 "
    "for RC40 and RC50."
)
W_C_CAPTION = (
    "Highest w/c ratios of Table 35, with additions counted fully as binder. For RC20 to RC40, "
    "more than the allowed 10 % of the tested mixes at these limits exceed the class depth, so "
    "prefer measured rates."
)
_NO_ENTRY = "–"


def mix_sentence(concrete: ConcreteInputs) -> str:
    """Name the class of the mix, or return "" unless both cement and w/c are known."""
    if concrete.known_by != "mix" or concrete.cement is None or concrete.w_c is None:
        return ""
    name = classes.class_of_mix(concrete.cement, concrete.w_c) or "no class"
    return f"By the w/c limits, {concrete.cement} with w/c {concrete.w_c:g} is in {name}."


@cache
def cover_table() -> pd.DataFrame:
    """Tabulate the proposed minimum covers, each with the β that it reaches."""
    rows: dict[str, dict[str, str]] = {}
    for entry in tables.rows("cover_table"):
        exposure = model.exposure_classes().get(entry["exposure"])
        if exposure is None:
            continue  # the source's further check of a leeward face
        title = f"{exposure.name}, target β {exposure.target_beta}"
        row = rows.setdefault(exposure.name, {"Exposure": title})
        row[entry["resistance_class"]] = _cover_cell(entry)
    return pd.DataFrame(rows.values())


def w_c_table() -> pd.DataFrame:
    """Tabulate the highest w/c ratio for each cement and class."""
    rows = []
    for cement in CEMENTS:
        limits = classes.w_c_limits(cement)
        cells = {name: f"{limit:.2f}" if limit else _NO_ENTRY for name, limit in limits.items()}
        rows.append({"Cement": cement} | cells)
    return pd.DataFrame(rows)


def _cover_cell(entry: dict[str, Any]) -> str:
    if entry["c_min_mm"] is None:
        return _NO_ENTRY
    beta = classes.cover_table_member(entry).beta(CLASS_YEARS)
    return f"{entry['c_min_mm']:g} mm (β {beta_text(beta)})"
