"""Which columns hold a survey's readings: rebound numbers, single blows, velocities, times."""

from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns import testimony
from corewise.reading.columns.column import Assignment, Column, best_of, meant, names

# EN 12504-2:2021.
LEAST_BLOWS = 9


def find_readings(free: list[Column], choices: Choices) -> Assignment:
    filled = [c for c in free if c.numbers or any(cell.numbers for cell in c.sample)]
    found = {
        "rebound": _blows(filled, choices) or _of_test("rebound", filled, choices),
        "upv": _of_test("upv", filled, choices),
        "path": meant(filled, "path")[:1],
        "time": [c for c in meant(filled, "time") if c.is_numeric],
    }
    if choices.survey and not found["path"]:
        found["path"] = meant(filled, "height", "width")[:1]
    has_path = found["path"] or "path" in choices.columns
    has_time = found["time"] or "time" in choices.columns
    if (found["upv"] and "upv" not in choices.columns) or not (has_path and has_time):
        found["path"], found["time"] = [], []
    return found


def _blows(columns: list[Column], choices: Choices) -> list[Column]:
    """Nine or more: numbered by words, by figures alone, or under one merged header."""
    runs: list[list[Column]] = []
    for column in columns:
        bare = column.header.isdecimal() or not column.header
        joins = bool(runs) and column.index == runs[-1][-1].index + 1
        if joins and (bare or (column.said.meaning, column.stem) == ("rebound", runs[-1][0].stem)):
            runs[-1].append(column)
        elif column.said.meaning == "rebound" or (
            bare and choices.survey and not column.is_counter
        ):
            runs.append([column])
    return [column for run in runs if len(run) >= LEAST_BLOWS for column in run]


def _of_test(meaning: str, columns: list[Column], choices: Choices) -> list[Column]:
    named = meant(columns, meaning)
    if not choices.survey:
        named = [c for c in named if not c.said.rank or _symbol_holds(c, columns, choices)]
    if len(named) > 1:
        # The laboratory's own result outranks the few readings that it came from.
        results = [c for c in named if c.said.topics & {"mean", "converted"}]
        unnumbered = [c for c in named if not c.said.words[-1:].isdigit()]
        named = best_of(results or unnumbered or named)
        named = [c for c in named if "converted" in c.said.topics] or named
    in_several_units = len({c.said.words for c in named}) == 1 < len({c.said.unit for c in named})
    return named[:1] if in_several_units else named


def _symbol_holds(column: Column, columns: list[Column], choices: Choices) -> bool:
    """Among cores, R may as well be a strength and V a volume."""
    meaning = str(column.said.meaning)
    if meaning == "upv" and meant(columns, "mass"):
        return False
    median = meaning == "upv" or not any(value % 0.5 for value in column.numbers)
    return median and testimony.fits(column, meaning, choices)


def unnamed_readings(free: list[Column], choices: Choices) -> Assignment:
    """In a survey, a single column of numbers without a header is told by their size."""
    numeric = [column for column in free if column.is_numeric and not column.is_counter]
    if len(numeric) == 1 and not numeric[0].header:
        for meaning in ("rebound", "upv"):
            if testimony.fits(numeric[0], meaning, choices):
                return {meaning: numeric}
    raise Unsettled(
        "No column is clearly a rebound number or a pulse velocity. Those with numbers are "
        f"{names([c for c in free if c.numbers], 8) or 'none'}. Choose the readings' columns.",
        "columns",
        "rebound",
    )
