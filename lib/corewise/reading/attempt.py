"""The stages in order, and as much as is known if one refuses, for the app to show."""

import gc
from dataclasses import dataclass, field

import pandas as pd

from corewise.cores.core import MAX_CORES
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.printing import notation
from corewise.printing.notation import listed
from corewise.reading import assembly, cells, columns, rows, sheets, tables
from corewise.reading.choices import WORDS, Choices
from corewise.reading.columns.column import Assignment
from corewise.reading.rows.entry import Found
from corewise.reading.sheets.grid import too_many
from corewise.reading.tables.table import Table


@dataclass(frozen=True)
class Reading:
    """The cores, and the tables that they came from."""

    cores: CoreTable
    sources: tuple[Found, ...]


@dataclass
class Attempt:
    """Either `reading` or `error` is set. `table` is the one at fault, or else the first."""

    choices: Choices
    sheets: list[cells.Sheet] = field(default_factory=list)
    table: Table | None = None
    assignment: Assignment = field(default_factory=dict)
    reading: Reading | None = None
    error: InputError | None = None

    @property
    def origins(self) -> list[str]:
        """What was read from where: a sentence per table, for the first few."""
        sources = self.reading.sources if self.reading else ()
        more = [f"Further tables read: {len(sources) - 3:,}."] if len(sources) > 3 else []
        return [*map(_origin, sources[:3]), *more]


def attempt(data: bytes | pd.DataFrame, choices: Choices) -> Attempt:
    result = Attempt(choices)
    # Reading makes many objects and no cycles. Searching them for cycles only costs time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        _run(result, data, choices)
    except InputError as error:
        result.error = error.with_traceback(None)
    finally:
        if collecting:
            gc.enable()
    return result


def _run(result: Attempt, data: bytes | pd.DataFrame, choices: Choices) -> None:
    result.sheets = cells.understand(sheets.load(data, choices))
    chosen, notes = tables.find_tables(result.sheets, choices)
    sources, count = [], 0
    for table in chosen:
        result.table, result.assignment = table, {}
        result.assignment = columns.assign(table, choices)
        sources.append(rows.read_table(table, result.assignment, choices))
        if (count := count + len(sources[-1].entries)) > MAX_CORES:
            raise too_many()
    filled = tuple(found for found in sources if found.entries)
    first = (filled or sources)[0]
    result.table, result.assignment = first.table, first.assignment
    result.reading = Reading(assembly.gather(sources, notes, choices), filled)


def _origin(found: Found) -> str:
    sheet = found.table.sheet
    numbers = [entry.row for entry in found.entries]
    kind, first = sheet.row_label(min(numbers)).split()
    last = sheet.row_label(max(numbers)).split()[1]
    span = f"{kind} {first}" if first == last else f"{kind}s {first} to {last}"
    where = f'sheet "{sheet.name}", {span}' if sheet.name else span
    parts = []
    for meaning, words in WORDS.items():
        if chosen := found.assignment[meaning]:
            unit = f" in {found.units[meaning]}" if found.units.get(meaning) else ""
            parts.append(f"{words}{unit} from {listed([column.name for column in chosen], 3)}")
    surveyed = sum(entry.only_surveyed for entry in found.entries)
    counts = [notation.cores(len(numbers) - surveyed)] * (surveyed < len(numbers))
    counts += [f"{surveyed:,} surveyed location{'s' * (surveyed > 1)}"] * (surveyed > 0)
    return f"Read {' and '.join(counts)} from {where}: {'; '.join(parts)}."
