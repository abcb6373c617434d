"""Which column holds the tested compressive strength. Where that is in doubt, the user is asked."""

import re
import statistics
from dataclasses import replace

from corewise.cores.conversion import CUBE_FACTOR
from corewise.reading.choices import Choices, Unsettled, only_a_survey
from corewise.reading.columns import testimony
from corewise.reading.columns.column import Assignment, Column, best_of, meant, names, which_of
from corewise.reading.phrases import headers
from corewise.reading.phrases.headers import BY_UNIT, EITHER
from corewise.reading.tables.table import Table

# A strength this many times above or below every load over its area is of something else.
FAR_OFF = 1.5
_SIZES = ("diameter", "height", "h_over_d", "edge", "mass", "load")


def find_strength(
    table: Table, free: list[Column], found: Assignment, choices: Choices
) -> list[Column]:
    """None if the strengths are to come from the loads."""
    named = meant(free, "strength")
    named = [c for c in named if c.numbers] or [c for c in named if c.sample] or named
    estimates = [c for c in named if _is_estimate(c, table, free, found)]
    named = [c for c in named if c not in estimates]
    from_load = bool(found["load"] and found["load"][0].sample)
    from_load &= bool(found["diameter"] or found["edge"])
    by_load = [c for c in named + meant(free, None) if testimony.equals_load(c, found, choices)]
    if by_load:
        return [_proven(min(by_load, key=lambda c: (bool(c.said.basis), c not in named)), named)]
    if not named and not found["load"]:
        unnamed = _unnamed_strength(table, free, found)
        if unnamed and not testimony.rows_are_properties(unnamed, free):
            return unnamed
        _refuse_survey(estimates + meant(free, "estimate"), found)
    if not named:
        return []
    tested = best_of([c for c in named if not c.said.basis])
    if tested and tested[0].said.rank == EITHER:
        raise _doubt(tested[0], "may be of either test, and no load over area confirms it")
    # What is a strength by its unit alone, such as "σ1 [MPa]", yields to a load or a real name.
    vague = not tested or tested[0].said.rank >= BY_UNIT
    if vague and from_load and (found["height"] or found["h_over_d"] or found["edge"]):
        return []
    if vague and (converted := [c for c in named if c.said.basis]):
        tested = _on_best_basis(converted)
    if len(tested) > 1 and len({c.said.words for c in tested}) == 1:
        in_mpa = [c for c in tested if c.said.unit == "MPa"]
        tested = in_mpa if len(in_mpa) == 1 else tested
    if len(tested) > 1 and not (_are_regions(tested) and len({c.header for c in tested}) > 1):
        raise which_of(tested, "strength")
    for column in tested:
        _check(column, [c for c in named if c not in tested], found, choices)
    spoken = frozenset().union(*(column.said.topics for column in free))
    if _is_beside_each_reading(tested[0], found) and "core" not in spoken:
        note = (
            f"Check that {tested[0].name} is of crushed cores, and no estimate from the readings."
        )
        tested[0] = replace(tested[0], note=note)
    return tested


def _proven(column: Column, named: list[Column]) -> Column:
    """It equals load over area, so it is as tested, whatever its header says."""
    plain = named == [column] and not column.said.basis and column.said.rank < BY_UNIT
    note = f"{column.name} equals load over cross-section: it is the tested compressive strength."
    said = column.said._replace(meaning="strength", rank=0, basis=None)
    return replace(column, said=said, note="" if plain else note)


def _on_best_basis(converted: list[Column]) -> list[Column]:
    cylinder, cube, unknown = (
        [c for c in converted if c.said.basis == basis] for basis in ("cylinder", "cube", "unknown")
    )
    if len(cylinder) == len(cube) == 1 and "converted" not in cube[0].said.topics:
        pairs = zip(cylinder[0].numbers, cube[0].numbers, strict=False)
        if all(abs(one - CUBE_FACTOR * other) <= 0.1 for one, other in pairs):
            said = cylinder[0].said
            return [replace(cylinder[0], said=said._replace(topics=said.topics | {"converted"}))]
    return cylinder or cube or unknown


def _check(column: Column, others: list[Column], found: Assignment, choices: Choices) -> None:
    values = column.numbers
    if column.is_counter and len(values) > 2:
        raise _doubt(column, "only counts 1, 2, 3 and so on")
    if testimony.are_ticks(column) and "strength" not in choices.units:
        raise _doubt(column, f"has only marks such as {max(values):g}, which look like ticks")
    varying = [other for other in others if len(set(other.numbers)) > 1]
    if len(values) > 2 and len(set(values)) == 1 and varying:
        raise _doubt(column, f"is {values[0]:g} in every row, unlike {names(varying)}")
    ratios = testimony.load_ratios(column, found, choices)
    certain = choices.units or (column.said.unit and "compressive" in column.said.topics)
    if len(ratios) > 2 and not certain and all(max(r, 1 / r) > FAR_OFF for r in ratios):
        times = statistics.median(ratios)
        raise _doubt(column, f"is {times:.2g} times the load over the cross-section, if in MPa")


