"""A survey is of one kind: a hammer held upwards reads higher than one held level."""

import unicodedata
from collections import Counter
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
LEAST_SHARE = 0.8
# Correcting for the direction changes a rebound number by no more than this.
LARGEST_CORRECTION = 8
MOST_COLUMNS = 40
# What an earlier stage knows to be no direction.
_KNOWN = ("region", "core", "date", "age", "storage", "strength", "estimate", "rebound", "upv")

Regions = dict[str, dict[str, list[Entry]]]


def check(inquiry: Inquiry) -> None:
    """Doubt each unread column that gives the readings of one region different directions."""
    for reading in inquiry.draft.joined_tables():
        entries = [entry for entry in reading.entries if entry.has_reading]
        for column in reading.unread[:MOST_COLUMNS] if entries else ():
            if not _may_hold_directions(column, entries):
                continue
            directions = grouping.by_column(reading, column)
            mixed = _mixed_regions(directions, entries)
            if mixed and not _is_corrected(reading):
                _settle(inquiry, reading, column, directions, mixed)


def _may_hold_directions(column: Column, entries: list[Entry]) -> bool:
    """Say whether a column holds angles, or a few words that each come several times.

    One cell in five may hold something else, so that a slip of the pen hides nothing.
    """
    if column.meaning in _KNOWN:
        return False
    counts = Counter(entry.source.at(column.index) for entry in entries)
    cells = {cell: n for cell, n in counts.items() if cell is not EMPTY and not _says_nothing(cell)}
    angles = {cell: angle for cell in cells if (angle := _angle(cell)) in ANGLES}
    if angles and sum(cells[cell] for cell in angles) >= LEAST_SHARE * sum(cells.values()):
        # 30 and 60 alone may as well be lengths.
        return bool(set(angles.values()) - {30, 60})
    return _may_hold_words(column, entries, cells)


def _may_hold_words(column: Column, entries: list[Entry], cells: dict[Cell, int]) -> bool:
    """Say whether two or three words fill a column. `cells` has the count of each cell."""
    # Remarks on single rows seldom start in the first, and words beside cores describe those.
    if entries[0].source.at(column.index) is EMPTY or all(entry.is_tested for entry in entries):
        return False
    words: Counter[str] = Counter()
    for cell, count in cells.items():
        if not (cell.number or cell.is_date):
            words[cell.text.casefold()] += count
    commonest = words.most_common(min(MOST_WORDS, len(entries) // 2))
    covered = sum(count for _, count in commonest)
    return len(commonest) > 1 and covered >= LEAST_SHARE * sum(cells.values())


def _says_nothing(cell: Cell) -> bool:
    is_arrow = "ARROW" in unicodedata.name(cell.text[0], "")
    return not (cell.number or is_arrow) and (cell.is_blank or cell.is_ditto)


def _angle(cell: Cell) -> float | None:
    number = cell.number or Cell(cell.text.rstrip("°º˚ ")).number
    return abs(number.value) if number else None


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
    is_named_so = corrected and "converted" in corrected.topics
    is_chosen = "rebound" in inquiry.choices.columns
    if corrected and is_named_so and not is_chosen and _is_correction(values, directions):
        _use(inquiry, corrected, values)
        text = (
            f"The rebound numbers in {corrected.name} were used: they differ from the others by "
            f"{column.name}, so they are corrected for the hammer's direction."
        )
        inquiry.draft.note("corrected-rebounds", text)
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
