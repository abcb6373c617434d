"""Which column holds the tested compressive strength. Where that is in doubt, the user is asked."""

import re
import statistics

from corewise.printing.notation import listed
from corewise.reading import headers
from corewise.reading.choices import Unsettled
from corewise.reading.column import Assignment, Column, best_of, which_of
from corewise.reading.layout import Table


def find_strength(table: Table, free: list[Column], found: Assignment) -> list[Column]:
    named = [c for c in free if c.said.meaning == "strength"]
    from_load = bool(found["load"] and found["load"][0].sample and found["diameter"])
    if not named:
        return [] if found["load"] else _unnamed_strength(table, free, found)
    named = [c for c in named if c.sample] or named
    tested = best_of("strength", [c for c in named if not c.said.basis])
    # What is a strength by its unit alone, such as "σ1 [MPa]", yields to a load or a real name.
    vague = bool(tested) and tested[0].said.rank >= headers.BY_UNIT
    converted = [c for c in named if c.said.basis]
    if from_load and (not tested or vague) and (found["height"] or found["h_over_d"]):
        return []
    if converted and (not tested or vague):
        by_basis = (
            [c for c in converted if c.said.basis == b] for b in ("cylinder", "cube", "unknown")
        )
        tested = next(filter(None, by_basis))
    if len(tested) > 1 and len({c.said.words for c in tested}) == 1:
        in_mpa = [c for c in tested if c.said.unit == "MPa"]
        tested = in_mpa if len(in_mpa) == 1 else tested
    if len(tested) > 1 and not (_are_regions(tested) and len({c.header for c in tested}) > 1):
        raise which_of(tested, "strength")
    if any(c.is_counter and len(c.numbers) > 2 for c in tested):
        raise which_strength(table, free)
    return tested


def _are_regions(columns: list[Column]) -> bool:
    names = [headers.without_unit(column.header) for column in columns]
    return all(map(headers.names_region, names)) or all(
        re.fullmatch(r"[A-CEGIJ]|[^\W\d]{1,3} ?\d+", name) and not re.match(r"(?i)[frq]", name)
        for name in names
    )


def _unnamed_strength(table: Table, free: list[Column], found: Assignment) -> list[Column]:
    """No header names a strength: a bare column, a column per region, or a column per core."""
    numeric = [c for c in free if c.is_numeric and not c.is_counter]
    if not table.header_row:
        title = headers.understand(table.title).meaning
        return numeric if len(numeric) == 1 and title != "other" else []
    numbered = [c for c in numeric if c.said.meaning == "core" and re.search(r"\d$", c.header)]
    if len(numbered) > 1:
        return numbered
    unknown = [c for c in numeric if c.header and (c.said.meaning is None or _is_place(c))]
    if unknown and _are_regions(unknown):
        return unknown
    measured = any(found[m] for m in ("diameter", "height", "mass", "h_over_d"))
    if measured or not unknown or len(unknown) < len(numeric):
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
    particular = re.search(r" (?!(no|nr|id|name|number)$)", said.words.removeprefix("test "))
    return (
        said.meaning in ("region", "core") and bool(particular) and headers.names_region(said.words)
    )


def which_strength(table: Table, columns: list[Column], has_load: bool = False) -> Unsettled:
    where = f' of sheet "{table.sheet.name}"' if table.sheet.name else ""
    if has_load:
        return Unsettled(
            f"The table{where} has failure loads, but neither strengths nor diameters. Choose "
            "the column with the diameter, or add one.",
            "columns",
            "diameter",
        )
    names = listed([*dict.fromkeys(c.name for c in columns if c.numbers)] or ["none"], 8)
    return Unsettled(
        f"No column{where} is clearly the compressive strength of single cores. Those with numbers "
        f"are {names}. Choose the strength's column.",
        "columns",
        "strength",
    )
