"""The fourth stage: what each column of a table means."""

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
from corewise.reading.columns import testimony
from corewise.reading.columns.column import (
    Assignment,
    Column,
    best_of,
    columns_of,
    meant,
    unassigned,
    which_of,
)
from corewise.reading.columns.readings import find_readings, unnamed_readings
from corewise.reading.columns.strength import find_strength, which_strength
from corewise.reading.languages import plain
from corewise.reading.phrases.units import QUANTITIES
from corewise.reading.sheets.grid import quoted
from corewise.reading.tables.table import Table


def assign(table: Table, choices: Choices) -> Assignment:
    """Several strength columns are a region each; several of another meaning are readings."""
    columns = [testimony.overruled(column) for column in columns_of(table)]
    sought = OF_SURVEY if choices.survey else MEANINGS
    given = {m: _chosen(m, text, columns) for m, text in choices.columns.items() if m in sought}
    taken = [column.index for chosen in given.values() for column in chosen]
    if len(set(taken)) < len(taken):
        raise Unsettled(
            "One column is chosen for two meanings. Choose again.", "columns", "strength"
        )
    free = [column for column in columns if column.index not in taken]
    found = unassigned() | find_readings(free, choices) | given
    if not choices.survey and "diameter" not in given:
        found["edge"] = _edges(free)
    for meaning in sought:
        if meaning not in (*given, *OF_READINGS, "strength"):
            found[meaning] = _by_header(meaning, free, found, choices)
    if not choices.survey:
        _results(table, columns, free, found, choices)
    elif not (found["rebound"] or found["upv"] or (found["path"] and found["time"])):
        found |= unnamed_readings(free, choices)
    values = {column.index for meaning in ("strength", *OF_READINGS) for column in found[meaning]}
    for meaning in ("region", "core"):
        found[meaning] = [column for column in found[meaning] if column.index not in values]
    _names(free, found, given, choices)
    return found


def _results(
    table: Table, columns: list[Column], free: list[Column], found: Assignment, choices: Choices
) -> None:
    given = choices.columns
    if "strength" not in given:
        found["strength"] = find_strength(table, free, found, choices)
    if not found["strength"] and not (found["load"] and (found["diameter"] or found["edge"])):
        raise which_strength(table, columns, found)
    tensile = [column for column in meant(free, "tensile") if column.numbers]
    if tensile and not found["strength"] and not {"strength", "load"} & set(given):
        raise Unsettled(
            f"Beside {tensile[0].name}, the loads in {found['load'][0].name} seem to be those of "
            "a tensile test. If they are from compression, choose that column as the load.",
            "columns",
            "load",
        )
    if tensile and found["strength"] and "load" not in given:
        found["load"] = []
    if "factor" not in given and _factor_is_the_laboratorys(columns):
        found["factor"] = []
    if not found["age"] and "age" not in given:
        dates = meant(free, "date")
        cast = [column for column in dates if "cast" in column.said.topics]
        tested = [c for c in dates if c not in cast and c.said.topics & {"testing", "tested"}]
        found["dates"] = cast + tested if len(cast) == len(tested) == 1 else []
    testimony.check_slenderness(found, choices)
    if not (found["diameter"] or found["h_over_d"] or found["basis"] or "basis" in given):
        testimony.check_one_shape(meant(free, None, "other", "core"))


def _chosen(meaning: str, text: str, columns: list[Column]) -> list[Column]:
    def find(wanted: str) -> list[Column]:
        said = plain(wanted)
        keys = (
            lambda c: c.label == wanted.strip(),
            lambda c: c.header == wanted.strip(),
            lambda c: said and said == plain(c.header),
            lambda c: said and said == c.said.words,
            lambda c: c.label.split()[1] == wanted.strip().upper(),
        )
        return next(filter(None, ([c for c in columns if key(c)] for key in keys)), [])

    if text.strip().lower() in (UNREAD, ""):
        return []
    parts = [find(text)] if find(text) else [find(part) for part in text.split("+")]
    if any(len(part) != 1 for part in parts):
        problem = "Several columns are" if all(parts) else "No column is"
        raise Unsettled(
            f"{problem} called {quoted(text)}. Choose by header or by letter among "
            f"{listed([c.name for c in columns], 12)}.",
            "columns",
            meaning,
        )
    if len(parts) > 1 and meaning not in OF_SEVERAL:
        raise Unsettled(f"Choose one column as the {WORDS[meaning]}.", "columns", meaning)
    return [part[0] for part in parts]


