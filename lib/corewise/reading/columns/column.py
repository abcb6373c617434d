"""A table's columns, each with what its header says and a sample of its cells."""

import re
from dataclasses import dataclass
from functools import cached_property

from corewise.printing.notation import listed
from corewise.reading.cells import EMPTY, Cell
from corewise.reading.choices import WORDS, Unsettled
from corewise.reading.phrases.headers import Header
from corewise.reading.sheets.grid import quoted
from corewise.reading.tables.table import Table

SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Column:
    """`label` is such as "column C". `cells` are those of the first rows, empty or not.

    `note` says why the numbers overruled the header, where they did.
    """

    index: int
    label: str
    header: str
    said: Header
    cells: tuple[Cell, ...] = ()
    note: str = ""

    @property
    def name(self) -> str:
        return quoted(self.header) if self.header else self.label

    @cached_property
    def sample(self) -> list[Cell]:
        return [cell for cell in self.cells if cell is not EMPTY]

    @cached_property
    def numbers(self) -> list[float]:
        return [cell.number.value for cell in self.cells if cell.number]

    @property
    def is_numeric(self) -> bool:
        attempts = (cell.is_attempt for cell in self.sample)
        return bool(self.numbers) and 2 * sum(attempts) >= len(self.sample)

    @property
    def is_counter(self) -> bool:
        values = self.numbers
        return len(values) > 1 and values == [i + 1 for i in range(len(values))]

    @property
    def stem(self) -> str:
        """The same for "d1" and "d2", or "Length a" and "Length b"."""
        return re.sub(r"\d|\b([a-c]|i{1,3})$| ", "", self.said.words)


Assignment = dict[str, list[Column]]


def unassigned() -> Assignment:
    return {meaning: [] for meaning in WORDS}


def columns_of(table: Table) -> list[Column]:
    """Those with a header or a value."""
    rows = table.rows[:SAMPLE_ROWS]
    # A line of text by itself is a heading or a remark, and says nothing about its column.
    rows = [row for row in rows if row.filled[1:] or row.has_number or row.first.numbers] or rows
    found = [
        Column(
            i,
            table.sheet.column_label(i),
            " ".join(header.text.split()),
            header.said,
            tuple(row.at(i) for row in rows),
        )
        for i, header in enumerate(table.headers)
    ]
    return [column for column in found if column.header or column.sample]


def meant(columns: list[Column], *meanings: str | None) -> list[Column]:
    return [column for column in columns if column.said.meaning in meanings]


def best_of(columns: list[Column]) -> list[Column]:
    """Those of the best rank. An empty column gives way to one with values."""
    filled = [column for column in columns if column.sample] or columns
    best = min((column.said.rank for column in filled), default=0)
    return [column for column in filled if column.said.rank == best]


def names(columns: list[Column], most: int = 6) -> str:
    return listed([*dict.fromkeys(column.name for column in columns)], most)


def which_of(columns: list[Column], meaning: str) -> Unsettled:
    several = ", or several if each is a region" if meaning == "strength" else ""
    every = listed([column.name for column in columns])
    return Unsettled(
        f"The {WORDS[meaning]} could be in any of {every}. Choose one{several}.", "columns", meaning
    )
