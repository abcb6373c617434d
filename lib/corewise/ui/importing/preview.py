"""The user's own sheet or PDF page, with the cells that were used marked, and doubtful ones lit."""

import base64
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape

import streamlit as st

from corewise.errors import InputError
from corewise.reading.address import CellAddress
from corewise.reading.attempt import Attempt
from corewise.reading.cells import Cell, Row, Sheet
from corewise.reading.choices import WORDS
from corewise.reading.sheets.grid import letters
from corewise.reading.sheets.pdf import page_image
from corewise.ui import text
from corewise.ui.importing.loading import Upload

MOST_ROWS, MOST_COLUMNS, MOST_CHARACTERS = 80, 30, 32

# Brings the first doubtful cell, or else the first used one, into view within its box.
_SCROLL = """<script>setTimeout(() => {
  const box = document.querySelector(".cw-sheet");
  const cell = box?.querySelector(".cw-doubtful") ?? box?.querySelector(".cw-used");
  if (!cell) return;
  const outer = box.getBoundingClientRect(), inner = cell.getBoundingClientRect();
  if (inner.bottom > outer.bottom - 40) box.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.right > outer.right) box.scrollLeft += inner.right - outer.right + 20;
}, 200);</script>"""


@dataclass(frozen=True)
class _Marks:
    """What each `used` cell was taken for, and the cells of the doubt that is being asked about."""

    used: Mapping[CellAddress, str]
    doubtful: frozenset[CellAddress]

    def css_class(self, address: CellAddress) -> str:
        """Return the CSS class that marks this cell."""
        if address in self.doubtful:
            return "cw-doubtful"
        if address in self.used:
            return "cw-header" if self.used[address] == "header" else "cw-used"
        return "cw-unused" if self.used else ""

    def tooltip(self, address: CellAddress) -> str:
        """Say what this cell was read as."""
        meaning = self.used.get(address, "")
        return f"Read as: {WORDS.get(meaning, meaning)}" if meaning else "Not read"


def show(upload: Upload) -> None:
    """Draw the sheet or page, and say what its marks mean."""
    attempt = upload.attempt
    if not any(sheet.rows for sheet in attempt.sheets):
        return
    marks = _Marks(
        upload.used_cells(),
        frozenset(attempt.doubts[0].cells if attempt.doubts else ()),
    )
    sheet = _choose_sheet(upload, marks)
    legend = []
    if marks.doubtful:
        legend.append("The doubt is about the cells with an orange frame.")
    if marks.used:
        legend.append("Blue cells were read.")
    if not (sheet.is_pdf and _show_page(upload, sheet, marks)):
        legend += _show_cells(attempt, sheet, marks)
    text.caption(" ".join(legend))
    # The key makes the script another one, which runs again.
    with st.container(key="sheet-scroll"):
        st.html(f"{_SCROLL}<!-- {upload.key} -->", unsafe_allow_javascript=True)


def show_cells_of_pdf(upload: Upload) -> None:
    """Draw the rows and columns that were made of a PDF, to which the controls refer."""
    marks = _Marks(upload.used_cells(), frozenset())
    _show_cells(upload.attempt, main_sheet(upload.attempt), marks)


def main_sheet(attempt: Attempt) -> Sheet:
    """Return the sheet that is at fault or was read first, as it stands in the file."""
    name = attempt.table.sheet.name if attempt.table else attempt.choices.sheet
    filled = [sheet for sheet in attempt.sheets if sheet.rows] or attempt.sheets
    return next((sheet for sheet in attempt.sheets if sheet.name == name), filled[0])


def _choose_sheet(upload: Upload, marks: _Marks) -> Sheet:
    """Let the user choose among a workbook's sheets, starting with that of the doubt."""
    sheets = {sheet.name: sheet for sheet in upload.attempt.sheets if sheet.rows}
    first = main_sheet(upload.attempt).name
    if marks.doubtful:
        first = upload.attempt.doubts[0].cells[0].sheet
    if len(sheets) == 1 or first not in sheets:
        return sheets.get(first) or next(iter(sheets.values()))
    name = st.segmented_control(
        "Sheet to look at",
        list(sheets),
        default=first,
        required=True,
        format_func=text.literal,
        key=f"import {upload.key} sheet shown",
        label_visibility="collapsed",
    )
    return sheets[name or first]


def _address(sheet: Sheet, row: Row, index: int) -> CellAddress:
    return CellAddress(sheet.name, row.number, sheet.column_number(index))


