"""A survey is of one kind: a hammer held upwards reads higher than one held level."""

import re
import unicodedata
from collections.abc import Sequence

from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.assembly.regions import subregion
from corewise.reading.cells import EMPTY, Cell
from corewise.reading.columns.column import Column, unassigned
from corewise.reading.doubts import grouping
from corewise.reading.doubts.grouping import Grouping
from corewise.reading.doubts.inquiry import Inquiry, Suspicion, subject_on
from corewise.reading.rows import read_rows
from corewise.reading.rows.entry import Entry, TableReading
from corewise.reading.rows.selection import CoreRow

CHECK = "mixed-survey"
ANGLES = {0, 30, 45, 60, 90, 135, 180, 270}
MOST_WORDS = 3
# Correcting for the direction changes a rebound number by no more than this.
LARGEST_CORRECTION = 8
MOST_COLUMNS = 40
_ANGLE = re.compile(r"[+−-]? ?(\d+)(?:[.,]0+)? ?[°º˚]?")
# What an earlier stage knows to be no direction.
_KNOWN = ("region", "core", "date", "age", "storage", "strength", "estimate", "rebound", "upv")

Regions = dict[str, dict[str, list[Entry]]]


def check(inquiry: Inquiry) -> None:
    """Doubt each unread column that gives the readings of one region different directions."""
    for reading in inquiry.draft.joined_tables():
        entries = [entry for entry in reading.entries if entry.has_reading]
        for column in reading.unread[:MOST_COLUMNS] if entries else ():
            if not _may_hold_directions(column):
                continue
            directions = grouping.by_column(reading, column)
            mixed = _mixed_regions(directions, entries)
            if mixed and not _is_corrected(reading):
                _settle(inquiry, reading, column, directions, mixed)


def _may_hold_directions(column: Column) -> bool:
    """Say whether a column holds only angles, or a few words that each come several times."""
    if column.meaning in _KNOWN:
        return False
    cells = {cell for cell in column.sample if not _says_nothing(cell)}
    angles = set(map(_angle, cells))
    if angles <= ANGLES:
        return bool(angles - {30, 60})
    if any(cell.number or cell.is_date for cell in cells):
        return False
    words = {cell.text.casefold() for cell in cells}
    return 2 <= len(words) <= min(MOST_WORDS, len(column.cells) / 2)


def _says_nothing(cell: Cell) -> bool:
    is_arrow = "ARROW" in unicodedata.name(cell.text[0], "")
    return not (cell.number or is_arrow) and (cell.is_blank or cell.is_ditto)


def _angle(cell: Cell) -> int | None:
    match = _ANGLE.fullmatch(cell.text)
    return int(match[1]) if match else None


def _mixed_regions(directions: Grouping, entries: list[Entry]) -> Regions:
    groups = {name: directions.groups(own) for name, own in grouping.by_region(entries).items()}
    return {region: own for region, own in groups.items() if len(own) > 1}


def _is_corrected(reading: TableReading) -> bool:
    return any("converted" in column.topics for column in reading.assignment["rebound"])


def _settle(
    inquiry: Inquiry, reading: TableReading, column: Column, directions: Grouping, mixed: Regions
) -> None:
    entries = [entry for entry in reading.entries if "rebound" in entry.numbers]
    corrected, values = _other_rebounds(inquiry, reading, entries)
    is_chosen = "rebound" in inquiry.choices.columns
    if corrected and _is_correction(values, directions):
        is_after = corrected.index > reading.assignment["rebound"][0].index
        if is_after and not is_chosen:
            _use(inquiry, corrected, values)
            text = (
                f"The rebound numbers in {corrected.name} were used: they differ from the others "
                f"by {column.name}, so they are corrected for the hammer's direction."
            )
            inquiry.draft.note("corrected-rebounds", text)
            return
        if not is_after:
            # The column that was read is the later of the two, so it is the corrected one.
            return
    options = {"split": f"Split by {column.name}", "together": "Keep them together"}
    if corrected:
        options = {"corrected": f"Use the readings in {corrected.name}"} | options
    region, groups = next(iter(mixed.items()))
    readings = f'the readings of "{region}"' if region else "the readings"
    kinds = listed([f'"{name}"' for name in groups])
    sentence = (
        f"By {column.name}, {readings} are of several kinds: {kinds}. If these are directions of "
        "the hammer or of the pulse, one calibration cannot mix them."
    )
    touched = [entry for own in mixed.values() for group in own.values() for entry in group]
    suspicion = Suspicion(CHECK, sentence, directions.cells(touched), touched)
    subject = subject_on(reading.table.sheet, f"readings by {column.label}")
    answer = inquiry.ask(suspicion, subject, options)
    if answer == "corrected" and corrected:
        _use(inquiry, corrected, values)
    elif answer == "split":
        _split(inquiry, mixed)


def _other_rebounds(
    inquiry: Inquiry, reading: TableReading, entries: Sequence[Entry]
) -> tuple[Column | None, dict[Entry, float]]:
    """Return the last unread column that is near the rebound numbers, with its values."""
    rows = [CoreRow(entry.source, "", EMPTY) for entry in entries]
    for column in reversed(reading.unread[:MOST_COLUMNS]):
        if (
            not column.is_numeric
            or column.parsed_header.unit
            or column.meaning in ("strength", "estimate")
        ):
            continue
        assignment = unassigned() | {"rebound": [column]}
        try:
            again = read_rows(reading.table, assignment, rows, inquiry.choices).entries
        except InputError:
            continue
        values = {
            e: other.numbers.get("rebound", 0) for e, other in zip(entries, again, strict=True)
        }
        gaps = [abs(value - entry.numbers["rebound"]) for entry, value in values.items()]
        if 0 < max(gaps, default=0) <= LARGEST_CORRECTION:
            return column, values
    return None, {}


def _is_correction(values: dict[Entry, float], directions: Grouping) -> bool:
    """Say whether `values` equal the readings in one direction, and are shifted in all others."""
    signs = []
    for group in directions.groups(list(values)).values():
        gaps = [values[entry] - entry.numbers["rebound"] for entry in group]
        signs.append({(gap > 0) - (gap < 0) for gap in gaps})
    return signs.count({0}) == 1 and all(len(own) == 1 for own in signs)


def _use(inquiry: Inquiry, column: Column, values: dict[Entry, float]) -> None:
    """Take the rebound numbers from another column."""
    for entry, value in values.items():
        entry.numbers["rebound"] = value
    for reading in inquiry.draft.all_tables:
        if any(entry in values for entry in reading.entries):
            reading.unread[:] = [c for c in reading.unread if c.index != column.index]
            reading.assignment["rebound"] = [column]


def _split(inquiry: Inquiry, mixed: Regions) -> None:
    """Keep the kind with the most cores in each region, and make each other kind a region."""
    pairings = inquiry.draft.surveys
    drilled = {location for pairing in pairings for location in pairing.cores}
    moved = set()
    for region, groups in mixed.items():
        counts = {
            name: sum(entry.is_tested or entry in drilled for entry in group)
            for name, group in groups.items()
        }
        kept = max(counts, key=counts.__getitem__)
        for name in groups.keys() - {kept}:
            for entry in groups[name]:
                entry.region = subregion(region, name)
                moved.add(entry)
    for pairing in pairings:
        pairing.cores = {spot: core for spot, core in pairing.cores.items() if spot not in moved}
