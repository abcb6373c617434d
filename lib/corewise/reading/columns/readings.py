"""Which columns hold a survey's readings: rebound numbers, single blows, velocities, times."""

from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns import value_checks
from corewise.reading.columns.column import (
    Assignment,
    Column,
    differ_only_in_unit,
    list_names,
    of_best_rank,
    with_meaning,
)

# EN 12504-2:2021.
LEAST_BLOWS = 9


def find_readings(free: list[Column], choices: Choices) -> Assignment:
    """Return the columns of rebound numbers, and of velocities or else of paths and times."""
    filled = [c for c in free if c.numbers or any(cell.numbers for cell in c.sample)]
    rebounds = _single_blows(filled, choices) or _results_of_test("rebound", filled, choices)
    velocities = _results_of_test("upv", filled, choices)
    paths = with_meaning(filled, "path")[:1]
    if choices.survey and not paths:
        paths = with_meaning(filled, "height", "width")[:1]
    times = [column for column in with_meaning(filled, "time") if column.is_numeric]

    chosen = choices.columns
    has_velocities = velocities and "upv" not in chosen
    has_both = (paths or "path" in chosen) and (times or "time" in chosen)
    if has_velocities or not has_both:
        paths, times = [], []
    return {"rebound": rebounds, "upv": velocities, "path": paths, "time": times}


def _single_blows(columns: list[Column], choices: Choices) -> list[Column]:
    """Return nine or more adjacent blows: numbered by words, by figures, or under one header."""
    runs: list[list[Column]] = []
    for column in columns:
        is_bare = column.header.isdecimal() or not column.header
        is_blow = column.meaning == "rebound"
        is_adjacent = bool(runs) and column.index == runs[-1][-1].index + 1
        if is_adjacent and (is_bare or (is_blow and column.stem == runs[-1][0].stem)):
            runs[-1].append(column)
        elif is_blow or (is_bare and choices.survey and not column.is_counter):
            runs.append([column])
    return [column for run in runs if len(run) >= LEAST_BLOWS for column in run]


def _results_of_test(meaning: str, columns: list[Column], choices: Choices) -> list[Column]:
    """Return the columns of one test. The laboratory's result outranks the readings behind it."""
    named = with_meaning(columns, meaning)
    if not choices.survey:
        named = [
            column
            for column in named
            if column.parsed_header.rank == 0 or _symbol_is_reading(column, columns, choices)
        ]
    results = [column for column in named if column.topics & {"mean", "converted"}]
    unnumbered = [column for column in named if not column.parsed_header.words[-1:].isdigit()]
    best = of_best_rank(results or unnumbered or named)
    best = [column for column in best if "converted" in column.topics] or best
    return best[:1] if differ_only_in_unit(best) else best


def _symbol_is_reading(column: Column, columns: list[Column], choices: Choices) -> bool:
    """Among cores, R may as well be a strength, and V a volume."""
    if column.meaning == "upv":
        is_volume = bool(with_meaning(columns, "mass"))
        return not is_volume and value_checks.is_plausible(column, "upv", choices)
    # A median of whole numbers is whole or half.
    are_medians = not any(value % 0.5 for value in column.numbers)
    return are_medians and value_checks.is_plausible(column, "rebound", choices)


def find_unnamed_readings(free: list[Column], choices: Choices) -> Assignment:
    """Return a survey's one column of numbers without a header, told by their size. Or ask."""
    numeric = [column for column in free if column.is_numeric and not column.is_counter]
    if len(numeric) == 1 and not numeric[0].header:
        for meaning in ("rebound", "upv"):
            if value_checks.is_plausible(numeric[0], meaning, choices):
                return {meaning: numeric}
    raise Unsettled(
        "No column is clearly a rebound number or a pulse velocity. Those with numbers are "
        f"{list_names([c for c in free if c.numbers], 8) or 'none'}. Choose the readings' columns.",
        "columns",
        "rebound",
    )
