"""What each column of a table means."""

import re

from corewise.printing.notation import listed
from corewise.reading import headers, labels, words
from corewise.reading.choices import MEANINGS, UNREAD, Choices, Unsettled
from corewise.reading.column import Assignment, Column, best_of, columns_of, which_of
from corewise.reading.grid import as_text, quoted
from corewise.reading.layout import Table
from corewise.reading.strength_column import find_strength, which_strength
from corewise.reading.units import plain

AVERAGED = ("diameter", "height")


def assign(table: Table, choices: Choices) -> Assignment:
    """Several strength columns are a region each; several diameters or heights are readings."""
    columns = columns_of(table)
    given = {m: _chosen(m, text, columns) for m, text in choices.columns.items()}
    taken = [column.index for chosen in given.values() for column in chosen]
    if len(set(taken)) < len(taken):
        raise Unsettled(
            "One column is chosen for two meanings. Choose again.", "columns", "strength"
        )
    free = [column for column in columns if column.index not in taken]
    found = dict(given)
    for meaning in MEANINGS:
        if meaning not in found and meaning != "strength":
            found[meaning] = _by_header(meaning, free, found)
    if "strength" not in found:
        found["strength"] = find_strength(table, free, found)
    if not found["strength"] and not (found["load"] and found["diameter"]):
        raise which_strength(table, columns, has_load=bool(found["load"]))
    tensile = next(
        (c for c in columns if c.sample and re.search(words.TENSILE, c.said.words)), None
    )
    if tensile and not found["strength"] and not {"strength", "load"} & set(given):
        raise Unsettled(
            f"Beside {tensile.name}, the loads in {found['load'][0].name} seem to be those of a "
            "tensile test. If they are from compression, choose that column as the load.",
            "columns",
            "load",
        )
    if tensile and found["strength"] and "load" not in given:
        found["load"] = []
    strengths = {column.index for column in found["strength"]}
    for meaning in ("region", "core"):
        found[meaning] = [column for column in found[meaning] if column.index not in strengths]
    if "factor" not in given and _factor_is_the_laboratorys(columns):
        found["factor"] = []
    _name_by_position(columns, found, given)
    return found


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
    if len(parts) > 1 and meaning not in ("strength", *AVERAGED):
        raise Unsettled(f"Choose one column as the {meaning}.", "columns", meaning)
    return [part[0] for part in parts]


def _by_header(meaning: str, free: list[Column], found: Assignment) -> list[Column]:
    best = best_of(meaning, free)
    if meaning == "region" and best and best[0].said.rank > 1:
        # A place of its own for every core is no region.
        return best[:1] if len(set(best[0].sample)) <= _longest(free) * 2 / 3 else []
    if len(best) < 2 or meaning in ("region", "core", "rebar", "basis"):
        return best[:1]
    if meaning == "height" and not found["diameter"]:
        return []
    single = [c for c in best if not re.search(r"mean|av(g|er)|mittel|\bm$|\bср", c.said.words)]
    stems = {re.sub(r"\d|\b([a-c]|i{1,3})$| ", "", c.said.words) for c in single}
    if meaning in AVERAGED and len(stems) == 1 and len({c.said.unit for c in best} - {None}) < 2:
        return single
    if meaning == "mass":
        return best[:1]
    if len(single) < len(best) and len(best) - len(single) == 1:
        return [column for column in best if column not in single]
    measured = [c for c in best if not re.search("nominal|nenn|soll|номинал", c.said.words)]
    in_several_units = len({c.said.words for c in best}) == 1 < len({c.said.unit for c in best})
    if measured and (len(measured) == 1 or in_several_units):
        return measured[:1]
    raise which_of(best, meaning)


def _longest(columns: list[Column]) -> int:
    return max((len(column.sample) for column in columns), default=0)


def _factor_is_the_laboratorys(columns: list[Column]) -> bool:
    """Beside a cube strength, or one on an unknown basis, "factor" need not lead to a cylinder."""
    strengths = [c.said for c in columns if c.said.meaning == "strength"]
    tested = any(said.basis is None for said in strengths)
    return any(s.basis in ("cube", "unknown") or (s.basis and not tested) for s in strengths)


def _name_by_position(columns: list[Column], found: Assignment, given: Assignment) -> None:
    """Text left of the values, under no known header, names regions if it repeats, else cores."""
    used = {column.index for chosen in found.values() for column in chosen}
    first = min(column.index for column in found["strength"] or found["load"])
    left = [
        c for c in columns
        if c.index < first and c.index not in used and c.sample
        and (c.said.meaning in (None, "region")) and not (c.header and c.is_numeric)
    ]  # fmt: skip
    for column in reversed(left):
        names = [as_text(cell) for cell in column.sample if not labels.summary(as_text(cell))]
        repeats = len(set(names)) <= len(names) / 2 or len(names) <= _longest(columns) / 2
        if names and not repeats and not found["core"] and "core" not in given:
            found["core"] = [column]
        elif names and repeats and not found["region"] and "region" not in given:
            placed = not column.header or all(map(headers.names_region, names))
            found["region"] = [column] if placed else []
