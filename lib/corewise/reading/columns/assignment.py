"""Giving each meaning its columns: as the user chose, by the headers, and by the values."""

from collections.abc import Callable

from corewise.printing.notation import listed
from corewise.reading.choices import (
    MEANINGS,
    OF_READINGS,
    OF_SEVERAL,
    OF_SURVEY,
    UNREAD,
    WORDS,
    Choices,
    Unsettled,
)
from corewise.reading.columns import naming, sizes, value_checks
from corewise.reading.columns.column import (
    Assignment,
    Column,
    columns_of,
    differ_only_in_unit,
    longest_sample,
    of_best_rank,
    unassigned,
    which_of,
    with_meaning,
)
from corewise.reading.columns.readings import find_readings, find_unnamed_readings
from corewise.reading.columns.strength import find_strength, which_strength
from corewise.reading.languages import plain
from corewise.reading.phrases.headers import BY_LOCATION
from corewise.reading.phrases.units import QUANTITIES
from corewise.reading.sheets.grid import quoted
from corewise.reading.tables.table import Table

# Of several columns with one of these meanings, the first is read without a question.
_FIRST_WILL_DO = ("region", "core", "rebar", "basis", "mass", "remark")


def assign_columns(table: Table, choices: Choices) -> Assignment:
    """Return the columns for each meaning, or raise the question that would settle them.

    Several columns of strengths are a region each. Several of another meaning are readings of one
    value, such as two diameters.
    """
    columns = [value_checks.corrected_for_dates(column) for column in columns_of(table)]
    meanings = OF_SURVEY if choices.survey else MEANINGS
    chosen = _chosen_by_user(columns, meanings, choices)
    taken = {column.index for group in chosen.values() for column in group}
    free = sizes.corrected_for_bars(columns, choices)
    free = [column for column in free if column.index not in taken]

    assignment = unassigned() | find_readings(free, choices) | chosen
    if not choices.survey and "diameter" not in chosen:
        assignment["edge"] = sizes.find_edges(free)
    for meaning in OF_SURVEY if choices.survey else (*MEANINGS, "remark"):
        if meaning not in (*chosen, *OF_READINGS, "strength"):
            assignment[meaning] = _by_header(meaning, free, assignment, choices)
    if not choices.survey:
        _assign_results(table, columns, free, assignment, choices)
    elif not _has_readings(assignment):
        assignment |= find_unnamed_readings(free, choices)
    naming.assign_names(free, assignment, chosen, choices)
    return assignment


def _chosen_by_user(
    columns: list[Column], meanings: tuple[str, ...], choices: Choices
) -> Assignment:
    chosen = {
        meaning: _columns_called(text, meaning, columns)
        for meaning, text in choices.columns.items()
        if meaning in meanings
    }
    indices = [column.index for group in chosen.values() for column in group]
    if len(set(indices)) < len(indices):
        raise Unsettled(
            "One column is chosen for two meanings. Choose again.", "columns", "strength"
        )
    return chosen


def _columns_called(text: str, meaning: str, columns: list[Column]) -> list[Column]:
    """Return the columns that the user means by a header, a letter, "B+C" or "none"."""
    if text.strip().lower() in (UNREAD, ""):
        return []
    names = [text] if _matches(text, columns) else text.split("+")
    matches = [_matches(name, columns) for name in names]
    if any(len(match) != 1 for match in matches):
        problem = "Several columns are" if all(matches) else "No column is"
        raise Unsettled(
            f"{problem} called {quoted(text)}. Choose by header or by letter among "
            f"{listed([column.name for column in columns], 12)}.",
            "columns",
            meaning,
        )
    if len(matches) > 1 and meaning not in OF_SEVERAL:
        raise Unsettled(f"Choose one column as the {WORDS[meaning]}.", "columns", meaning)
    return [column for (column,) in matches]


def _matches(name: str, columns: list[Column]) -> list[Column]:
    """Return the columns that have this name, by the strictest comparison that finds any."""
    name, words = name.strip(), plain(name)
    comparisons: list[Callable[[Column], object]] = [
        lambda column: column.label == name,
        lambda column: column.header == name,
        lambda column: words and plain(column.header) == words,
        lambda column: words and column.parsed_header.words == words,
        lambda column: column.label.split()[1] == name.upper(),
    ]
    for has_name in comparisons:
        if matches := list(filter(has_name, columns)):
            return matches
    return []


