"""A file that has been read: its cores, and which cells they came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from corewise.cores.table import CoreTable
from corewise.printing import notation
from corewise.printing.notation import listed
from corewise.reading.address import CellAddress, address_of
from corewise.reading.cells import EMPTY
from corewise.reading.choices import WORDS
from corewise.reading.rows.entry import Entry, TableReading

MOST_ORIGINS = 3


@dataclass(frozen=True)
class Reading:
    """The cores, the tables that they came from, and the index of each entry's core."""

    cores: CoreTable
    sources: tuple[TableReading, ...]
    index_of: Mapping[Entry, int]

    @property
    def origins(self) -> list[str]:
        """What was read from where: a sentence per table, for the first few."""
        sentences = list(map(_origin, self.sources[:MOST_ORIGINS]))
        if len(self.sources) > MOST_ORIGINS:
            sentences.append(f"Further tables read: {len(self.sources) - MOST_ORIGINS:,}.")
        return sentences

    def used_cells(self) -> dict[CellAddress, str]:
        """Return each cell that was used, with its meaning (a key of `WORDS`) or "header"."""
        used = {}
        for source in self.sources:
            table = source.table
            for meaning, columns in source.assignment.items():
                for column in columns:
                    if table.header_row:
                        used[address_of(table.sheet, table.header_row, column.index)] = "header"
                    for entry in source.entries:
                        is_others = meaning == "strength" and column.index != entry.value_index
                        if not is_others and entry.source.at(column.index) is not EMPTY:
                            used[entry.address(column.index)] = meaning
            for entry in source.entries:
                if "strength" in entry.numbers:
                    used.setdefault(entry.address(), "strength")
        return used

    def cells_of(self, indices: Iterable[int]) -> tuple[CellAddress, ...]:
        """Return the cells with the results of the cores at these indices."""
        wanted = set(indices)
        return tuple(entry.address() for entry, index in self.index_of.items() if index in wanted)


def _origin(source: TableReading) -> str:
    return f"Read {_counts(source)} from {_rows(source)}: {_columns(source)}."


def _counts(source: TableReading) -> str:
    """Return such as "2 cores and 12 surveyed locations"."""
    locations = sum(entry.only_surveyed for entry in source.entries)
    counts = []
    if cores := len(source.entries) - locations:
        counts.append(notation.cores(cores))
    if locations:
        counts.append(f"{locations:,} surveyed location{'s' if locations > 1 else ''}")
    return " and ".join(counts)


def _rows(source: TableReading) -> str:
    """Return such as 'sheet "Wall", rows 2 to 9'."""
    sheet = source.table.sheet
    numbers = [entry.row for entry in source.entries]
    kind, first = sheet.row_label(min(numbers)).split()
    last = sheet.row_label(max(numbers)).split()[1]
    span = f"{kind} {first}" if first == last else f"{kind}s {first} to {last}"
    return f'sheet "{sheet.name}", {span}' if sheet.name else span


def _columns(source: TableReading) -> str:
    parts = []
    for meaning, words in WORDS.items():
        if columns := source.assignment[meaning]:
            unit = f" in {source.units[meaning]}" if source.units.get(meaning) else ""
            parts.append(f"{words}{unit} from {listed([column.name for column in columns], 3)}")
    return "; ".join(parts)
