"""A table's rows as entries: everything that the file says about each core."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from corewise.cores.core import MAX_CORES
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading import cells, headers, rows, values
from corewise.reading.choices import Choices
from corewise.reading.column import Assignment, Column, columns_of
from corewise.reading.grid import MAX_CELLS, MAX_ROWS, Sheet, as_text, too_many
from corewise.reading.layout import Table
from corewise.reading.stated_units import unit_of
from corewise.reading.units import QUANTITIES, known_unit

# Readings of one size that differ by more than this are not readings of one size.
READINGS_SPREAD = 1.1
MOST_STRENGTH_COLUMNS = 1000


@dataclass(slots=True)
class Entry:
    """`numbers` are by meaning. `basis` may be "unknown": converted, but not said to what."""

    sheet: Sheet
    row: int
    region: str
    name: str
    numbers: dict[str, float] = field(default_factory=dict)
    rebar: bool | None = None
    basis: str | None = None
    failed: bool = False

    @property
    def place(self) -> str:
        return self.sheet.place(self.row)


@dataclass(frozen=True)
class Found:
    """What was read from one table, and in which `units`."""

    table: Table
    assignment: Assignment
    entries: list[Entry]
    units: dict[str, str]
    notes: list[str]


def read_entries(table: Table, found: Assignment, choices: Choices) -> Found:
    entries: list[Entry] = []
    units: dict[str, str] = {}
    notes: list[str] = []
    used = {column.index for columns in found.values() for column in columns}
    several = len(found["strength"]) > 1
    if several:
        _check_size(table, found["strength"])
    spare = [] if several or "strength" in choices.columns else _converted(table, found)
    for value in found["strength"] or found["load"]:
        chosen, skipped = rows.select(table, found, value, spare)
        if several:
            chosen = _under(value, chosen, found)
        elif _header_names_region(value):
            chosen = [
                c._replace(region=c.region or headers.without_unit(value.header)) for c in chosen
            ]
        if len(entries) + len(chosen) > MAX_CORES:
            raise too_many()
        own = found | {"strength": [value]} if found["strength"] else found
        read = read_rows(table, own, chosen, choices)
        for column in spare:
            if filled_in := _fill_in(read, column, chosen, choices):
                notes += filled_in
                used.add(column.index)
        entries += read.entries
        units |= read.units
        notes += skipped + read.notes
    if several and found["region"]:
        entries.sort(key=lambda entry: entry.row)
    return Found(table, found, entries, units, _column_notes(table, found, used) + notes)


def _check_size(table: Table, strengths: list[Column]) -> None:
    """Each strength column is a pass over all rows, so too much is refused before the first."""
    indices = {column.index for column in strengths}
    filled = sum(len(indices.intersection(row.filled())) for row in table.rows)
    if filled > MAX_ROWS or len(strengths) * len(table.rows) > MAX_CELLS:
        raise too_many()
    if len(strengths) > MOST_STRENGTH_COLUMNS:
        raise InputError(
            f"The table has over {MOST_STRENGTH_COLUMNS:,} columns of strengths. Give each core "
            "a row of its own."
        )


def _converted(table: Table, found: Assignment) -> list[Column]:
    """Strength columns with a basis of their own that are not the one read."""
    said = (column for column in columns_of(table) if column not in found["strength"])
    return [c for c in said if c.said.meaning == "strength" and c.said.basis and c.sample]


def _fill_in(
    read: Found, column: Column, chosen: list[rows.CoreRow], choices: Choices
) -> list[str]:
    """A core that has a strength only in `column` gets that one, on its basis."""
    lacking = [
        i
        for i, entry in enumerate(read.entries)
        if not (entry.failed or {"strength", "load"} & entry.numbers.keys())
        and cells.number(chosen[i].row.at(column.index))
    ]
    if not lacking:
        return []
    own = read.assignment | {"strength": [column], "factor": []}
    again = read_rows(read.table, own, [chosen[i] for i in lacking], choices)
    for i, entry in zip(lacking, again.entries, strict=True):
        read.entries[i] = entry
    places = listed([entry.sheet.row_label(entry.row) for entry in again.entries])
    return [f"The strength comes from {column.name}, on that basis, in {places}.", *again.notes]


def _header_names_region(column: Column) -> bool:
    vague = column.said.meaning is None or column.said.rank == headers.BY_UNIT
    return vague and headers.names_region(column.header)


def _under(column: Column, chosen: list[rows.CoreRow], found: Assignment) -> list[rows.CoreRow]:
    """The cores in one of several strength columns. Its header names their region, or the core."""
    name = headers.without_unit(column.header) or column.label
    if sum(other.header == column.header for other in found["strength"]) > 1 and column.header:
        name = f"{name} ({column.label})"
    cores = [core for core in chosen if core.row.at(column.index) != ""]
    one_line = all(len(c.sample) <= 1 for c in found["strength"]) and not headers.names_region(name)
    if found["region"] or one_line or column.said.meaning == "core":
        return [core._replace(region=core.region or core.name, name=name) for core in cores]
    return [core._replace(region=name) for core in cores]


def read_rows(
    table: Table, found: Assignment, chosen: Sequence[rows.CoreRow], choices: Choices
) -> Found:
    sheet, lines = table.sheet, [core.row for core in chosen]
    entries = [Entry(sheet, core.row.number, core.region, core.name) for core in chosen]
    numeric = [column for meaning in QUANTITIES for column in found[meaning]]
    usual = choices.decimal or values.decimal_mark(sheet, lines, numeric)
    units, notes = {}, []
    for meaning in QUANTITIES:
        readings = []
        for column in found[meaning]:
            mark = usual or values.decimal_mark(sheet, lines, [column])
            unit = unit_of(table, found, column, meaning, choices)
            read = values.read_numbers(sheet, lines, column, meaning, unit, mark)
            readings.append(read.values)
            units[meaning] = read.unit
            notes += read.notes
        for entry, *taken in zip(entries, *readings, strict=True) if readings else ():
            if present := [value for value in taken if value is not None]:
                entry.numbers[meaning] = _mean(present, entry, meaning)
    rebar = cache(values.rebar)
    for entry, row in zip(entries, lines, strict=True):
        for column in found["strength"]:
            entry.failed = "strength" not in entry.numbers and cells.is_failed(row.at(column.index))
            entry.basis = column.said.basis if "strength" in entry.numbers else None
        for column in found["rebar"]:
            entry.rebar = rebar(row.at(column.index))
        for column in found["basis"]:
            entry.basis = values.basis(entry.place, row.at(column.index)) or entry.basis
    return Found(table, found, entries, units, notes)


def _mean(readings: list[float], entry: Entry, meaning: str) -> float:
    if len(readings) == 1:
        return readings[0]
    if max(readings) > READINGS_SPREAD * min(readings):
        raise InputError(
            f"{entry.place}: the readings of the {meaning} run from {min(readings):g} to "
            f"{max(readings):g} mm, too far apart to average. Correct them, or choose one column."
        )
    return round(statistics.fmean(readings), 9)


def _column_notes(table: Table, found: Assignment, used: set[int]) -> list[str]:
    notes = []
    strengths = found["strength"]
    names = listed([column.name for column in strengths])
    if len(strengths) > 1:
        notes.append(f"Strengths were read from {len(strengths)} columns: {names}.")
    elif not strengths:
        notes.append(
            f"Strengths are the failure load in {found['load'][0].name} over the cross-section."
        )
    elif strengths[0].said.meaning != "strength" or strengths[0].said.rank >= headers.BY_UNIT:
        notes.append(f"The values in {names} were taken as compressive strengths.")
    for column in strengths:
        if column.said.basis in ("cylinder", "cube"):
            notes.append(
                f"By its header, {column.name} is on the {column.said.basis} basis already, "
                "whatever the shape of the cores."
            )
    for meaning in ("diameter", "height"):
        if len(found[meaning]) > 1:
            notes.append(
                f"The {meaning} is the mean of {listed([c.name for c in found[meaning]])}."
            )
    others = [c for c in columns_of(table) if c.index not in used and c.header and c.sample]
    if unread := [c.name for c in others if not known_unit(as_text(c.sample[0]))]:
        notes.append(f"Not read: {listed(unread, 12)}.")
    return notes
