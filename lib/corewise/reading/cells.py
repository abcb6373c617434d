"""The second stage: each cell is parsed once, and later stages only ask it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

from corewise.reading.languages import Wording
from corewise.reading.phrases import headers, labels, numerals, units
from corewise.reading.phrases.spacing import plain_spaces
from corewise.reading.sheets.grid import Grid, RawRow, Value, as_text, quoted

LONGEST_HEADING = 40

# Most cells are numbers or names like "K12", and are spared the search for words.
_CORE_NAME = re.compile(r"[^\W\d]{0,2}[ \d.,-]*\d")
_LIKE_A_VALUE = re.compile(r"[<>≤≥~≈=(±+-]*\s*(\d[^\s)]*\)?( ?\S{1,6})?|inf(inity)?|∞)", re.I)
# A spreadsheet's errors have one form in every language: #DIV/0!, #ЗНАЧ!, #¿NOMBRE?, #N/A, #NV.
# LibreOffice also has Err:502, and a number that is too wide for its column shows as ###.
_ERROR = re.compile(r"#[¡¿]?[^\W\d][\w /.'-]{0,20}[!?]|#[^\W\d][/.]?[^\W\d]+\.?|#{3,}|\w+: ?5\d\d")
_DITTO_MARKS = ('"', "„", "“", "”", "''", "〃", "»", "-//-")


class Cell:
    """A cell's value, and all that it may mean. Each answer is worked out once, when asked for."""

    def __init__(self, value: Value) -> None:
        self.value = value

    def __repr__(self) -> str:
        return quoted(self.value)

    @cached_property
    def text(self) -> str:
        """Its value as text."""
        return as_text(self.value)

    @cached_property
    def number(self) -> numerals.Number | None:
        """Its number, if it holds exactly one."""
        return numerals.parse_number(self.value)

    @cached_property
    def numbers(self) -> list[numerals.Number]:
        """Its numbers, if it holds several, such as "99.8 / 100.1"."""
        return [] if self.number else numerals.parse_numbers(self.text)

    @cached_property
    def parsed_header(self) -> headers.Header:
        """What it would mean as the header of a column."""
        return headers.Header() if self.number else headers.parse_header(self.text)

    @cached_property
    def words(self) -> Wording:
        """Its words, and which of them are in the languages' lists."""
        return labels.wording_of(self.text)

    @cached_property
    def is_unit(self) -> bool:
        """Whether it is a unit and nothing else."""
        return not self.number and units.is_unit(self.text[: headers.LONGEST])

    @cached_property
    def is_blank(self) -> bool:
        """Whether it is empty, or a dash, "n/a" or the like."""
        return self._is_only_words and self.words.is_only("blank")

    @cached_property
    def is_failed(self) -> bool:
        """Whether it says that the test does not count, as "broken" does, and has no number."""
        return self._is_only_words and "failed" in self.words.topics

    @cached_property
    def is_error(self) -> bool:
        """Whether it is a spreadsheet's error, such as #DIV/0!."""
        if not _ERROR.fullmatch(self.text):
            return False
        if self.text.startswith("#"):
            return self.text == self.text.upper()
        return self.text.startswith(("Err:", "Fehler:"))

    @cached_property
    def is_date(self) -> bool:
        """Whether it starts with a date or a time of day."""
        return not self.number and labels.is_date(self.text)

    @cached_property
    def looks_like_value(self) -> bool:
        """Whether it was meant as a value, readable or not, such as "<5" or "41..3"."""
        if self.number or self.is_date or self.is_error:
            return True
        text = self.text
        if len(text) > 20 or _is_footnote(text):
            return False
        if text[:1].isalpha() and self.words.starts_with("about"):
            text = re.sub(r"^[^\W\d]+\.?", "", text)
        return bool(_LIKE_A_VALUE.fullmatch(text))

    @property
    def is_ditto(self) -> bool:
        """Whether it stands for the cell above it."""
        return self.text in _DITTO_MARKS or (self._is_label and "ditto" in self.words.topics)

    @cached_property
    def summary(self) -> str | None:
        """How surely it labels a summary row: "sure", "alone" or None, as `labels.summary` says."""
        return labels.summary(self.text, self.words) if self._is_label else None

    @cached_property
    def is_letterhead(self) -> bool:
        """Whether it is such as "Tested by A. N." or "Machine:"."""
        return self._is_label and (labels.is_key(self.text) or self.words.starts_with("letterhead"))

    @cached_property
    def is_letterhead_key(self) -> bool:
        """Whether it is nothing but a letterhead's key: "Page" is one, and "Page Street" is not."""
        return self._is_label and (
            self.text.startswith("# ")
            or labels.is_key(self.text)
            or labels.is_letterhead_alone(self.words)
        )

    @property
    def names_region(self) -> bool:
        """Whether it has a word for a part of a structure, such as "wall"."""
        return self._is_label and "place" in self.words.topics

    @cached_property
    def age(self) -> float | None:
        """The age in days that a name or a title gives, such as "7 day break"."""
        return labels.age(self.text, self.words, shortest_unit=3) if self._is_label else None

    @cached_property
    def _is_label(self) -> bool:
        return isinstance(self.value, str) and bool(self.value) and not _is_core_name(self.value)

    @property
    def _is_only_words(self) -> bool:
        """Whether it is short, and holds no number nor anything that stands for one."""
        text = self.text
        return len(text) <= numerals.LONGEST and not (re.search(r"\d|∞|##", text) or self.is_error)


