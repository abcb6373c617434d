"""The second stage: each cell is understood once, and later stages only ask it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

from corewise.reading.languages import Wording
from corewise.reading.phrases import headers, labels, numerals, units
from corewise.reading.sheets.grid import Grid, Line, Value, as_text, quoted

LONGEST_HEADING = 40

# Most cells are numbers or names like "K12", and are spared the search for words.
_CORE_NAME = re.compile(r"[^\W\d]{0,2}[ \d.,-]*\d")
_ATTEMPT = re.compile(r"[<>≤≥~≈=(±+-]*\s*(\d[^\s)]*\)?( ?\S{1,6})?|inf(inity)?|∞)", re.I)
_DITTO = ('"', "„", "“", "”", "''", "〃", "»", "-//-")


class Cell:
    """All that a cell may say. Each answer is worked out when first asked for, and kept."""

    def __init__(self, value: Value) -> None:
        self.value = value

    def __repr__(self) -> str:
        return quoted(self.value)

    @cached_property
    def text(self) -> str:
        return as_text(self.value)

    @cached_property
    def number(self) -> numerals.Number | None:
        return numerals.number(self.value)

    @cached_property
    def numbers(self) -> list[numerals.Number]:
        """Those of a cell that holds several."""
        return [] if self.number else numerals.several(self.text)

    @cached_property
    def said(self) -> headers.Header:
        """What it says as a header."""
        return headers.Header() if self.number else headers.understand(self.text)

    @cached_property
    def words(self) -> Wording:
        return labels.said(self.text)

    @cached_property
    def is_unit(self) -> bool:
        return not self.number and units.is_unit(self.text[: headers.LONGEST])

    @cached_property
    def is_blank(self) -> bool:
        """Empty, or a dash, "n/a" and the like."""
        return self._is_words and self.words.is_only("blank")

    @cached_property
    def is_failed(self) -> bool:
        """Such as "broken": the test does not count. A number beside the word is the user's."""
        return self._is_words and "failed" in self.words.topics

    @cached_property
    def is_date(self) -> bool:
        return not self.number and labels.is_date(self.text)

    @cached_property
    def is_attempt(self) -> bool:
        """Whether this was meant as a value, readable or not, and is no remark: "<5", "41..3"."""
        if self.number or self.is_date:
            return True
        if len(self.text) > 20 or self.text[1:2] == ")":
            return False
        about = self.text[:1].isalpha() and self.words.starts_with("about")
        return bool(
            _ATTEMPT.fullmatch(re.sub(r"^[^\W\d]+\.?", "", self.text) if about else self.text)
        )

    @property
    def is_ditto(self) -> bool:
        return self.text in _DITTO or (self._is_label and "ditto" in self.words.topics)

    @cached_property
    def summary(self) -> str | None:
        return labels.summary(self.text, self.words) if self._is_label else None

    @cached_property
    def is_letterhead(self) -> bool:
        """Such as "Tested by A. N." or "Machine:"."""
        return self._is_label and (labels.is_key(self.text) or self.words.starts_with("letterhead"))

    @cached_property
    def is_letterhead_key(self) -> bool:
        """Stricter, for a row that has a number: "Page" is one, "Page Street" is not."""
        return self._is_label and (
            self.text.startswith("# ")
            or labels.is_key(self.text)
            or labels.is_letterhead_alone(self.words)
        )

    @property
    def names_region(self) -> bool:
        return self._is_label and "place" in self.words.topics

    @cached_property
    def age(self) -> float | None:
        """In days, where a name or a title has one: "7 day break"."""
        return labels.age(self.text, self.words, least=3) if self._is_label else None

    @cached_property
    def _is_label(self) -> bool:
        return bool(
            isinstance(self.value, str) and self.value and not _CORE_NAME.fullmatch(self.value)
        )

    @property
    def _is_words(self) -> bool:
        text = self.text
        if len(text) > numerals.LONGEST or "∞" in text or "##" in text:
            return False
        return not re.search(r"\d", text.replace("DIV/0", ""))


EMPTY = Cell("")


@dataclass(frozen=True)
class Row:
    """`number` is the one a spreadsheet shows. An empty cell is EMPTY."""

    number: int
    cells: list[Cell]

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else EMPTY

    @cached_property
    def filled(self) -> list[int]:
        return [i for i, cell in enumerate(self.cells) if cell is not EMPTY]

    @property
    def first(self) -> Cell:
        return next((cell for cell in self.cells if cell is not EMPTY), EMPTY)

    @cached_property
    def has_number(self) -> bool:
        return any(cell.number for cell in self.cells)

    def heading(self, shapes: frozenset[str] = frozenset()) -> str | None:
        """The region that a line of text may name: "Wand" or "Bauteil: Wand".

        A text with one of `shapes`, those of the cores' names, is rather a core without a result.
        """
        key, _, name = " ".join(self.cells[i].text for i in self.filled).partition(":")
        if len(self.filled) <= 2 and name.strip() and cell_of(key).said.meaning == "region":
            return name.strip()
        cell, text = self.first, self.first.text
        if (
            len(self.filled) > 1
            or len(text) > LONGEST_HEADING
            or text[0] in "*("
            or text[1:2] == ")"
        ):
            return None
        if cell.is_attempt or cell.is_blank or cell.is_failed or cell.is_letterhead:
            return None
        return text.rstrip(":") if cell.names_region or labels.shape(text) not in shapes else None


Sheet = Grid[Row]


def cell_of(value: Value) -> Cell:
    return EMPTY if value == "" else Cell(value)


class _Known(dict[Value, Cell]):
    def __missing__(self, value: Value) -> Cell:
        self[value] = cell = Cell(value)
        return cell


def understand(grids: Iterable[Grid[Line]]) -> list[Sheet]:
    """Cells with the same content are one and the same Cell."""
    known = _Known({"": EMPTY})
    sheets = []
    for grid in grids:
        rows = [Row(line.number, [known[value] for value in line.values]) for line in grid.rows]
        for row, line in zip(rows, grid.rows, strict=True):
            if "C" in line.values or "c" in line.values:
                _mark_letters([(row, i) for i in row.filled])
        _mark_letters([(row, row.cells.index(row.first)) for row in rows])
        sheets.append(replace(cast("Sheet", grid), rows=rows))
    return sheets


def _mark_letters(places: list[tuple[Row, int]]) -> None:
    """In a run A, B, C, D the letters are names: D is no diameter there, and F no load."""
    values = [row.cells[i].value for row, i in places]
    for start in (i for i, value in enumerate(values) if value in ("A", "a")):
        letters = map(chr, range(ord(str(values[start])), 128))
        run = 0
        while start + run < len(values) and values[start + run] == next(letters, None):
            run += 1
        for row, i in places[start : start + run] if run >= 3 else ():
            row.cells[i] = name = Cell(row.cells[i].value)
            name.said, name.is_unit = headers.Header(words=name.text.lower()), False
