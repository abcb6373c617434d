"""The strength is the tested one: it equals the failure load over the cross-section.

A laboratory that has corrected a strength for the core's shape has left a gap between the two.
Converting that strength again would correct it twice.
"""

import math
import statistics
from itertools import combinations
from typing import NamedTuple

from corewise.cores import conversion
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.printing.notation import listed
from corewise.reading.assembly import basis
from corewise.reading.choices import UNREAD
from corewise.reading.columns.column import Column, list_names
from corewise.reading.columns.value_checks import LOAD_TOLERANCE
from corewise.reading.doubts.inquiry import Inquiry, Suspicion, subject_on
from corewise.reading.phrases.units import FORCE, LENGTH
from corewise.reading.rows.entry import Entry, TableReading

CHECK = "strength-or-load"
# A factor is printed to two decimals, and a strength to one.
FACTOR_TOLERANCE = 0.012
# What a laboratory's correction factor may be.
LOWEST_FACTOR, HIGHEST_FACTOR = 0.6, 1.6
MOST_COLUMNS = 5
_AREAS = {f"{unit}2": scale**2 for unit, scale in LENGTH.items()}
_OPTIONS = {"strength": "Use the strength as printed", "load": "Use load over area"}


class _Loads(NamedTuple):
    """The column of the loads, and load over area (MPa) for the entries that have a strength."""

    column: Column
    stresses: dict[Entry, float]

    def ratio(self, entry: Entry) -> float:
        """Return the entry's strength divided by its load over area."""
        return entry.numbers["strength"] / self.stresses[entry]

    def differing(self) -> list[Entry]:
        """Return the entries whose strength is not their load over area, even when rounded."""
        return [
            entry
            for entry, stress in self.stresses.items()
            if abs(self.ratio(entry) - 1) > LOAD_TOLERANCE
            and round(stress) != entry.numbers["strength"]
        ]


class _Factors(NamedTuple):
    """The columns whose product the laboratory has multiplied (power 1) or divided (-1) by."""

    columns: list[Column]
    power: int

    def of(self, entry: Entry) -> float:
        """Return the factor for an entry. An empty cell counts as 1."""
        return math.prod(_number(entry, column) or 1 for column in self.columns) ** self.power


def check(inquiry: Inquiry) -> None:
    """Doubt strengths that differ from load over area, unless a column explains the gap."""
    if inquiry.choices.columns.get("load") == UNREAD:
        return
    for reading in inquiry.draft.joined_tables():
        options = _possible_loads(reading)
        if not options or not all(option.differing() for option in options):
            continue
        loads = min(options, key=lambda own: (not _factors(reading, own), len(own.differing())))
        factors = _factors(reading, loads)
        # Without its shape, a core cannot be converted in place of the laboratory's correction.
        if factors and all(map(basis.factor_by_shape, loads.stresses)):
            _use_loads(reading, loads, factors)
            text = (
                f"The laboratory has corrected its strengths by {list_names(factors.columns)}. "
                "Load over area was used, so that they are not corrected twice."
            )
            inquiry.draft.note("laboratory-factor", text)
        elif not all(basis.is_converted(e, loads.ratio(e)) for e in loads.differing()):
            _ask(inquiry, reading, loads, factors)


def _ask(inquiry: Inquiry, reading: TableReading, loads: _Loads, factors: _Factors | None) -> None:
    differing = loads.differing()
    first = differing[0]
    sentence = (
        f"In {listed([entry.row_label for entry in differing], 4)}, the strength is not the load "
        f"in {loads.column.name} over the cross-section: {first.numbers['strength']:.1f} against "
        f"{loads.stresses[first]:.1f} MPa in {first.row_label}. The laboratory may have corrected "
        "it already, or one of the two is mistyped."
    )
    if not all(map(basis.factor_by_shape, differing)):
        sentence += " No sizes were read for the shape, so load over area takes the basis you give."
    cells = [e.address(index) for e in differing for index in (e.value_index, loads.column.index)]
    subject = subject_on(reading.table.sheet, f"loads in {loads.column.label}")
    if inquiry.ask(Suspicion(CHECK, sentence, cells, differing), subject, _OPTIONS) == "load":
        _use_loads(reading, loads, factors)


