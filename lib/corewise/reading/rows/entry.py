"""All that a file says about one core, and about the table that it stands in."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from corewise.reading.address import CellAddress, address_of
from corewise.reading.cells import Cell, Row, Sheet
from corewise.reading.columns.column import Assignment, Column
from corewise.reading.tables.table import Table

# The edges of one cube differ by no more than this.
EDGE_SPREAD = 1.05

# Why a row of a table is no core. "equals-mean" is a summary that is told by its value alone.
SkipReason = Literal["summary", "equals-mean", "after-summary", "other-test", "text", "answer"]


class Age(NamedTuple):
    """A core's age at its test. `unit` is the one that the file uses, or "" if it names none."""

    days: float
    unit: str


@dataclass(slots=True, eq=False)
class Entry:
    """One core or surveyed location, while it is being read.

    source: its row of the table. Its result stands at `value_index` in that row.
    numbers: its values by meaning, in MPa, mm, kN, g and km/s.
    basis: "cylinder" or "cube". "unknown" is converted, but the file does not say to what.
        "headed" is under a header that says cylinder, which may only mean the shape of a core.
    """

    sheet: Sheet
    source: Row
    value_index: int
    region: str
    name: str
    numbers: dict[str, float] = field(default_factory=dict)
    edges: tuple[float, ...] = ()
    rebar: bool | None = None
    basis: str | None = None
    failed: bool = False
    age: Age | None = None
    dry: bool = False
    sheet_number: int | None = None
    remark: str = ""
    location: str = ""

    @property
    def row(self) -> int:
        """The number of its row."""
        return self.source.number

    @property
    def row_label(self) -> str:
        """Such as "row 7", or "column C" where the cores run across."""
        return self.sheet.row_label(self.row)

    @property
    def where(self) -> str:
        """Such as 'Sheet "Wall", row 7', to start a sentence with."""
        return self.sheet.describe(self.row)

    @property
    def value_cell(self) -> Cell:
        """The cell with its result."""
        return self.source.at(self.value_index)

    def address(self, index: int | None = None) -> CellAddress:
        """Return the address of the cell at `index` in its row, or else of its result."""
        return address_of(self.sheet, self.row, self.value_index if index is None else index)

    @property
    def is_tested(self) -> bool:
        """Whether it has a strength or a failure load that counts."""
        return not self.failed and ("strength" in self.numbers or "load" in self.numbers)

    @property
    def has_reading(self) -> bool:
        """Whether it has a rebound number or a pulse velocity."""
        return "rebound" in self.numbers or "upv" in self.numbers

    @property
    def only_surveyed(self) -> bool:
        """Whether it has a reading, but neither a strength nor a load."""
        return self.has_reading and "strength" not in self.numbers and "load" not in self.numbers

    @property
    def is_cube(self) -> bool:
        """Whether it has edges, and these are all but equal."""
        return bool(self.edges) and max(self.edges) <= EDGE_SPREAD * min(self.edges)

    @property
    def slenderness(self) -> float | None:
        """Height over diameter, if it is known."""
        if "height" in self.numbers and "diameter" in self.numbers:
            return self.numbers["height"] / self.numbers["diameter"]
        return self.numbers.get("h_over_d")


@dataclass(frozen=True, eq=False)
class TableReading:
    """What was read from one table and in which `units`, and what was left.

    `unread` are the columns that were not used, and `skipped` the rows, by their numbers.
    """

    table: Table
    assignment: Assignment
    entries: list[Entry]
    units: dict[str, str]
    notes: list[str]
    unread: list[Column] = field(default_factory=list)
    skipped: dict[int, SkipReason] = field(default_factory=dict)


def value_columns(assignment: Assignment) -> list[Column]:
    """Return the columns with a table's results: strengths, or else loads, or else readings."""
    readings = assignment["rebound"] + assignment["upv"] + assignment["time"]
    return assignment["strength"] or assignment["load"] or readings[:1]
