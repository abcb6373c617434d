"""The fifth stage: a table's rows as entries, with everything that the file says of each core."""

import statistics
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from corewise.cores.core import MAX_CORES
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.cells import EMPTY, Cell, Row, cell_of
from corewise.reading.choices import OF_READINGS, WORDS, Choices, Unsettled
from corewise.reading.columns.column import Assignment, Column, columns_of, meant, names
from corewise.reading.columns.stated_units import unit_of
from corewise.reading.phrases import headers
from corewise.reading.phrases.units import LENGTH
from corewise.reading.rows import history, readings, values
from corewise.reading.rows.entry import Entry, Found
from corewise.reading.rows.selection import CoreRow, select
from corewise.reading.sheets.grid import MAX_CELLS, MAX_ROWS, too_many
from corewise.reading.tables.table import Table

# Readings of one size that differ by more than this are not readings of one size.
READINGS_SPREAD = 1.1
MOST_STRENGTH_COLUMNS = 1000
_MEASURED = ("strength", "diameter", "height", "load", "mass", "h_over_d", "factor")


def read_table(table: Table, found: Assignment, choices: Choices) -> Found:
    """Readings that nobody asked for do not stand in the way of the cores beside them."""
    cores_alone: Assignment = found | {meaning: [] for meaning in OF_READINGS}
    if len(found["strength"]) > 1:
        _check_size(table, found["strength"])
        return _read_table(table, cores_alone, choices)
    try:
        return _read_table(table, found, choices)
    except InputError as error:
        asked = choices.survey or set(OF_READINGS) & {*choices.columns, *choices.units}
        if asked or cores_alone == found or len(table.rows) > MAX_CORES:
            raise
        cause = error.question if isinstance(error, Unsettled) else error
    read = _read_table(table, cores_alone, choices)
    return replace(read, notes=[f"The survey's readings were left out. {cause}", *read.notes])


def _read_table(table: Table, found: Assignment, choices: Choices) -> Found:
    entries: list[Entry] = []
    units: dict[str, str] = {}
    notes: list[str] = []
    used = {column.index for columns in found.values() for column in columns}
    unread = [column for column in columns_of(table) if column.index not in used and column.sample]
    several = len(found["strength"]) > 1
    settled = several or choices.survey or "strength" in choices.columns
    spare = [] if settled else [c for c in meant(unread, "strength") if _is_spare(c, found)]
    of_survey = found["rebound"] + found["upv"] + found["time"]
    for value in found["strength"] or found["load"] or of_survey[:1]:
        chosen, skipped = select(table, found, value, spare, unread)
        if several:
            chosen = _under(value, chosen, found)
        elif _header_names_region(value):
            name = headers.without_unit(value.header)
            chosen = [core._replace(region=core.region or name) for core in chosen]
        if len(entries) + len(chosen) > MAX_CORES:
            raise too_many()
        own = found | {"strength": [value]} if found["strength"] else found
        read = read_rows(table, own, chosen, choices)
        for column in spare:
            if filled_in := _fill_in(read, column, chosen, choices):
                notes += filled_in
                unread.remove(column)
        _add_history(read, chosen, unread, choices)
        entries += read.entries
        units |= read.units
        notes += skipped + read.notes
    if several and found["region"]:
        entries.sort(key=lambda entry: entry.row)
    if choices.survey:
        if empty := [e.sheet.row_label(e.row) for e in entries if not e.only_surveyed]:
            notes.append(f"Rows without a reading were skipped: {listed(empty)}.")
        entries = [entry for entry in entries if entry.only_surveyed]
    unread = [c for c in unread if not (c.sample[0].is_unit and c.sample[0].said.unit)]
    notes = _column_notes(found, unread, choices) + notes
    return Found(table, found, entries, units, notes, unread)


def _check_size(table: Table, strengths: list[Column]) -> None:
    """Each strength column is a pass over all rows, so too much is refused before the first."""
    indices = {column.index for column in strengths}
    filled = sum(len(indices.intersection(row.filled)) for row in table.rows)
    if filled > MAX_ROWS or len(strengths) * len(table.rows) > MAX_CELLS:
        raise too_many()
    if len(strengths) > MOST_STRENGTH_COLUMNS:
        raise InputError(
            f"The table has over {MOST_STRENGTH_COLUMNS:,} columns of strengths. Give each core "
            "a row of its own."
        )


