"""The stages in order: from bytes to sheets, from sheets to tables, from tables to cores."""

import gc
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import combinations

from corewise.cores import conversion
from corewise.cores.core import MAX_CORES, Core
from corewise.cores.table import CoreTable
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading import assembly, headers, labels, layout, meanings, text, workbook
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.entries import Found, read_entries
from corewise.reading.grid import MAX_BYTES, Row, Sheet, too_many
from corewise.reading.layout import Table

MOST_TABLES = 2000
MOST_NOTES = 40


@dataclass(frozen=True)
class Reading:
    """The cores, and the tables that they came from."""

    cores: CoreTable
    sources: tuple[Found, ...]


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes many objects and no cycles. Searching them for cycles only costs time."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


@_collector_paused()
def load_sheets(data: bytes, choices: Choices) -> list[Sheet]:
    if len(data) > MAX_BYTES:
        raise InputError(
            f"The file is larger than {MAX_BYTES // 10**6} MB. Copy the cores into a smaller one."
        )
    if data.startswith(workbook.SIGNATURES):
        return workbook.read_workbook(data, choices.sheet)
    if data.startswith(b"%PDF"):
        raise InputError("This is a PDF. Ask for the table as a workbook or csv, or paste it.")
    return [text.read_text(data, choices.encoding, choices.decimal)]


def find_tables(sheets: Sequence[Sheet], choices: Choices) -> tuple[list[Table], list[str]]:
    """The tables most likely to hold cores, and notes on what was passed over."""
    names = listed([f'"{sheet.name}"' for sheet in sheets], 12)
    wanted = [s for s in sheets if (s.name == choices.sheet if choices.sheet else not s.hidden)]
    if choices.sheet and not wanted:
        if not sheets or not sheets[0].name:
            raise InputError("This file has no sheets to choose from. Leave the sheet out.")
        raise Unsettled(f'There is no sheet "{choices.sheet}". Choose one of {names}.', "sheet")
    for sheet in wanted:
        if sheet.too_large and len(wanted) > 1:
            cause = too_many(f'With sheet "{sheet.name}", the workbook')
            raise Unsettled(f"{cause} Or choose the sheet with the cores.", "sheet")
        if sheet.too_large:
            raise too_many()
    tables = [table for sheet in wanted for table in layout.find_tables(sheet, choices)]
    if not tables:
        empty = not any(sheet.rows for sheet in wanted)
        raise InputError(
            f"{'The file is empty' if empty else 'No strengths were found'}. Corewise needs a row "
            "per core, with its strength or with its failure load and diameter."
        )
    if len(tables) > MOST_TABLES:
        raise InputError(f"The file has over {MOST_TABLES:,} tables. Put the cores into one.")
    candidates = [table for table in tables if not layout.is_other_test(table)]
    if not candidates and not choices.columns:
        raise Unsettled(
            "By its title, this table is not one of compressive strengths. If it is, choose the "
            "strength's column.",
            "columns",
            "strength",
        )
    candidates = candidates or tables
    best = max((table.certainty, len(table.rows) > 1) for table in candidates)
    chosen = [
        t for t in candidates
        if t.certainty == best[0] and (t.certainty == layout.NAMED or (len(t.rows) > 1) == best[1])
    ]  # fmt: skip
    return chosen, _passed_over(sheets if not choices.sheet else wanted, tables, chosen)


def _passed_over(sheets: Sequence[Sheet], tables: list[Table], chosen: list[Table]) -> list[str]:
    notes = [note for sheet in sheets for note in sheet.notes]
    read = {table.sheet.name for table in chosen}
    for hidden, why in ((True, "Hidden sheets"), (False, "Sheets without a clear table of cores")):
        left = [
            s for s in sheets if s.name not in read and s.hidden == hidden and (hidden or s.rows)
        ]
        if left:
            names = listed([f'"{sheet.name}"' for sheet in left])
            notes.append(f"{why} were not read: {names}.")
    kept = {id(table) for table in chosen}
    for table in tables:
        if id(table) not in kept and table.sheet.name in read:
            start = table.sheet.place(table.header_row or table.rows[0].number)
            notes.append(f"{start} starts a table of something else, which was not read.")
    return notes


