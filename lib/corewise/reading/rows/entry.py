"""All that a file says about one core, and about the table that it stands in."""

from dataclasses import dataclass, field

from corewise.reading.cells import Sheet
from corewise.reading.columns.column import Assignment, Column
from corewise.reading.tables.table import Table

# The edges of one cube differ by no more than this.
EDGE_SPREAD = 1.05


@dataclass(slots=True)
class Entry:
    """`numbers` are by meaning, and `age` is in days with the words for it.

    `basis` may also be "unknown", which is converted but not said to what, or "headed": under a
    header that says cylinder, which may mean no more than the shape of a core.
    """

    sheet: Sheet
    row: int
    region: str
    name: str
    numbers: dict[str, float] = field(default_factory=dict)
    edges: tuple[float, ...] = ()
    rebar: bool | None = None
    basis: str | None = None
    failed: bool = False
    age: tuple[float, str] | None = None
    dry: bool = False
    sheet_number: int | None = None

    @property
    def place(self) -> str:
        return self.sheet.place(self.row)

    @property
    def only_surveyed(self) -> bool:
        has = self.numbers.keys()
        return has.isdisjoint(("strength", "load")) and not has.isdisjoint(("rebound", "upv"))

    @property
    def is_cube(self) -> bool:
        return bool(self.edges) and max(self.edges) <= EDGE_SPREAD * min(self.edges)


@dataclass(frozen=True)
class Found:
    """What was read from one table, in which `units`, and the columns left `unread`."""

    table: Table
    assignment: Assignment
    entries: list[Entry]
    units: dict[str, str]
    notes: list[str]
    unread: list[Column] = field(default_factory=list)