def _edges(free: list[Column]) -> list[Column]:
    """Of specimens that have a width and no diameter, or a size such as "150 x 150 x 150"."""
    if any(column.numbers for column in meant(free, "diameter")):
        return []
    for column in meant(free, None, "other", "width", "height"):
        if (
            column.sample
            and len(column.sample[0].numbers) == 3
            and "/" not in column.sample[0].text
        ):
            return [column]
    sizes = [column for column in meant(free, "width", "height") if column.numbers]
    whole = len(sizes) > 2 or any("edge" in column.said.topics for column in sizes)
    return sizes if whole and meant(sizes, "width") else []


def _by_header(
    meaning: str, free: list[Column], found: Assignment, choices: Choices
) -> list[Column]:
    named = [column for column in meant(free, meaning) if column not in found["edge"]]
    if meaning in QUANTITIES:
        # Of two that are headed as diameters, one near 2.0 is a ratio.
        named = [c for c in named if testimony.fits(c, meaning, choices)] or named
    best = best_of(named)
    if meaning == "region" and best and best[0].said.rank > 1:
        # A place of its own for every core is no region.
        places = {cell.text for cell in best[0].sample}
        return best[:1] if len(places) <= _longest(free) * 2 / 3 else []
    if len(best) < 2 or meaning in ("region", "core", "rebar", "basis", "mass"):
        return best[:1]
    if meaning == "age":
        return ([c for c in best if "testing" in c.said.topics] or best)[-1:]
    if meaning == "height" and not found["diameter"]:
        return []
    single = [c for c in best if "mean" not in c.said.topics and c.said.words[-2:] != " m"]
    alike = len({c.stem for c in single}) == 1 and len({c.said.unit for c in best} - {None}) < 2
    if meaning in OF_SEVERAL and alike:
        return single
    if len(best) - len(single) == 1:
        return [column for column in best if column not in single]
    measured = [column for column in best if "nominal" not in column.said.topics]
    in_several_units = len({c.said.words for c in best}) == 1 < len({c.said.unit for c in best})
    if measured and (len(measured) == 1 or in_several_units):
        return measured[:1]
    raise which_of(best, meaning)


def _longest(columns: list[Column]) -> int:
    return max((len(column.sample) for column in columns), default=0)


def _factor_is_the_laboratorys(columns: list[Column]) -> bool:
    """Beside a cube strength, or one on an unknown basis, "factor" need not lead to a cylinder."""
    bases = {column.said.basis for column in meant(columns, "strength")}
    return bool(bases & {"cube", "unknown"}) or bases == {"cylinder"}


def _names(free: list[Column], found: Assignment, given: Assignment, choices: Choices) -> None:
    """Text left of the values, under no known header, names regions if it repeats, else cores.

    In a survey, a location's name stands in where a row has no core's.
    """
    used = {column.index for chosen in found.values() for column in chosen}
    readings = [column for meaning in OF_READINGS for column in found[meaning]]
    first = min(column.index for column in found["strength"] or found["load"] or readings)
    unused = [column for column in free if column.index not in used and column.sample]
    if readings and "core" not in given:
        places = [c for c in meant(unused, "region", "core") if not c.is_counter]
        found["place"] = places[:1] if found["core"] else meant(unused, "region")[:1]
        if found["place"] and (
            not found["core"] or (choices.survey and found["core"][0].is_counter)
        ):
            found["core"], found["place"] = found["place"], []
    left = [
        c for c in meant(unused, None, "region")
        if c.index < first and not (c.header and c.is_numeric)
        and c not in found["core"] + found["place"]
    ]  # fmt: skip
    for column in reversed(left):
        names = [cell for cell in column.sample if not cell.summary]
        distinct = len({cell.text for cell in names})
        repeats = distinct <= len(names) / 2 or len(names) <= _longest(free) / 2
        if names and not repeats and not found["core"] and "core" not in given:
            found["core"] = [column]
        elif names and repeats and not found["region"] and "region" not in given:
            placed = not column.header or all(cell.names_region for cell in names)
            found["region"] = [column] if placed else []
