"""A table's columns, each with what its header says and a sample of its cells."""

from dataclasses import dataclass

from corewise.printing.notation import listed
from corewise.reading import cells, headers
from corewise.reading.choices import Unsettled
from corewise.reading.grid import Cell, quoted
from corewise.reading.layout import Table

SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Column:
    """`label` is such as "column C". `sample` holds the first cells that are not empty."""

    index: int
    label: str
    header: str
    said: headers.Header
    sample: tuple[Cell, ...]

    @property
    def name(self) -> str:
        return quoted(self.header) if self.header else self.label

    @property
    def numbers(self) -> list[float]:
        return [found.value for cell in self.sample if (found := cells.number(cell))]

    @property
    def is_numeric(self) -> bool:
        return bool(self.numbers) and 2 * sum(map(cells.is_attempt, self.sample)) >= len(
            self.sample
        )

    @property
    def is_counter(self) -> bool:
        values = self.numbers
        return len(values) > 1 and values == [i + 1 for i in range(len(values))]


Assignment = dict[str, list[Column]]


def columns_of(table: Table) -> list[Column]:
    """Those with a header or a value."""
    rows = table.rows[:SAMPLE_ROWS]
    # A line of text by itself is a heading or a remark, and says nothing about its column.
    rows = [row for row in rows if row.filled()[1:] or cells.has_number(row)] or rows
    found = []
    for i, text in enumerate(table.headers):
        sample = tuple(row.at(i) for row in rows if row.at(i) != "")
        if text or sample:
            label = table.sheet.column_label(i)
            found.append(Column(i, label, " ".join(text.split()), headers.understand(text), sample))
    return found


def best_of(meaning: str, columns: list[Column]) -> list[Column]:
    """Those of the best rank. An empty column gives way to one with values."""
    named = [column for column in columns if column.said.meaning == meaning]
    named = [column for column in named if column.sample] or named
    best = min((column.said.rank for column in named), default=0)
    return [column for column in named if column.said.rank == best]


def which_of(columns: list[Column], meaning: str) -> Unsettled:
    names = listed([column.name for column in columns])
    several = ", or several if each is a region" if meaning == "strength" else ""
    what = meaning.replace("h_over_d", "height/diameter")
    return Unsettled(
        f"The {what} could be in any of {names}. Choose one{several}.", "columns", meaning
    )
