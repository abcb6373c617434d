"""A result table as HTML. `style.css` lays it out by the classes of its columns."""

from collections.abc import Collection, Mapping, Sequence
from html import escape

import pandas as pd

from corewise.printing import notation, tables

# So many characters fit across a table at 1366 px.
_LINE_LENGTH = 120
# A column with a cell of more characters holds sentences. On a phone they go under their row.
_LONGEST_PHRASE = 40
# A table with more rows scrolls under its headers.
_MOST_ROWS_IN_VIEW = 20


def html_table(
    frame: pd.DataFrame,
    formats: Mapping[str, str] | None = None,
    bold: Collection[int] = (),
    clickable: bool = False,
) -> str:
    """Return the table as HTML. In a `clickable` one, each row's first cell is a button.

    Symbols get their subscripts, except in the columns that hold a user's text.
    """
    columns = list(frame.columns)
    rows = tables.format_rows(frame, formats)
    classes = _column_classes(columns, rows, numeric=tables.number_formats(frame, formats))

    def header(column: str) -> str:
        # Its length sets a minimum width on a phone, so that it does not grow into a tower.
        style = f"--characters: {len(column)}"
        return f'<th class="{classes[column]}" style="{style}">{notation.html(column)}</th>'

    def cell(column: str, content: str) -> str:
        shown = escape(content) if column in tables.USER_TEXT_COLUMNS else notation.html(content)
        if clickable and column == columns[0]:
            shown = f"<button>{shown}</button>"
        if "cw-sentences" in classes[column] and content not in ("", tables.NO_VALUE):
            return f'<td class="{classes[column]}" data-header="{escape(column)}">{shown}</td>'
        return f'<td class="{classes[column]}">{shown}</td>'

    head = "".join(map(header, columns))
    body = []
    for index, row in enumerate(rows):
        row_class = "cw-bold" if index in bold else ""
        cells = "".join(map(cell, columns, row))
        body.append(f'<tr class="{row_class}" data-row="{index}">{cells}</tr>')

    table_class = "cw-table cw-long" if len(rows) > _MOST_ROWS_IN_VIEW else "cw-table"
    further_columns = sum("cw-sentences" not in classes[column] for column in columns[1:])
    return (
        f'<div class="{table_class}" style="--further-columns: {max(further_columns, 1)}">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(body)}</tbody></table></div>"
    )


def _column_classes(
    columns: Sequence[str], rows: Sequence[Sequence[str]], numeric: Collection[str]
) -> dict[str, str]:
    """Return the CSS classes of each column, which say how it is aligned and whether it wraps."""
    widths = tables.column_widths(columns, rows)
    unwrapped = tables.unwrapped_columns(columns, rows, _LINE_LENGTH)
    classes = {}
    for column in columns:
        names = []
        if column in numeric:
            names.append("cw-number")
        elif column in tables.USER_TEXT_COLUMNS:
            names.append("cw-typed")
        elif column in unwrapped:
            names.append("cw-line")
        if column != columns[0] and widths[column] > _LONGEST_PHRASE:
            names.append("cw-sentences")
        classes[column] = " ".join(names)
    return classes
