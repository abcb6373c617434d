"""Which column holds the tested compressive strength. Where that is unclear, the user is asked."""

import statistics
from dataclasses import replace

from corewise import remarks
from corewise.cores.conversion import CUBE_FACTOR
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns import estimates, unnamed, value_checks
from corewise.reading.columns.column import (
    Assignment,
    Column,
    list_names,
    of_best_rank,
    which_of,
    with_meaning,
)
from corewise.reading.phrases.headers import AS_TESTED, BY_UNIT, EITHER_TEST
from corewise.reading.tables.table import Table

# A strength this many times above or below every load over its area is of something else.
FAR_OFF = 1.5


def find_strength(
    table: Table, free: list[Column], assignment: Assignment, choices: Choices
) -> list[Column]:
    """Return the column of strengths, or one for each region, or none if the loads give them."""
    headed = _headed_as_strength(free)
    estimated = [c for c in headed if estimates.is_estimate(c, table, free, assignment)]
    candidates = [column for column in headed if column not in estimated]

    if confirmed := _confirmed_by_load(candidates, free, assignment, choices):
        return [confirmed]
    if not candidates:
        return [] if assignment["load"] else _without_header(table, free, estimated, assignment)

    chosen = _best_by_header(candidates, assignment)
    for column in chosen:
        _check_values(column, [c for c in candidates if c not in chosen], assignment, choices)
    if chosen:
        chosen[0] = estimates.with_note_if_possible_estimate(chosen[0], free, assignment)
    return chosen


def _headed_as_strength(free: list[Column]) -> list[Column]:
    """Return the columns whose headers name a strength: those with numbers, if any has some."""
    headed = with_meaning(free, "strength")
    return [c for c in headed if c.numbers] or [c for c in headed if c.sample] or headed


def _confirmed_by_load(
    candidates: list[Column], free: list[Column], assignment: Assignment, choices: Choices
) -> Column | None:
    """Return the column that equals load over area. It is as tested, whatever its header says."""
    equal = [
        column
        for column in candidates + with_meaning(free, None)
        if value_checks.equals_load(column, assignment, choices)
    ]
    if not equal:
        return None
    column = next((column for column in equal if not column.parsed_header.basis), equal[0])
    header = column.parsed_header
    as_tested = header._replace(meaning="strength", rank=AS_TESTED, basis=None)
    if candidates == [column] and not header.basis and header.rank < BY_UNIT:
        return replace(column, parsed_header=as_tested)
    note = f"{column.name} equals load over cross-section: it is the tested compressive strength."
    return replace(column, parsed_header=as_tested, note=remarks.reading("equals-load", note))


def _without_header(
    table: Table, free: list[Column], estimated: list[Column], assignment: Assignment
) -> list[Column]:
    """Return the strengths of a table in which no header names them, or refuse it as a survey."""
    columns = unnamed.find_strengths(table, free, assignment)
    if columns and not value_checks.rows_are_properties(columns, free):
        return columns
    estimates.refuse_survey(estimated + with_meaning(free, "estimate"), assignment)
    return []


def _best_by_header(candidates: list[Column], assignment: Assignment) -> list[Column]:
    """Prefer a strength as tested, then load over area, then a converted strength."""
    converted = [column for column in candidates if column.parsed_header.basis]
    best = of_best_rank([column for column in candidates if column not in converted])
    if best and best[0].parsed_header.rank == EITHER_TEST:
        raise _question(best[0], "may be of either test, and no load over area confirms it")
    # What is a strength by its unit alone, such as "σ1 [MPa]", yields to a load or a real name.
    if not best or best[0].parsed_header.rank >= BY_UNIT:
        if _loads_suffice(assignment):
            return []
        best = _on_best_basis(converted) or best
    return _one_or_regions(best)


def _loads_suffice(assignment: Assignment) -> bool:
    """Whether the table has loads, and the sizes to turn them into strengths on a basis."""
    if not (assignment["load"] and assignment["load"][0].sample):
        return False
    has_shape = assignment["diameter"] and (assignment["height"] or assignment["h_over_d"])
    return bool(has_shape or assignment["edge"])


def _on_best_basis(converted: list[Column]) -> list[Column]:
    """Prefer the cylinder basis to the cube basis, and that to one without a name."""
    cylinder, cube, unknown = (
        [column for column in converted if column.parsed_header.basis == basis]
        for basis in ("cylinder", "cube", "unknown")
    )
    if len(cylinder) == len(cube) == 1 and _is_converted_from(cylinder[0], cube[0]):
        header = cylinder[0].parsed_header._replace(topics=cylinder[0].topics | {"converted"})
        return [replace(cylinder[0], parsed_header=header)]
    return cylinder or cube or unknown


def _is_converted_from(cylinder: Column, cube: Column) -> bool:
    pairs = zip(cylinder.numbers, cube.numbers, strict=False)
    agree = all(abs(result - CUBE_FACTOR * source) <= 0.1 for result, source in pairs)
    return agree and "converted" not in cube.topics


def _one_or_regions(columns: list[Column]) -> list[Column]:
    """Return one column, or several that are a region each. Otherwise ask."""
    if len(columns) == 1:
        return columns
    in_mpa = [column for column in columns if column.parsed_header.unit == "MPa"]
    if len(in_mpa) == 1 and len({column.parsed_header.words for column in columns}) == 1:
        return in_mpa
    if unnamed.are_regions(columns) and len({column.header for column in columns}) > 1:
        return columns
    raise which_of(columns, "strength")


def _check_values(
    column: Column, others: list[Column], assignment: Assignment, choices: Choices
) -> None:
    """Ask for the column if its values cannot be tested strengths."""
    values = column.numbers
    if column.is_counter and len(values) > 2:
        raise _question(column, "only counts 1, 2, 3 and so on")
    if value_checks.holds_ticks(column) and "strength" not in choices.units:
        raise _question(column, f"has only marks such as {max(values):g}, which look like ticks")
    varying = [other for other in others if len(set(other.numbers)) > 1]
    if len(values) > 2 and len(set(values)) == 1 and varying:
        raise _question(column, f"is {values[0]:g} in every row, unlike {list_names(varying)}")
    ratios = list(filter(None, value_checks.ratios_to_load(column, assignment, choices)))
    is_certain = choices.units or (column.parsed_header.unit and "compressive" in column.topics)
    if len(ratios) > 2 and not is_certain and all(max(r, 1 / r) > FAR_OFF for r in ratios):
        times = statistics.median(ratios)
        raise _question(column, f"is {times:.2g} times the load over the cross-section, if in MPa")


def _question(column: Column, cause: str) -> Unsettled:
    return Unsettled(
        f"The column {column.name} {cause}. Choose the column with the compressive strengths.",
        "columns",
        "strength",
    )


def which_strength(table: Table, columns: list[Column], assignment: Assignment) -> Unsettled:
    """Return the question for a table in which neither strengths nor loads can be used."""
    where = f' of sheet "{table.sheet.name}"' if table.sheet.name else ""
    numeric = list_names([column for column in columns if column.numbers], 8) or "none"
    if assignment["load"]:
        return Unsettled(
            f"The table{where} has failure loads, but no column is clearly the strength or the "
            f"diameter. Those with numbers are {numeric}. Choose the diameter's, or add one.",
            "columns",
            "diameter",
        )
    return Unsettled(
        f"No column{where} is clearly the compressive strength of single cores. Those with numbers "
        f"are {numeric}. Choose the strength's column.",
        "columns",
        "strength",
    )