@_collector_paused()
def read(sheets: Sequence[Sheet], choices: Choices) -> Reading:
    tables, notes = find_tables(sheets, choices)
    sources, count = [], 0
    for table in tables:
        found = read_entries(table, meanings.assign(table, choices), choices)
        count += len(found.entries)
        if count > MAX_CORES:
            raise too_many()
        sources.append(found)
    several_sheets = len({found.table.sheet.name for found in sources if found.entries}) > 1
    for found in sources:
        where = f'Sheet "{found.table.sheet.name}": ' if several_sheets else ""
        notes += [where + note if " row " in note else note for note in found.notes]
    sources = [found for found in sources if found.entries]
    notes += _name_regions(sources, several_sheets)
    _refuse_copies(sources)
    cores, more = assembly.assemble([e for found in sources for e in found.entries], choices)
    assembly.require_results(cores)
    if sources and _is_converted_table(sources[0]):
        cores = tuple(map(_without_our_factor, cores))
    notes = list(dict.fromkeys(notes))
    if len(notes) > MOST_NOTES:
        notes[MOST_NOTES:] = [f"There are {len(notes) - MOST_NOTES:,} more notes like these."]
    return Reading(CoreTable(cores, (*notes, *more)), tuple(sources))


def _name_regions(sources: list[Found], several_sheets: bool) -> list[str]:
    """Cores without a region take it from the title of their table, or from their sheet."""
    titles: dict[str, set[str]] = {}
    for found in sources:
        titles.setdefault(found.table.sheet.name, set()).add(_title(found.table))
    used = set()
    for found in sources:
        sheet = found.table.sheet.name
        by_title = len(titles[sheet] - {""}) > 1
        name = _title(found.table) if by_title else sheet if several_sheets else ""
        for entry in found.entries:
            if name and not entry.region:
                entry.region = name
                used.add("title of its table" if by_title else "name of its sheet")
    notes = [f"Each core's region is the {source}." for source in sorted(used)]
    if not used and len(sources) > 1:
        notes.append(f"The header is repeated: {len(sources):,} tables were read as one.")
    return notes


def _title(table: Table) -> str:
    title = table.title
    paging = any(labels.is_letterhead(word) for word in title.replace(":", " ").split())
    return "" if not title or paging else labels.heading(Row(0, [title])) or title


def _refuse_copies(sources: list[Found]) -> None:
    """A fair copy or an overview on another sheet would count its cores twice."""
    results: dict[str, Counter[float]] = {}
    for found in sources:
        numbers = (e.numbers.get("strength") or e.numbers.get("load") for e in found.entries)
        results.setdefault(found.table.sheet.name, Counter()).update(
            round(n, 1) for n in numbers if n
        )
    for (one, first), (other, second) in combinations(list(results.items())[:50], 2):
        few, many = sorted((first, second), key=Counter.total)
        # Among very many values, a few are bound to be found again.
        if (
            few.total() >= 3
            and few <= many
            and (many.total() < 100 or few.total() > many.total() / 5)
        ):
            raise Unsettled(
                f'Sheets "{one}" and "{other}" have the same strengths, so they seem to list the '
                "same cores. Choose the sheet to read.",
                "sheet",
            )


def _is_converted_table(found: Found) -> bool:
    """Corewise's own table has the tested strength, its factor and the product."""
    strengths = sum(headers.understand(h).meaning == "strength" for h in found.table.headers)
    return strengths > 1 and bool(found.assignment["factor"])


def _without_our_factor(core: Core) -> Core:
    """A factor that follows from the geometry or from a basis is not the user's own."""
    for basis in (core.basis, "cylinder", "cube"):
        plain = core.model_copy(update={"factor": None, "basis": basis})
        try:
            if core.factor and abs(conversion.factor(plain) - core.factor) < 1e-9:
                return plain
        except InputError:
            continue
    return core
