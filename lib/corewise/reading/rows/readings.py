"""A location's rebound number from its blows, and its velocity from path and time."""

import statistics
from collections import defaultdict
from collections.abc import Callable

from corewise import remarks
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.choices import WORDS, Choices, Unsettled
from corewise.reading.columns.column import Assignment, Column, list_names, which_of
from corewise.reading.columns.readings import LEAST_BLOWS
from corewise.reading.phrases.units import QUANTITIES
from corewise.reading.rows.entry import Entry
from corewise.reading.rows.values import plausible_range

# EN 12504-2:2021: a set is void if over 20 % of its blows lie more than 25 % from the median.
MOST_STRAYS, STRAY = 0.2, 0.25
TRANSMISSIONS = ("semi_direct", "indirect", "direct")

_WHY_NO_REBOUND = {
    "too-few-blows": f"there are fewer than {LEAST_BLOWS} blows",
    "stray-blows": (
        f"over {100 * MOST_STRAYS:g} % of the blows lie more than {100 * STRAY:g} % from their "
        "median"
    ),
}

# Gives the values of a meaning's columns, row by row, read as the quantity of that name.
ReadColumns = Callable[[str, str], list[list[float]]]


def add_readings(
    entries: list[Entry], assignment: Assignment, read: ReadColumns, choices: Choices
) -> list[str]:
    """Give each entry its rebound number and its pulse velocity. Return the notes."""
    for meaning in ("rebound", "upv", "time"):
        kinds = {column.stem for column in assignment[meaning]} - {""}
        if len(kinds) > 1 and meaning not in choices.columns:
            # Two hammers, or two kinds of transmission, do not belong into one calibration.
            raise which_of(assignment[meaning], meaning)
    notes = _add_rebounds(entries, assignment["rebound"], read)
    return notes + _add_velocities(entries, assignment, read)


def _add_rebounds(entries: list[Entry], columns: list[Column], read: ReadColumns) -> list[str]:
    if not columns:
        return []
    if len(columns) == 1 and not any(len(cell.numbers) > 2 for cell in columns[0].sample):
        for entry, values in zip(entries, read("rebound", "rebound"), strict=True):
            if values:
                _set_reading(entry, "rebound", values[0])
        return []
    if 1 < len(columns) < LEAST_BLOWS:
        raise Unsettled(
            f"A rebound number is the median of at least {LEAST_BLOWS} blows, and "
            f"{list_names(columns)} are fewer. Choose the one column with each location's rebound "
            "number, or add it.",
            "columns",
            "rebound",
        )
    text = f"The rebound number is the median of the blows in {list_names(columns, 3)}."
    void_sets = _add_medians(entries, read("rebound", "blow"))
    return [remarks.reading("median-of-blows", text), *void_sets]


def _add_medians(entries: list[Entry], blows_by_row: list[list[float]]) -> list[str]:
    """Give each entry the median of its blows. Return notes on the sets that give none."""
    void = defaultdict(list)
    for entry, blows in zip(entries, blows_by_row, strict=True):
        if not blows:
            continue
        median = statistics.median(blows)
        strays = sum(abs(blow - median) > STRAY * median for blow in blows)
        label = f'"{entry.name}"' if entry.name else entry.row_label
        if len(blows) < LEAST_BLOWS:
            void["too-few-blows"].append(label)
        elif strays > MOST_STRAYS * len(blows):
            void["stray-blows"].append(label)
        else:
            _set_reading(entry, "rebound", median)
    return [
        remarks.reading(id, f"No rebound number, as {_WHY_NO_REBOUND[id]}: {listed(labels)}.")
        for id, labels in void.items()
    ]


def _add_velocities(entries: list[Entry], assignment: Assignment, read: ReadColumns) -> list[str]:
    notes: list[str] = []
    if assignment["upv"]:
        for entry, values in zip(entries, read("upv", "upv"), strict=True):
            if values:
                _set_reading(entry, "upv", statistics.fmean(values))
    elif assignment["path"] and assignment["time"]:
        all_paths, all_times = read("path", "path"), read("time", "time")
        for entry, paths, times in zip(entries, all_paths, all_times, strict=True):
            if paths and times:
                _set_reading(entry, "upv", paths[0] / statistics.fmean(times))
        path, time = list_names(assignment["path"]), list_names(assignment["time"])
        text = f"The velocity is {path} over {time}."
        notes.append(remarks.reading("velocity-from-time", text))
    for meaning in ("upv", "time"):
        if len(assignment[meaning]) > 1:
            text = f"The {WORDS[meaning]} is the mean of {list_names(assignment[meaning])}."
            notes.append(remarks.reading("mean-of-columns", text))
    return notes


def _set_reading(entry: Entry, meaning: str, value: float) -> None:
    quantity = QUANTITIES[meaning]
    if not quantity.fits(value):
        shown = f"{value:.4g} {quantity.assumed[0]}".strip()
        cause = f"{entry.where}: {shown} is not {quantity.what} ({plausible_range(quantity)})."
        if meaning == "upv":
            raise Unsettled(f"{cause} Choose the path's unit, or correct the row.", "units", "path")
        raise InputError(f"{cause} Correct the blows.")
    entry.numbers[meaning] = round(value, 9)


def check_transmission(entries: list[Entry], unread: list[Column]) -> None:
    """Refuse a region that mixes velocities through a member with those along its face."""
    for column in unread:
        if column.numbers:
            continue
        kinds_by_region = defaultdict(set)
        for entry in entries:
            topics = entry.source.at(column.index).words.topics
            kind = next((kind for kind in TRANSMISSIONS if kind in topics), None)
            if kind and "upv" in entry.numbers:
                kinds_by_region[entry.region].add(kind)
        if any(len(kinds) > 1 for kinds in kinds_by_region.values()):
            raise InputError(
                f"By {column.name}, the velocities of one region are from several kinds of "
                "transmission, which one calibration cannot mix. Keep those of one kind."
            )
