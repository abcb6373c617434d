"""The start of a table as the reader sees it, with what it took from each row and column."""

from html import escape

import streamlit as st

from corewise.reading.attempt import Attempt
from corewise.reading.cells import Cell, Sheet
from corewise.reading.choices import WORDS
from corewise.ui import text

ROWS, COLUMNS, CHARACTERS = 80, 30, 32

_TAKEN = "background: rgba(47, 126, 199, 0.16)"
_PASSED = "opacity: 0.6"


def sheet_of(attempt: Attempt) -> Sheet:
    """The one to show, as it stands in the file."""
    name = attempt.table.sheet.name if attempt.table else attempt.choices.sheet
    filled = [sheet for sheet in attempt.sheets if sheet.rows] or attempt.sheets
    return next((sheet for sheet in attempt.sheets if sheet.name == name), filled[0])


def show(attempt: Attempt) -> None:
    if not any(sheet.rows for sheet in attempt.sheets):
        return
    table = attempt.table
    sheet = table.sheet if table else sheet_of(attempt)
    start = (table.header_row or table.rows[0].number) if table else 0
    skipped = max(sum(row.number < start for row in sheet.rows) - 1, 0)
    rows = sheet.rows[skipped : skipped + ROWS]
    width = min(max((len(row.cells) for row in rows), default=0), COLUMNS)
    meanings = {c.index: WORDS[m] for m, chosen in attempt.assignment.items() for c in chosen}
    sources = attempt.reading.sources if attempt.reading else ()
    here = [found for found in sources if found.table.sheet.name == sheet.name]
    roles = {e.row: "location" if e.only_surveyed else "core" for f in here for e in f.entries}
    headers = {found.table.header_row for found in here} | {table.header_row if table else 0}
    read = {c.index for found in here for chosen in found.assignment.values() for c in chosen}

    head = "".join(
        f'<th style="white-space: nowrap">{sheet.column_label(i).split()[1]}'
        f"{f': {meanings[i]}' if i in meanings else ''}</th>"
        for i in range(width)
    )
    lines = []
    for row in rows:
        role = roles.get(row.number) or ("header" if row.number in headers else "")
        cells = "".join(
            f'<td style="white-space: nowrap; {_style(role, i in read, bool(here))}">'
            f"{escape(_shown(row.at(i)))}</td>"
            for i in range(width)
        )
        label = f"{sheet.row_label(row.number).split()[1]} {role}"
        lines.append(f'<tr><td style="white-space: nowrap; {_PASSED}">{label}</td>{cells}</tr>')
    st.html(
        '<div class="cw-table cw-long" style="max-height: 16rem"><table>'
        f"<thead><tr><th></th>{head}</tr></thead><tbody>{''.join(lines)}</tbody></table></div>"
    )
    remarks = [f'Sheet "{sheet.name}".'] if sheet.name else []
    if sheet.turned:
        remarks.append("The cores run across, so rows and columns are swapped here.")
    if len(rows) < len(sheet.rows):
        remarks.append(f"{len(rows)} of its {len(sheet.rows):,} filled rows are shown.")
    if remarks:
        text.caption(" ".join(remarks))


def _style(role: str, column_read: bool, any_read: bool) -> str:
    if role == "header":
        return "font-weight: 600"
    return _TAKEN if role and column_read else _PASSED if any_read else ""


def _shown(cell: Cell) -> str:
    words = " ".join(cell.text.split()) if isinstance(cell.value, str) else f"{cell.value:.7g}"
    return words if len(words) <= CHARACTERS else f"{words[:CHARACTERS]}…"