def _is_spare(column: Column, found: Assignment) -> bool:
    """A strength on a basis of its own. Beside readings, it may be an estimate from them."""
    return bool(column.said.basis) and not any(found[meaning] for meaning in OF_READINGS)


def _fill_in(read: Found, column: Column, chosen: list[CoreRow], choices: Choices) -> list[str]:
    """A core that has a strength only in `column` gets that one, on its basis."""
    lacking = [
        i
        for i, entry in enumerate(read.entries)
        if not (entry.failed or {"strength", "load"} & entry.numbers.keys())
        and (number := chosen[i].row.at(column.index).number)
        and number.value
    ]
    if not lacking:
        return []
    own = read.assignment | {"strength": [column], "factor": []}
    again = read_rows(read.table, own, [chosen[i] for i in lacking], choices)
    for i, entry in zip(lacking, again.entries, strict=True):
        read.entries[i] = entry
    places = listed([entry.sheet.row_label(entry.row) for entry in again.entries])
    return [f"The strength comes from {column.name}, on that basis, in {places}.", *again.notes]


def _add_history(
    read: Found, chosen: list[CoreRow], unread: list[Column], choices: Choices
) -> None:
    table, found, rows = read.table, read.assignment, [core.row for core in chosen]
    if found["upv"] or found["time"]:
        readings.check_transmission(read.entries, rows, unread)
    if choices.survey:
        return
    ageless = "age" in choices.columns and not found["age"]
    ages = [None] * len(rows) if ageless else history.ages(table, found, chosen)
    dry = history.stored_dry(table, unread, rows)
    for entry, age, is_dry in zip(read.entries, ages, dry, strict=True):
        entry.age, entry.dry = age, is_dry


def _header_names_region(column: Column) -> bool:
    vague = column.said.meaning is None or column.said.rank == headers.BY_UNIT
    return vague and "place" in column.said.topics


def _under(column: Column, chosen: list[CoreRow], found: Assignment) -> list[CoreRow]:
    """The cores in one of several strength columns. Its header names their region, or the core."""
    name = headers.without_unit(column.header) or column.label
    if sum(other.header == column.header for other in found["strength"]) > 1 and column.header:
        name = f"{name} ({column.label})"
    cores = [core for core in chosen if core.row.at(column.index) is not EMPTY]
    one_line = all(len(c.sample) <= 1 for c in found["strength"]) and not Cell(name).names_region
    if found["region"] or one_line or column.said.meaning == "core":
        label = cell_of(name)
        return [core._replace(region=core.region or core.label.text, label=label) for core in cores]
    return [core._replace(region=name) for core in cores]


def read_rows(
    table: Table, found: Assignment, chosen: Sequence[CoreRow], choices: Choices
) -> Found:
    sheet, rows = table.sheet, [core.row for core in chosen]
    entries = [Entry(sheet, core.row.number, core.region, core.label.text) for core in chosen]
    numeric = [column for meaning in (*_MEASURED, *OF_READINGS) for column in found[meaning]]
    usual = choices.decimal or values.decimal_mark(sheet, rows, numeric)
    untested = _untested(rows, found)
    units: dict[str, str] = {}
    notes: list[str] = []

    def read(meaning: str, quantity: str) -> list[list[float]]:
        """Row by row, the values in all columns of this meaning."""
        taken: list[list[float]] = [[] for _ in rows]
        zeros = {row.number for row in rows} if meaning in OF_READINGS else untested
        for column in found[meaning]:
            mark = usual or values.decimal_mark(sheet, rows, [column])
            unit = unit_of(table, found, column, meaning, choices)
            single = rows
            if quantity in ("blow", "edge") and len(found[meaning]) == 1:
                single = _split(rows, column, LENGTH.get(unit or "", 1), taken)
            got = values.read_numbers(sheet, single, column, quantity, unit, mark, zeros)
            for own, value in zip(taken, got.values, strict=True):
                own += () if value is None else (value,)
            units[meaning] = got.unit
            notes.extend(got.notes)
        return taken

    for meaning in (meaning for meaning in _MEASURED if found[meaning]):
        for entry, present in zip(entries, read(meaning, meaning), strict=True):
            if present:
                entry.numbers[meaning] = _mean(present, entry, meaning)
    for entry, edges in zip(entries, read("edge", "edge"), strict=True) if found["edge"] else ():
        entry.edges = tuple(edges)
    notes += readings.add_readings(entries, found, read, choices)
    rebar = cache(values.rebar)
    for entry, row in zip(entries, rows, strict=True):
        for column in found["strength"]:
            entry.failed = "strength" not in entry.numbers and row.at(column.index).is_failed
            entry.basis = _basis(column) if "strength" in entry.numbers else None
        for column in found["rebar"]:
            entry.rebar = rebar(row.at(column.index))
        for column in found["basis"]:
            entry.basis = values.basis(entry.place, row.at(column.index)) or entry.basis
    return Found(table, found, entries, units, notes)


