"""A location's rebound number from its blows, and its velocity from path and time."""

import statistics
from collections import defaultdict
from collections.abc import Callable, Sequence

from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.cells import Row
from corewise.reading.choices import WORDS, Choices, Unsettled
from corewise.reading.columns.column import Assignment, Column, names, which_of
from corewise.reading.columns.readings import LEAST_BLOWS
from corewise.reading.phrases.units import QUANTITIES
from corewise.reading.rows.entry import Entry

# EN 12504-2:2021: a set is void if over 20 % of its blows lie more than 25 % from the median.
MOST_STRAYS, STRAY = 0.2, 0.25
TRANSMISSIONS = ("semi_direct", "indirect", "direct")

FEW = f"No rebound number, as there are fewer than {LEAST_BLOWS} blows: {{}}."
VOID = (
    f"No rebound number, as over {100 * MOST_STRAYS:g} % of the blows lie more than "
    f"{100 * STRAY:g} % from their median: {{}}."
)

# Gives the values of a meaning's columns, row by row, read as the quantity of that name.
Reader = Callable[[str, str], list[list[float]]]


def add_readings(
    entries: list[Entry], found: Assignment, read: Reader, choices: Choices
) -> list[str]:
    for meaning in ("rebound", "upv", "time"):
        kinds = {column.stem for column in found[meaning]} - {""}
        if len(kinds) > 1 and meaning not in choices.columns:
            # Two hammers, or two kinds of transmission, do not belong into one calibration.
            raise which_of(found[meaning], meaning)
    notes = _rebounds(entries, found["rebound"], read) if found["rebound"] else []
    if found["upv"]:
        for entry, values in zip(entries, read("upv", "upv"), strict=True):
            _set(entry, "upv", values and statistics.fmean(values))
    elif found["path"] and found["time"]:
        paths, times = read("path", "path"), read("time", "time")
        for entry, path, time in zip(entries, paths, times, strict=True):
            _set(entry, "upv", path and time and path[0] / statistics.fmean(time))
        notes.append(f"The velocity is {names(found['path'])} over {names(found['time'])}.")
    for meaning in ("upv", "time"):
        if len(found[meaning]) > 1:
            notes.append(f"The {WORDS[meaning]} is the mean of {names(found[meaning])}.")
    return notes


def _rebounds(entries: list[Entry], columns: list[Column], read: Reader) -> list[str]:
    if len(columns) == 1 and not any(len(cell.numbers) > 2 for cell in columns[0].sample):
        for entry, values in zip(entries, read("rebound", "rebound"), strict=True):
            _set(entry, "rebound", values and values[0])
        return []
    if 1 < len(columns) < LEAST_BLOWS:
        raise Unsettled(
            f"A rebound number is the median of at least {LEAST_BLOWS} blows, and {names(columns)} "
            "are fewer. Choose the one column with each location's rebound number, or add it.",
            "columns",
            "rebound",
        )
    lacking = defaultdict(list)
    for entry, blows in zip(entries, read("rebound", "blow"), strict=True):
        median = statistics.median(blows or [0])
        strays = sum(abs(blow - median) > STRAY * median for blow in blows)
        if len(blows) >= LEAST_BLOWS and strays <= MOST_STRAYS * len(blows):
            _set(entry, "rebound", median)
        elif blows:
            place = f'"{entry.name}"' if entry.name else entry.sheet.row_label(entry.row)
            lacking[FEW if len(blows) < LEAST_BLOWS else VOID].append(place)
    said = f"The rebound number is the median of the blows in {names(columns, 3)}."
    return [said, *(sentence.format(listed(places)) for sentence, places in lacking.items())]


def _set(entry: Entry, meaning: str, value: float | list[float]) -> None:
    if isinstance(value, list):
        return
    quantity = QUANTITIES[meaning]
    if not quantity.fits(value):
        unit = quantity.assumed[0]
        cause = (
            f"{entry.place}: {f'{value:.4g} {unit}'.strip()} is not {quantity.what} "
            f"({f'{quantity.low:g} to {quantity.high:g} {unit}'.strip()})."
        )
        if meaning == "upv":
            raise Unsettled(f"{cause} Choose the path's unit, or correct the row.", "units", "path")
        raise InputError(f"{cause} Correct the blows.")
    entry.numbers[meaning] = round(value, 9)


def check_transmission(entries: list[Entry], rows: Sequence[Row], unread: list[Column]) -> None:
    """Velocities through a member and along its face differ, so one region takes one kind."""
    for column in (c for c in unread if not c.numbers):
        kinds = defaultdict(set)
        for entry, row in zip(entries, rows, strict=True):
            topics = row.at(column.index).words.topics if "upv" in entry.numbers else ()
            kinds[entry.region].update([kind for kind in TRANSMISSIONS if kind in topics][:1])
        if any(len(found) > 1 for found in kinds.values()):
            raise InputError(
                f"By {column.name}, the velocities of one region are from several kinds of "
                "transmission, which one calibration cannot mix. Keep those of one kind."
            )
