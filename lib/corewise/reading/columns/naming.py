"""Which columns name the cores, their regions and a survey's locations, where no header says."""

from itertools import groupby

from corewise.reading.cells import Cell
from corewise.reading.choices import OF_READINGS, Choices
from corewise.reading.columns.column import Assignment, Column, longest_sample, with_meaning


def assign_names(
    free: list[Column], assignment: Assignment, chosen: Assignment, choices: Choices
) -> None:
    """Complete the assignment's names. `chosen` is the part of it that the user gave.

    Text left of the values, under no known header, names regions if it repeats, and else cores.
    """
    readings = [column for meaning in OF_READINGS for column in assignment[meaning]]
    # A header such as "Wall 2" or "Core 1" may have turned out to stand over values.
    with_values = {column.index for column in assignment["strength"] + readings}
    for meaning in ("region", "core"):
        assignment[meaning] = [c for c in assignment[meaning] if c.index not in with_values]

    used = {column.index for group in assignment.values() for column in group}
    unused = [column for column in free if column.index not in used and column.sample]
    if readings and "core" not in chosen:
        _assign_locations(unused, assignment, choices)

    first_value = min(c.index for c in assignment["strength"] or assignment["load"] or readings)
    candidates = [
        column
        for column in with_meaning(unused, None, "region")
        if column.index < first_value
        and not all(cell.is_blank for cell in _names_in(column))
        and not (column.header and column.is_numeric)
        and column not in assignment["core"] + assignment["place"]
    ]
    repeating = [column for column in candidates if _repeats(column, longest_sample(free))]
    if not assignment["core"] and "core" not in chosen:
        assignment["core"] = [column for column in candidates if column not in repeating][-1:]
    if not assignment["region"] and "region" not in chosen:
        regions = [column for column in repeating if not column.header or _names_parts(column)]
        assignment["region"] = sorted(regions, key=_likeness_to_regions)[-1:]


def _assign_locations(unused: list[Column], assignment: Assignment, choices: Choices) -> None:
    """In a survey, a location's name stands in where a row has no core's name."""
    cores = assignment["core"]
    if not cores:
        assignment["core"] = with_meaning(unused, "region")[:1]
        return
    locations = [c for c in with_meaning(unused, "region", "core") if not c.is_counter][:1]
    if locations and choices.survey and cores[0].is_counter:
        assignment["core"] = locations
    else:
        assignment["place"] = locations


def _names_in(column: Column) -> list[Cell]:
    return [cell for cell in column.sample if not cell.summary]


def _repeats(column: Column, row_count: int) -> bool:
    """Whether a column's names each hold for several rows: written again, or only once."""
    names = _names_in(column)
    distinct = {cell.text for cell in names}
    return len(distinct) <= len(names) / 2 or len(names) <= row_count / 2


def _names_parts(column: Column) -> bool:
    """Whether each name has a word for a part of a structure, such as "wall"."""
    return all(cell.names_region for cell in _names_in(column))


def _likeness_to_regions(column: Column) -> tuple[bool, bool, bool]:
    """Regions differ, are parts of a structure, and come in blocks, as top and bottom do not."""
    blocks = [name for name, _ in groupby(cell.text for cell in _names_in(column))]
    return len(blocks) > 1, _names_parts(column), len(blocks) == len(set(blocks))
