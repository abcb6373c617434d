"""What each column of a table means."""

import re
import statistics
from dataclasses import dataclass

from corewise.cores.reading import cells, headers, words
from corewise.cores.reading.choices import MEANINGS, UNREAD, Choices, Unsettled
from corewise.cores.reading.grid import Cell, as_text, listed, quoted
from corewise.cores.reading.layout import Table
from corewise.cores.reading.units import STRESS, plain, split_unit

SAMPLE_ROWS = 200
AVERAGED = ("diameter", "height")


@dataclass(frozen=True)
class Column:
    """`label` is such as "column C". `sample` holds the first cells that are not empty."""

    index: int
    label: str
    header: str
    said: headers.Header
    sample: tuple[Cell, ...]

    @property
    def name(self) -> str:
        return quoted(self.header) if self.header else self.label

    @property
    def numbers(self) -> list[float]:
        return [found.value for cell in self.sample if (found := cells.number(cell))]

    @property
    def is_numeric(self) -> bool:
        return bool(self.numbers) and 2 * sum(map(cells.is_attempt, self.sample)) >= len(
            self.sample
        )

    @property
    def is_counter(self) -> bool:
        values = self.numbers
        return len(values) > 1 and values == [i + 1 for i in range(len(values))]


Assignment = dict[str, list[Column]]


def columns_of(table: Table) -> list[Column]:
    """Those with a header or a value."""
    rows = [row for row in table.rows[:SAMPLE_ROWS] if row.filled()[1:]] or table.rows[:SAMPLE_ROWS]
    if 2 * len(rows) < len(table.rows[:SAMPLE_ROWS]) or len(table.headers) < 2:
        rows = table.rows[:SAMPLE_ROWS]
    found = []
    for i, text in enumerate(table.headers):
        sample = tuple(row.at(i) for row in rows if row.at(i) != "")
        if text or sample:
            label = table.sheet.column_label(i)
            found.append(Column(i, label, " ".join(text.split()), headers.understand(text), sample))
    return found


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
        found["strength"] = _strength(table, free, found)
    if not found["strength"] and not (found["load"] and found["diameter"]):
        raise _which_strength(table, columns, has_load=bool(found["load"]))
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


def _best(meaning: str, columns: list[Column]) -> list[Column]:
    """Those of the best rank. An empty column gives way to one with values."""
    named = [column for column in columns if column.said.meaning == meaning]
    named = [column for column in named if column.sample] or named
    best = min((column.said.rank for column in named), default=0)
    return [column for column in named if column.said.rank == best]


def _by_header(meaning: str, free: list[Column], found: Assignment) -> list[Column]:
    best = _best(meaning, free)
    if meaning == "region" and best and best[0].said.rank > 1:
        # A place of its own for every core is no region.
        return best[:1] if len(set(best[0].sample)) <= _longest(free) / 2 else []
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
    if len(measured) == 1 or len({c.said.words for c in best}) == 1 < len(
        {c.said.unit for c in best}
    ):
        return measured[:1]
    raise _which_of(best, meaning)


def _longest(columns: list[Column]) -> int:
    return max((len(column.sample) for column in columns), default=0)


def _which_of(columns: list[Column], meaning: str) -> Unsettled:
    names = listed([column.name for column in columns])
    several = ", or several if each is a region" if meaning == "strength" else ""
    what = meaning.replace("h_over_d", "height/diameter")
    return Unsettled(
        f"The {what} could be in any of {names}. Choose one{several}.", "columns", meaning
    )


def _strength(table: Table, free: list[Column], found: Assignment) -> list[Column]:
    named = [c for c in free if c.said.meaning == "strength"]
    from_load = bool(found["load"] and found["load"][0].sample and found["diameter"])
    if not named:
        return [] if found["load"] else _unnamed_strength(table, free, found)
    named = [c for c in named if c.sample] or named
    tested = _best("strength", [c for c in named if not c.said.basis])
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
        raise _which_of(tested, "strength")
    if any(c.is_counter and len(c.numbers) > 2 for c in tested):
        raise _which_strength(table, free)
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
    return unknown if fractional and 1 < len(unknown) and max(medians) < 4 * min(medians) else []


def _is_place(column: Column) -> bool:
    """ "Bereich 2" names a region; "Bereich" heads a column of such names."""
    said = column.said
    particular = re.search(r" (?!(no|nr|id|name|number)$)", said.words.removeprefix("test "))
    return (
        said.meaning in ("region", "core") and bool(particular) and headers.names_region(said.words)
    )


def _which_strength(table: Table, columns: list[Column], has_load: bool = False) -> Unsettled:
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
        names = [as_text(cell) for cell in column.sample if not headers.summary(as_text(cell))]
        repeats = len(set(names)) <= len(names) / 2 or len(names) <= _longest(columns) / 2
        if names and not repeats and not found["core"] and "core" not in given:
            found["core"] = [column]
        elif names and repeats and not found["region"] and "region" not in given:
            if not column.header or all(map(headers.names_region, names)):
                found["region"] = [column]


def title_unit(table: Table) -> str | None:
    """The unit in a title such as "Strengths in psi"."""
    unit = split_unit(table.title[: headers.LONGEST])[1]
    return unit if unit in STRESS else None