def _use_loads(reading: TableReading, loads: _Loads, factors: _Factors | None) -> None:
    """Replace the strengths by load over area. Where a load is missing, undo the factor."""
    for entry in _as_printed(reading):
        if entry in loads.stresses:
            entry.numbers["strength"] = loads.stresses[entry]
        elif factors and LOWEST_FACTOR <= factors.of(entry) <= HIGHEST_FACTOR:
            entry.numbers["strength"] /= factors.of(entry)
        # A column that was read as the user's own factor has turned out to be the laboratory's.
        was_read = factors and any(c in reading.assignment["factor"] for c in factors.columns)
        if was_read and basis.factor_by_shape(entry):
            entry.numbers.pop("factor", None)


def _as_printed(reading: TableReading) -> list[Entry]:
    """Return the entries with a strength that nothing in the file calls converted."""
    return [entry for entry in reading.entries if "strength" in entry.numbers and not entry.basis]


def _possible_loads(reading: TableReading) -> list[_Loads]:
    """Return the loads that were read. Without any, unread columns are tried by their units."""
    entries = _as_printed(reading)
    stresses = {entry: stress for entry in entries if (stress := basis.load_over_area(entry))}
    if stresses:
        return [_Loads(reading.assignment["load"][0], stresses)]
    options = []
    for load_column, loads in _in_unit(reading, entries, "load", FORCE):
        for diameters in _possible_diameters(reading, entries):
            stresses = {
                entry: conversion.strength_from_load(load, diameters[entry])
                for entry, load in loads.items()
                if entry in diameters
            }
            if _are_near_strengths(stresses):
                options.append(_Loads(load_column, stresses))
    return options


def _possible_diameters(reading: TableReading, entries: list[Entry]) -> list[dict[Entry, float]]:
    """Return the diameters in mm by each column of areas, and by each that may hold diameters."""
    options = []
    for column in reading.unread:
        if scale := _AREAS.get(column.parsed_header.unit or ""):
            areas = {entry: scale * _number(entry, column) for entry in entries}
            options.append({e: math.sqrt(4 * a / math.pi) for e, a in areas.items() if 1 < a < 1e7})
    lengths = _in_unit(reading, entries, "diameter", LENGTH)
    return options[:MOST_COLUMNS] + [diameters for _, diameters in lengths]


def _in_unit(
    reading: TableReading, entries: list[Entry], meaning: str, units: dict[str, float]
) -> list[tuple[Column, dict[Entry, float]]]:
    """Return the column of this meaning, or else unread ones in such a unit, with values."""
    if columns := reading.assignment[meaning]:
        return [(columns[0], {e: e.numbers[meaning] for e in entries if meaning in e.numbers})]
    options = []
    for column in [c for c in reading.unread if c.parsed_header.unit in units][:MOST_COLUMNS]:
        scale = units[column.parsed_header.unit or ""]
        values = {entry: scale * _number(entry, column) for entry in entries}
        options.append((column, {e: value for e, value in values.items() if 1 < value < 1e5}))
    return options


def _are_near_strengths(stresses: dict[Entry, float]) -> bool:
    if not stresses or not all(MIN_STRENGTH <= s <= MAX_STRENGTH for s in stresses.values()):
        return False
    ratio = statistics.median(e.numbers["strength"] / stress for e, stress in stresses.items())
    return LOWEST_FACTOR <= ratio <= HIGHEST_FACTOR


def _number(entry: Entry, column: Column) -> float:
    number = entry.source.at(column.index).number
    return number.value if number else 0


def _factors(reading: TableReading, loads: _Loads) -> _Factors | None:
    """Return the column, or the two columns, whose factors give every gap."""
    others = reading.unread + reading.assignment["factor"]
    columns = [column for column in others if _may_hold_factors(column, loads)][:MOST_COLUMNS]
    for chosen in [*combinations(columns, 1), *combinations(columns, 2)]:
        for factors in (_Factors(list(chosen), 1), _Factors(list(chosen), -1)):
            gaps = (loads.ratio(entry) / factors.of(entry) - 1 for entry in loads.stresses)
            if all(abs(gap) <= FACTOR_TOLERANCE for gap in gaps):
                return factors
    return None


def _may_hold_factors(column: Column, loads: _Loads) -> bool:
    numbers = (_number(entry, column) or 1 for entry in loads.stresses)
    return bool(column.numbers) and all(LOWEST_FACTOR <= n <= HIGHEST_FACTOR for n in numbers)
