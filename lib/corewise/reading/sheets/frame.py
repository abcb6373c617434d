"""A DataFrame to a sheet: the same that its export to a workbook would give."""

from decimal import Decimal
from numbers import Real

import pandas as pd

from corewise.reading.phrases.headers import understand
from corewise.reading.sheets.grid import MAX_CELLS, MAX_ROWS, Grid, Line, Value, too_many


def read_frame(frame: pd.DataFrame) -> Grid[Line]:
    """An index is read too if it has a name or texts. Columns 0, 1, 2 are no header."""
    if len(frame) > MAX_ROWS or frame.size > MAX_CELLS:
        raise too_many("The table")
    index, columns = frame.index, frame.columns
    left = index.nlevels if any(index.names) or index.dtype.kind not in "iu" else 0
    rows = []
    if list(columns) != list(range(len(columns))):
        parts = (label if isinstance(label, tuple) else (label,) for label in columns)
        texts = [
            " ".join(str(p) for p in part if not str(p).startswith("Unnamed:")) for part in parts
        ]
        turned = any(understand(str(label)).meaning == "strength" for label in index[:100])
        corner = "core" if turned and not columns.name else columns.name
        rows.append([*(name or corner for name in index.names[:left]), *texts])
    for label, row in zip(index, frame.to_numpy(dtype=object).tolist(), strict=True):
        rows.append([*(label if left > 1 else [label][:left]), *row])
    lines = [Line(number, list(map(value_of, row))) for number, row in enumerate(rows, start=1)]
    return Grid("", [line for line in lines if line.values.count("") < len(line.values)])


def value_of(item: object) -> Value:
    if pd.isna(item) is True:
        return ""
    is_number = isinstance(item, Real | Decimal) and not isinstance(item, bool)
    return float(item) if is_number else str(item).strip()  # type: ignore[arg-type]
