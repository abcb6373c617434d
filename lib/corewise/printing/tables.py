"""How the cells of a result table are printed, on a page, on paper and in a terminal."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from corewise.printing import notation

# Columns that hold a user's own text, which is shown exactly as typed.
TYPED = ("Region", "From region", "Core", "Location", "Reason", "Status", "Flagged cores")
NONE = "–"
# The least width, in characters, of a column that wraps.
_WRAPPED = 28


def number_formats(frame: pd.DataFrame, formats: Mapping[str, str] | None = None) -> dict[str, str]:
    """The format of each column of numbers. Strengths go to 0.1 MPa unless `formats` differs."""
    defaults = {
        column: "d" if kind == "integer" else ".1f" if column.endswith("(MPa)") else ".4g"
        for column in frame.columns
        if (kind := pd.api.types.infer_dtype(frame[column]))
        in ("integer", "floating", "mixed-integer-float")
    }
    return defaults | {c: spec for c, spec in (formats or {}).items() if c in frame.columns}


def printed(frame: pd.DataFrame, formats: Mapping[str, str] | None = None) -> list[list[str]]:
    specs = number_formats(frame, formats)
    columns = [[_cell(v, specs.get(c, ".4g")) for v in frame[c].tolist()] for c in frame.columns]
    return [list(row) for row in zip(*columns, strict=True)]


def unbroken(columns: Sequence[str], rows: Sequence[Sequence[str]], line: int) -> list[str]:
    """The columns whose cells need not wrap: the shortest, while the rest keep room in `line`."""
    lengths = {c: max((len(row[i]) for row in rows), default=0) for i, c in enumerate(columns)}
    kept = sorted(lengths, key=lengths.__getitem__)
    while kept and sum(lengths[c] if c in kept else _WRAPPED for c in lengths) > line:
        kept.pop()
    return kept


def _cell(value: object, spec: str) -> str:
    if isinstance(value, str):
        return value
    if pd.isna(value):
        return NONE
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    text = re.sub(r"^-(?=[0.]+$)", "", format(value, spec))
    power = re.fullmatch(r"(.*)e([-+]\d+)", text)
    if power:
        text = f"{power[1]}·10{notation.raised(int(power[2]))}"
    return text.replace("-", "−")