def _by_header(
    meaning: str, free: list[Column], assignment: Assignment, choices: Choices
) -> list[Column]:
    """Return the columns whose headers give them this meaning most surely."""
    named = [column for column in with_meaning(free, meaning) if column not in assignment["edge"]]
    if meaning == "h_over_d":
        named = sizes.true_ratios(named, assignment, choices)
    if meaning in QUANTITIES:
        # Of two that are headed as diameters, one near 2.0 is a ratio.
        named = [c for c in named if value_checks.is_plausible(c, meaning, choices)] or named
    best = of_best_rank(named)
    if meaning == "region" and best and best[0].parsed_header.rank >= BY_LOCATION:
        # A location of its own for every core is no region.
        locations = {cell.text for cell in best[0].sample}
        return best[:1] if len(locations) <= longest_sample(free) * 2 / 3 else []
    if len(best) < 2 or meaning in _FIRST_WILL_DO:
        return best[:1]
    if meaning == "age":
        return ([column for column in best if "testing" in column.topics] or best)[-1:]
    if meaning == "height" and not assignment["diameter"]:
        return []
    return _among_several(best, meaning)


def _among_several(columns: list[Column], meaning: str) -> list[Column]:
    """Return the readings to average, or their mean, or the one that was measured. Or ask."""
    means = [c for c in columns if "mean" in c.topics or c.parsed_header.words.endswith(" m")]
    readings = [column for column in columns if column not in means]
    units = {column.parsed_header.unit for column in columns} - {None}
    if meaning in OF_SEVERAL and len({c.stem for c in readings}) == 1 and len(units) < 2:
        return readings
    if len(means) == 1:
        return means
    measured = [column for column in columns if "nominal" not in column.topics]
    if len(measured) == 1 or (measured and differ_only_in_unit(columns)):
        return measured[:1]
    raise which_of(columns, meaning)


def _has_readings(assignment: Assignment) -> bool:
    has_path_and_time = assignment["path"] and assignment["time"]
    return bool(assignment["rebound"] or assignment["upv"] or has_path_and_time)


def _assign_results(
    table: Table,
    columns: list[Column],
    free: list[Column],
    assignment: Assignment,
    choices: Choices,
) -> None:
    """Assign the strengths, and check what bears on them: loads, factor, ages and shape."""
    chosen = choices.columns
    if "strength" not in chosen:
        assignment["strength"] = find_strength(table, free, assignment, choices)
    has_size = assignment["diameter"] or assignment["edge"]
    if not assignment["strength"] and not (assignment["load"] and has_size):
        raise which_strength(table, columns, assignment)
    if "load" not in chosen:
        _drop_tensile_loads(free, assignment, choices)
    if "factor" not in chosen and _factor_is_the_laboratorys(columns, assignment, choices):
        assignment["factor"] = []
    if not assignment["age"] and "age" not in chosen:
        assignment["dates"] = _dates_of_casting_and_testing(free)
    sizes.check_ratio_against_sizes(assignment, choices)
    shape_is_given = assignment["diameter"] or assignment["h_over_d"] or assignment["basis"]
    if not shape_is_given and "basis" not in chosen:
        value_checks.check_one_shape(with_meaning(free, None, "other", "core"))


def _drop_tensile_loads(free: list[Column], assignment: Assignment, choices: Choices) -> None:
    """Beside tensile strengths, the loads may be theirs. Ask, if nothing else gives a strength."""
    tensile = [column for column in with_meaning(free, "tensile") if column.numbers]
    if tensile and assignment["strength"]:
        assignment["load"] = []
    elif tensile and "strength" not in choices.columns:
        raise Unsettled(
            f"Beside {tensile[0].name}, the loads in {assignment['load'][0].name} seem to be those "
            "of a tensile test. If they are from compression, choose that column as the load.",
            "columns",
            "load",
        )


def _factor_is_the_laboratorys(
    columns: list[Column], assignment: Assignment, choices: Choices
) -> bool:
    """Whether a column headed "factor" is in the strengths already, or leads to another basis."""
    bases = {column.parsed_header.basis for column in with_meaning(columns, "strength")}
    if bases & {"cube", "unknown"} or bases == {"cylinder"}:
        return True
    return value_checks.strength_includes_factor(assignment, choices)


def _dates_of_casting_and_testing(free: list[Column]) -> list[Column]:
    dates = with_meaning(free, "date")
    cast = [column for column in dates if "cast" in column.topics]
    tested = [c for c in dates if c not in cast and c.topics & {"testing", "tested"}]
    return cast + tested if len(cast) == len(tested) == 1 else []
