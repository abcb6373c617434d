"""How the cells of a result table are printed, on a page, on paper and in a terminal."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from corewise.printing import notation

# These columns are shown exactly as the user typed them, without subscripts.
USER_TEXT_COLUMNS = (
    "Region", "From region", "Core", "Location", "Reason", "Remark", "Status", "Flagged cores",
)  # fmt: skip
NO_VALUE = "–"
_DEFAULT_FORMAT = ".4g"
# The minimum width, in characters, of a column that wraps.
_WRAPPED_WIDTH = 28


def number_formats(frame: pd.DataFrame, formats: Mapping[str, str] | None = None) -> dict[str, str]:
    """Return the format of each column of numbers, such as ".2f".

    Strengths go to 0.1 MPa, unless `formats` gives another format for their column.
    """
    given = formats or {}
    chosen = {}
    for column in frame.columns:
        kind = pd.api.types.infer_dtype(frame[column])
        if column in given:
            chosen[column] = given[column]
        elif kind == "integer":
            chosen[column] = "d"
        elif kind in ("floating", "mixed-integer-float"):
            chosen[column] = ".1f" if column.endswith("(MPa)") else _DEFAULT_FORMAT
    return chosen


def format_rows(frame: pd.DataFrame, formats: Mapping[str, str] | None = None) -> list[list[str]]:
    """Return the table's rows, with each cell as text."""
    formats = number_formats(frame, formats)
    columns = []
    for column in frame.columns:
        number_format = formats.get(column, _DEFAULT_FORMAT)
        columns.append([_format_cell(value, number_format) for value in frame[column].tolist()])
    return [list(row) for row in zip(*columns, strict=True)]


def column_widths(columns: Sequence[str], rows: Sequence[Sequence[str]]) -> dict[str, int]:
    """Return the length of each column's longest cell, in characters."""
    return {
        column: max((len(row[index]) for row in rows), default=0)
        for index, column in enumerate(columns)
    }


def unwrapped_columns(
    columns: Sequence[str], rows: Sequence[Sequence[str]], line_length: int
) -> list[str]:
    """Return the columns whose cells can stay on one line.

    The widest columns wrap, one after the other, until a row fits into `line_length` characters.
    """
    widths = column_widths(columns, rows)
    unwrapped = sorted(widths, key=lambda column: widths[column])
    while unwrapped and sum(widths.values()) > line_length:
        widths[unwrapped.pop()] = _WRAPPED_WIDTH
    return unwrapped


def _format_cell(value: object, number_format: str) -> str:
    if isinstance(value, str):
        return value
    if pd.isna(value):
        return NO_VALUE
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    # A small negative number that is rounded to zero loses its sign.
    text = re.sub(r"^-(?=[0.]+$)", "", format(value, number_format))
    if power := re.fullmatch(r"(.*)e([-+]\d+)", text):
        text = f"{power[1]}·10{notation.superscript(int(power[2]))}"
    return text.replace("-", "−")