def _doubt(column: Column, cause: str) -> Unsettled:
    return Unsettled(
        f"The column {column.name} {cause}. Choose the column with the compressive strengths.",
        "columns",
        "strength",
    )


def _is_estimate(column: Column, table: Table, free: list[Column], found: Assignment) -> bool:
    """Whether it was read off the curve of a hammer or of an ultrasonic test."""
    own = column.said.topics
    around = table.title.words.topics.union(*(c.said.topics for c in free))
    sized = any(found[meaning] for meaning in _SIZES)
    readings = [found[meaning] for meaning in headers.READINGS if found[meaning]]
    if "estimated" in own:
        return bool(readings) or not (sized or "core" in around)
    if not _is_beside_each_reading(column, found):
        return False
    hinted = "converted" in own or "hammer" in around or column.said.rank > BY_UNIT
    on_curve = any(
        testimony.follows_curve(column, columns, "core" in around) for columns in readings
    )
    return on_curve or (hinted and "core" not in around)


def _is_beside_each_reading(column: Column, found: Assignment) -> bool:
    """Cores are taken at only some of a survey's locations, but a curve gives a value at each."""
    if any(found[m] for m in _SIZES) or column.said.topics & {"core", "tested", "failure"}:
        return False
    counts = [len(found[meaning][0].sample) for meaning in headers.READINGS if found[meaning]]
    return bool(counts) and len(column.numbers) >= 0.9 * max(counts)


def _refuse_survey(estimates: list[Column], found: Assignment) -> None:
    if found["diameter"]:
        return
    if estimates:
        raise only_a_survey(
            f"The strengths in {names(estimates)} seem to be estimates from a hammer or from "
            "ultrasound"
        )
    if readings := found["rebound"] + found["upv"] + found["time"]:
        raise only_a_survey(
            f"There are a survey's readings in {names(readings, 3)}, but no column is clearly the "
            "strength of cores"
        )


def _are_regions(columns: list[Column]) -> bool:
    titles = [headers.without_unit(column.header) for column in columns]
    return all("place" in column.said.topics for column in columns) or all(
        re.fullmatch(r"[A-GIJ]|[^\W\d]{1,3} ?\d+", title)
        and not re.match(r"(?i)[frq].", title)
        and column.said.meaning in (None, "strength", "core", "region", "width", "upv")
        for title, column in zip(titles, columns, strict=True)
    )


def _unnamed_strength(table: Table, free: list[Column], found: Assignment) -> list[Column]:
    """No header names a strength: a bare column, a column per region, or a column per core."""
    numeric = [c for c in free if c.is_numeric and not c.is_counter]
    if any(map(testimony.are_ticks, numeric)):
        return []
    if not table.header_row:
        other = table.title.said.is_foreign and table.title.said.meaning not in ("age", "date")
        return numeric if len(numeric) == 1 and not other else []
    numbered = [c for c in numeric if c.said.meaning == "core" and re.search(r"\d$", c.header)]
    if len(numbered) > 1 and not found["rebound"]:
        return numbered
    if found["rebound"] or found["upv"]:
        return []
    unknown = [c for c in numeric if c.header and (c.said.meaning is None or _is_place(c))]
    # "B" and "V1" are symbols, but among their like they are names.
    symbols = [c for c in meant(numeric, "width", "upv") if c.said.rank and not c.said.unit]
    if len(unknown + symbols) == len(numeric) > 1 and _are_regions(numeric):
        return numeric
    if unknown and _are_regions(unknown):
        return unknown
    if any(found[meaning] for meaning in _SIZES) or not unknown or len(unknown) < len(numeric):
        return []
    if len(free) == 1:
        return unknown
    # Ages, years and rebound numbers are whole; densities are of another size than strengths.
    medians = [statistics.median(c.numbers) for c in unknown]
    fractional = all(any(value % 1 for value in c.numbers) for c in unknown)
    return unknown if fractional and len(unknown) > 1 and max(medians) < 4 * min(medians) else []


def _is_place(column: Column) -> bool:
    """The header "Bereich 2" names a region; "Bereich" heads a column of such names."""
    said = column.said
    heads = said.rank == 0 or "identifier" in said.topics or " " not in said.words
    return said.meaning in ("region", "core") and "place" in said.topics and not heads


def which_strength(table: Table, columns: list[Column], found: Assignment) -> Unsettled:
    where = f' of sheet "{table.sheet.name}"' if table.sheet.name else ""
    numeric = names([column for column in columns if column.numbers], 8) or "none"
    if found["load"]:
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
