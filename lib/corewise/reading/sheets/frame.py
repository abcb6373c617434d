"""A DataFrame to a sheet: the same that its export to a workbook would give."""

from decimal import Decimal
from numbers import Real

import pandas as pd

from corewise.reading.phrases.headers import parse_header
from corewise.reading.sheets.grid import MAX_CELLS, MAX_ROWS, Grid, RawRow, Value, too_many


def read_frame(frame: pd.DataFrame) -> Grid[RawRow]:
    """Return a DataFrame as a sheet.

    Its index is read too if it has a name or holds texts. The labels 0, 1, 2 are no header.
    """
    if len(frame) > MAX_ROWS or frame.size > MAX_CELLS:
        raise too_many("The table")
    index = frame.index
    reads_index = any(index.names) or index.dtype.kind not in "iu"
    rows: list[list[object]] = []
    if list(frame.columns) != list(range(len(frame.columns))):
        over_index = _index_headers(frame) if reads_index else []
        rows.append([*over_index, *map(_column_header, frame.columns)])
    for label, items in zip(index, frame.to_numpy(dtype=object).tolist(), strict=True):
        labels = label if index.nlevels > 1 else [label]
        rows.append([*labels, *items] if reads_index else items)
    numbered = (RawRow(number, list(map(value_of, row))) for number, row in enumerate(rows, 1))
    return Grid("", [row for row in numbered if row.values.count("") < len(row.values)])


def _index_headers(frame: pd.DataFrame) -> list[object]:
    """Return a header for each level of the index."""
    corner = frame.columns.name
    index_meanings = {parse_header(str(label)).meaning for label in frame.index[:100]}
    if not corner and "strength" in index_meanings:
        # The cores run across, so the column labels are their names.
        corner = "core"
    return [name or corner for name in frame.index.names]


def _column_header(label: object) -> str:
    """Join the levels of a column's label, without those that pandas made up."""
    levels = map(str, label if isinstance(label, tuple) else (label,))
    return " ".join(level for level in levels if not level.startswith("Unnamed:"))


def value_of(item: object) -> Value:
    """Return an item of a DataFrame as a number or a text. A missing one is ""."""
    if pd.isna(item) is True:
        return ""
    if isinstance(item, Real | Decimal) and not isinstance(item, bool):
        return float(item)
    return str(item).strip()
