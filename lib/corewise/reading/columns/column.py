"""A table's columns, each with what its header says and a sample of its cells."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

from corewise.printing.notation import listed
from corewise.reading.cells import EMPTY, Cell, Row
from corewise.reading.choices import WORDS, Unsettled
from corewise.reading.phrases.headers import Header
from corewise.reading.sheets.grid import quoted
from corewise.reading.tables.table import Table

SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Column:
    """One column of a table.

    label: such as "column C".
    cells: those of the first rows, empty or not.
    note: why the numbers overruled the header, where they did.
    """

    index: int
    label: str
    header: str
    parsed_header: Header
    cells: tuple[Cell, ...] = ()
    note: str = ""

    @property
    def name(self) -> str:
        """Its header in quotation marks, or else its label."""
        return quoted(self.header) if self.header else self.label

    @property
    def meaning(self) -> str | None:
        """The meaning of its header."""
        return self.parsed_header.meaning

    @property
    def topics(self) -> frozenset[str]:
        """The names of the word lists that have any of its header's words."""
        return self.parsed_header.topics

    @cached_property
    def sample(self) -> list[Cell]:
        """Those of its `cells` that are not empty."""
        return [cell for cell in self.cells if cell is not EMPTY]

    @cached_property
    def numbers(self) -> list[float]:
        """The numbers in its `cells`, as they are written."""
        return [cell.number.value for cell in self.cells if cell.number]

    @property
    def is_numeric(self) -> bool:
        """Whether it has numbers, and at least half of its sample looks like values."""
        values = (cell.looks_like_value for cell in self.sample)
        return bool(self.numbers) and sum(values) >= len(self.sample) / 2

    @property
    def is_counter(self) -> bool:
        """Whether its numbers are 1, 2, 3 and so on."""
        return len(self.numbers) > 1 and self.numbers == list(range(1, len(self.numbers) + 1))

    @property
    def stem(self) -> str:
        """Its header without a number: the same for "d1" and "d2", or "Length a" and "Length b"."""
        return re.sub(r"\d|\b([a-c]|i{1,3})$| ", "", self.parsed_header.words)

    def reinterpreted(self, meaning: str) -> "Column":
        """Return the column as if its header had this meaning."""
        return replace(self, parsed_header=self.parsed_header._replace(meaning=meaning))


# The columns that are read for each meaning.
Assignment = dict[str, list[Column]]


def unassigned() -> Assignment:
    """Return an assignment with no column for any meaning."""
    return {meaning: [] for meaning in WORDS}


def has_sizes(assignment: Assignment) -> bool:
    """Whether a table gives a size, a mass or a load, as only one of specimens does."""
    sizes = ("diameter", "height", "h_over_d", "edge", "mass", "load")
    return any(assignment[meaning] for meaning in sizes)


def columns_of(table: Table) -> list[Column]:
    """Return the columns of a table that have a header or a value."""
    first_rows = table.rows[:SAMPLE_ROWS]
    rows = [row for row in first_rows if not _is_line_of_text(row)] or first_rows
    columns = [
        Column(
            index,
            table.sheet.column_label(index),
            " ".join(header.text.split()),
            header.parsed_header,
            tuple(row.at(index) for row in rows),
        )
        for index, header in enumerate(table.headers)
    ]
    return [column for column in columns if column.header or column.sample]


def _is_line_of_text(row: Row) -> bool:
    """A text by itself is a heading or a remark, and says nothing about its column."""
    return len(row.filled) < 2 and not (row.has_number or row.first.numbers)


def with_meaning(columns: list[Column], *meanings: str | None) -> list[Column]:
    """Return the columns whose header has one of these meanings. None is an unknown header."""
    return [column for column in columns if column.meaning in meanings]


def of_best_rank(columns: list[Column]) -> list[Column]:
    """Return the columns whose header has the best rank. An empty one yields to one with values."""
    filled = [column for column in columns if column.sample] or columns
    best = min((column.parsed_header.rank for column in filled), default=0)
    return [column for column in filled if column.parsed_header.rank == best]


def differ_only_in_unit(columns: list[Column]) -> bool:
    """Whether the headers have the same words, but not the same unit."""
    headers = [column.parsed_header for column in columns]
    return len({h.words for h in headers}) == 1 and len({h.unit for h in headers}) > 1


def longest_sample(columns: list[Column]) -> int:
    """Return the number of filled cells in the fullest column."""
    return max((len(column.sample) for column in columns), default=0)


def list_names(columns: list[Column], most: int = 6) -> str:
    """Return the names of the columns for a sentence, each once."""
    return listed([*dict.fromkeys(column.name for column in columns)], most)


def which_of(columns: list[Column], meaning: str) -> Unsettled:
    """Return the question which of these columns has the meaning."""
    several = ", or several if each is a region" if meaning == "strength" else ""
    every = listed([column.name for column in columns])
    return Unsettled(
        f"The {WORDS[meaning]} could be in any of {every}. Choose one{several}.", "columns", meaning
    )