def _split(rows: list[Row], column: Column, scale: float, taken: list[list[float]]) -> list[Row]:
    """Takes the cells that hold three or more numbers, and leaves their rows empty."""
    rest = []
    for row, own in zip(rows, taken, strict=True):
        numbers = row.at(column.index).numbers
        if len(numbers) > 2:
            own += [n.value * LENGTH.get(numbers[-1].unit or "", scale) for n in numbers]
        rest.append(Row(row.number, []) if own else row)
    return rest


def _untested(rows: list[Row], found: Assignment) -> set[int]:
    """The rows without a load, in a table of strengths that has loads."""
    if not (found["strength"] and found["load"]):
        return set()
    loads = (row.at(found["load"][0].index).number for row in rows)
    lacking = {row.number for row, n in zip(rows, loads, strict=True) if not (n and n.value)}
    return lacking if len(lacking) < len(rows) else set()


def _basis(column: Column) -> str | None:
    said = column.said
    return "headed" if said.basis == "cylinder" and "converted" not in said.topics else said.basis


def _mean(taken: list[float], entry: Entry, meaning: str) -> float:
    if len(taken) == 1:
        return taken[0]
    if max(taken) > READINGS_SPREAD * min(taken):
        raise InputError(
            f"{entry.place}: the readings of the {meaning} run from {min(taken):g} to "
            f"{max(taken):g} mm, too far apart to average. Correct them, or choose one column."
        )
    return round(statistics.fmean(taken), 9)


def _column_notes(found: Assignment, unread: list[Column], choices: Choices) -> list[str]:
    strengths = found["strength"]
    notes = [column.note for column in strengths if column.note]
    if len(strengths) > 1:
        notes.append(f"Strengths were read from {len(strengths)} columns: {names(strengths)}.")
    elif found["load"] and not strengths:
        load = names(found["load"])
        notes.append(f"Strengths are the failure load in {load} over the cross-section.")
    elif any(c.said.meaning != "strength" or c.said.rank >= headers.BY_UNIT for c in strengths):
        notes.append(f"The values in {names(strengths)} were taken as compressive strengths.")
    for column in strengths:
        if _basis(column) in ("cylinder", "cube"):
            notes.append(
                f"By its header, {column.name} is on the {column.said.basis} basis already, "
                "whatever the shape of the cores."
            )
    for meaning in ("diameter", "height"):
        if len(found[meaning]) > 1:
            notes.append(f"The {meaning} is the mean of {names(found[meaning])}.")
    for meaning in ("rebound", "upv"):
        doubtful = [c for c in found[meaning] if c.said.meaning != meaning or c.said.rank]
        if len(doubtful) == len(found[meaning]) == 1 and meaning not in choices.columns:
            notes.append(f"Each value in {names(doubtful)} was taken as a {WORDS[meaning]}.")
    if choices.survey and (passed := meant(unread, "strength", "estimate")):
        notes.append(f"A survey gives readings only, so {names(passed)} added no cores.")
    if headed := [column for column in unread if column.header]:
        notes.append(f"Not read: {names(headed, 12)}.")
    return notes
