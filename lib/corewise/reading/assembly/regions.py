"""Each entry's region: by table and sheet where no column gives one, and apart by age."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations, pairwise

from corewise.printing.notation import listed
from corewise.reading.cells import Cell, Row
from corewise.reading.choices import Unsettled
from corewise.reading.phrases.labels import PERIODS
from corewise.reading.rows.entry import Entry, Found
from corewise.reading.tables.table import Table

# Concrete younger than this (days) still gains strength, so a quarter more age is another sample.
YOUNG, OLDER = 90, 1.25


def name_regions(sources: Sequence[Found]) -> list[str]:
    """Cores without a region take it from the title of their table, or from their sheet."""
    notes = _carry_over(sources)
    titles = defaultdict(set)
    for found in sources:
        titles[found.table.sheet.name].add(_title(found.table))
    used = set()
    for found in sources:
        sheet = found.table.sheet.name
        by_title = len(titles[sheet] - {""}) > 1
        name = _title(found.table) if by_title else sheet if len(titles) > 1 else ""
        topics = Cell(name).words.topics
        if "place" not in topics and topics & {"rebound", "hammer", "velocity"}:
            continue
        for entry in found.entries:
            if name and not entry.region:
                entry.region = name
                used.add("title of its table" if by_title else "name of its sheet")
    notes += [f"Each core's region is the {source}." for source in sorted(used)]
    if not used and len(sources) > 1:
        notes.append(f"The header is repeated: {len(sources):,} tables were read as one.")
    return notes


def _carry_over(sources: Sequence[Found]) -> list[str]:
    """A region that is named once for its block goes on below a repeated header."""
    carried = []
    for before, found in pairwise(sources):
        if found.assignment["region"] and found.table.sheet is before.table.sheet:
            region = before.entries[-1].region
            for entry in found.entries if region else ():
                if entry.region:
                    break
                entry.region = region
                carried.append(entry.sheet.row_label(entry.row))
    note = f"Below a repeated header, the region above it was taken: {listed(carried)}."
    return [note] if carried else []


def _title(table: Table) -> str:
    if "region" in table.stated:
        return table.stated["region"].text
    title = table.title
    if not title.text or "letterhead" in title.words.topics:
        return ""
    return Row(0, [title]).heading() or title.text


def split_by_age(entries: Sequence[Entry]) -> list[str]:
    """Ages within a quarter of each other stay together."""
    regions = defaultdict(list)
    for entry in entries:
        if entry.age:
            regions[entry.region].append((entry.age, entry))
    made = []
    for region, aged in regions.items():
        groups: list[list[tuple[float, str]]] = []
        for age in sorted({age for age, _ in aged}):
            if not groups or age[0] > OLDER * groups[-1][0][0]:
                groups.append([])
            groups[-1].append(age)
        if len(groups) > 1 and groups[0][0][0] < YOUNG:
            names = {age: _aged(region, group) for group in groups for age in group}
            made += [f'"{name}"' for name in dict.fromkeys(names.values())]
            for age, entry in aged:
                entry.region = names[age]
    note = f"The cores were tested at different ages, so each age is a region: {listed(made)}."
    return [note] if made else []


def _aged(region: str, ages: list[tuple[float, str]]) -> str:
    unit = ages[0][1]
    ends = (f"{ages[i][0] / PERIODS[unit or 'days']:.4g}" for i in (0, -1))
    span = " to ".join(dict.fromkeys(ends))
    words = f"{span} {unit.removesuffix('s' * (span == '1'))}" if unit else f"age {span}"
    return f"{region}, {words}" if region else words


def number_sheets(entries: Sequence[Entry]) -> None:
    """Only in a region that spans several, for the caution that goes with it."""
    sheets: dict[str, dict[str, int]] = defaultdict(dict)
    for entry in entries:
        own = sheets[entry.region]
        own.setdefault(entry.sheet.name, len(own) + 1)
    for entry in entries:
        if len(own := sheets[entry.region]) > 1:
            entry.sheet_number = own[entry.sheet.name]


def refuse_copies(sources: Sequence[Found]) -> None:
    """A fair copy or an overview, on another sheet or page, would count its cores twice."""
    results: dict[str, Counter[float]] = defaultdict(Counter)
    for found in sources:
        sheet = found.table.sheet
        part = f"the table at row {found.table.header_row}" if sheet.breaks else sheet.name
        numbers = (e.numbers.get("strength") or e.numbers.get("load") for e in found.entries)
        results[part].update(round(n, 1) for n in numbers if n)
    for (one, first), (other, second) in combinations(list(results.items())[:50], 2):
        few, many = sorted((first, second), key=Counter.total)
        # Among very many values, a few are bound to be found again.
        telling = few.total() >= 3 and (many.total() < 100 or few.total() > many.total() / 5)
        if not (telling and few <= many):
            continue
        same = "have the same strengths, so they seem to list the same cores"
        if sources[0].table.sheet.breaks:
            cause = f"In this PDF, {one} and {other} {same}. Choose the header of the one to read."
            raise Unsettled(cause, "header_row")
        raise Unsettled(f'Sheets "{one}" and "{other}" {same}. Choose the sheet to read.', "sheet")