EMPTY = Cell("")


def _is_core_name(text: str) -> bool:
    return bool(_CORE_NAME.fullmatch(text))


def _is_footnote(text: str) -> bool:
    """Whether a text starts as "1) with a void" does."""
    return text[1:2] == ")"


@dataclass(frozen=True)
class Row:
    """A row of cells. `number` is the one a spreadsheet shows, and an empty cell is EMPTY."""

    number: int
    cells: list[Cell]

    def at(self, index: int) -> Cell:
        """Return the cell with this index, which is EMPTY beyond the row's end."""
        return self.cells[index] if index < len(self.cells) else EMPTY

    @cached_property
    def filled(self) -> list[int]:
        """The indices of the cells that are not empty."""
        return [i for i, cell in enumerate(self.cells) if cell is not EMPTY]

    @property
    def first(self) -> Cell:
        """The first cell that is not empty."""
        return next((cell for cell in self.cells if cell is not EMPTY), EMPTY)

    @cached_property
    def has_number(self) -> bool:
        """Whether any of its cells is a number."""
        return any(cell.number for cell in self.cells)

    def heading(self, shapes: frozenset[str] = frozenset()) -> str | None:
        """Return the region that this row may name as a line of text: "Wand" or "Bauteil: Wand".

        A text with one of `shapes`, those of the cores' names, is rather a core without a result.
        """
        key, _, name = " ".join(self.cells[i].text for i in self.filled).partition(":")
        names_by_key = name.strip() and cell_of(key).parsed_header.meaning == "region"
        if names_by_key and len(self.filled) <= 2:
            return name.strip()
        cell, text = self.first, self.first.text
        if len(self.filled) != 1 or len(text) > LONGEST_HEADING:
            return None
        if text.startswith(("*", "(")) or _is_footnote(text) or cell.is_letterhead:
            return None
        if cell.looks_like_value or cell.is_blank or cell.is_failed:
            return None
        if labels.shape(text) in shapes and not cell.names_region:
            return None
        return text.rstrip(":")


Sheet = Grid[Row]


def cell_of(value: Value) -> Cell:
    """Return a new cell with this value, or EMPTY. Every kind of space becomes an ordinary one."""
    if isinstance(value, str):
        value = plain_spaces(value).strip()
    return EMPTY if value == "" else Cell(value)


class _CellsByValue(dict[Value, Cell]):
    def __missing__(self, value: Value) -> Cell:
        cell = cell_of(value)
        self[value] = cell = self.setdefault(cell.value, cell)
        return cell


def parse_sheets(grids: Iterable[Grid[RawRow]]) -> list[Sheet]:
    """Return the sheets with a Cell for each value. Equal values share one and the same Cell."""
    cells = _CellsByValue()
    sheets = []
    for grid in grids:
        rows = []
        for raw in grid.rows:
            row = Row(raw.number, [cells[value] for value in raw.values])
            if "C" in raw.values or "c" in raw.values:
                _mark_lettered_names([(row, i) for i in row.filled])
            if row.first is not EMPTY:
                rows.append(row)
        _mark_lettered_names([(row, row.cells.index(row.first)) for row in rows])
        sheets.append(replace(cast("Sheet", grid), rows=rows))
    return sheets


def _mark_lettered_names(sequence: list[tuple[Row, int]]) -> None:
    """In a run A, B, C, D the letters are names: D is no diameter there, and F no load.

    `sequence` has the row and the index of each cell along a row, or down a column.
    """
    values = [row.cells[index].value for row, index in sequence]
    for start, first in enumerate(values):
        if first not in ("A", "a"):
            continue
        end = start + 1
        while end < len(values) and values[end] == chr(ord(str(first)) + end - start):
            end += 1
        if end - start < 3:
            continue
        for row, index in sequence[start:end]:
            name = Cell(row.cells[index].value)
            name.parsed_header = headers.Header(words=name.text.lower())
            name.is_unit = False
            row.cells[index] = name