def _show_cells(attempt: Attempt, sheet: Sheet, marks: _Marks) -> list[str]:
    """Draw the sheet as a table. Return sentences on what is left out."""
    rows = _rows_to_show(sheet, marks)
    width = max(len(row.cells) for row in rows)
    lit = {address.column for address in marks.doubtful}
    indices = [i for i in range(width) if i < MOST_COLUMNS or sheet.column_number(i) in lit]
    meanings = _column_meanings(attempt, sheet, marks)

    head = ""
    for number in map(sheet.column_number, indices):
        meaning = f": {meanings[number]}" if number in meanings else ""
        head += f"<th>{letters(number)}{meaning}</th>"
    body = ""
    for row in rows:
        body += f'<tr><th scope="row">{row.number}</th>'
        for index in indices:
            address = _address(sheet, row, index)
            body += f'<td class="{marks.css_class(address)}" title="{marks.tooltip(address)}">'
            body += f"{escape(_shortened(row.at(index)))}</td>"
        body += "</tr>"
    st.html(
        '<div class="cw-sheet" tabindex="0" role="region" aria-label="The file">'
        f"<table><thead><tr><th></th>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )
    left_out = []
    if len(rows) < len(sheet.rows):
        left_out.append(f"{len(rows)} of {len(sheet.rows):,} filled rows are shown.")
    if len(indices) < width:
        left_out.append(f"{len(indices)} of {width:,} columns are shown.")
    return left_out


def _rows_to_show(sheet: Sheet, marks: _Marks) -> list[Row]:
    """Return the rows from the table's start, and those around the first doubtful cell."""

    def first_index(addresses: Mapping[CellAddress, str] | frozenset[CellAddress]) -> int:
        number = min((a.row for a in addresses if a.sheet == sheet.name), default=0)
        return sum(row.number < number for row in sheet.rows)

    if len(sheet.rows) <= MOST_ROWS:
        return sheet.rows
    start, doubtful = max(first_index(marks.used) - 2, 0), first_index(marks.doubtful)
    half = MOST_ROWS // 2
    second_start = start + half
    if marks.doubtful and not start <= doubtful < start + MOST_ROWS:
        second_start = max(doubtful - half // 2, 0)
    wanted = {*range(start, start + half), *range(second_start, second_start + half)}
    return [row for index, row in enumerate(sheet.rows) if index in wanted]


def _column_meanings(attempt: Attempt, sheet: Sheet, marks: _Marks) -> dict[int, str]:
    """Return the meaning in words of each column that has just one, by the column's number."""
    meanings = defaultdict(set)
    for address, meaning in marks.used.items():
        if address.sheet == sheet.name and meaning in WORDS:
            meanings[address.column].add(meaning)
    table = attempt.table
    # A refusal leaves no used cells, but the reader may have understood the headers by then.
    if not marks.used and table and table.sheet.name == sheet.name and not table.sheet.turned:
        for meaning, columns in attempt.assignment.items():
            for column in columns:
                meanings[table.sheet.column_number(column.index)].add(meaning)
    return {number: WORDS[one.pop()] for number, one in meanings.items() if len(one) == 1}


def _shortened(cell: Cell) -> str:
    words = " ".join(cell.text.split()) if isinstance(cell.value, str) else f"{cell.value:.7g}"
    return words if len(words) <= MOST_CHARACTERS else f"{words[:MOST_CHARACTERS]}…"


def _show_page(upload: Upload, sheet: Sheet, marks: _Marks) -> bool:
    """Draw a page of the PDF with a frame on each marked cell. Tell whether that was possible."""
    frames: dict[int, list[str]] = defaultdict(list)
    doubtful_pages = []
    for row in sheet.rows:
        for index in row.filled:
            address, box = _address(sheet, row, index), sheet.box(row.number, index)
            kind = marks.css_class(address)
            if box is None or kind not in ("cw-used", "cw-doubtful"):
                continue
            if kind == "cw-doubtful":
                doubtful_pages.append(box.page)
            position = (
                f"left: {box.left:.2%}; width: {box.right - box.left:.2%}; "
                f"top: {box.top:.2%}; height: {box.bottom - box.top:.2%}"
            )
            frames[box.page].append(
                f'<span class="{kind}" title="{marks.tooltip(address)}" style="{position}"></span>'
            )
    if not frames:
        return False

    pages = sorted(frames)
    page = min(doubtful_pages or pages)
    if len(pages) > 1:
        key = f"import {upload.key} page shown"
        page = st.selectbox("Page", pages, pages.index(page), key=key, width=120)
    try:
        if page not in upload.pages:
            upload.pages[page] = page_image(upload.data, page)
    except InputError as error:
        text.caption(f"The page cannot be shown, so here are its cells. {error}")
        return False
    picture = base64.b64encode(upload.pages[page]).decode()
    st.html(
        '<div class="cw-sheet" tabindex="0" role="region" aria-label="The file">'
        '<div class="cw-page">'
        f'<img alt="Page {page} of the file" src="data:image/png;base64,{picture}">'
        f"{''.join(frames[page])}</div></div>"
    )
    return True
