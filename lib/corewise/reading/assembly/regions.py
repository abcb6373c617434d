"""Each entry's region: by table and sheet where no column gives one, and apart by age."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations, pairwise

from corewise import remarks
from corewise.cores.names import name_key
from corewise.printing.notation import listed
from corewise.reading.cells import Cell, Row
from corewise.reading.choices import Unsettled
from corewise.reading.phrases.labels import PERIODS
from corewise.reading.rows.entry import Age, Entry, TableReading
from corewise.reading.tables.table import Table

# Concrete younger than this (days) still gains strength, so a quarter more age is another sample.
YOUNG, OLDER = 90, 1.25
MOST_SHEETS_COMPARED = 50


def name_regions(tables: Sequence[TableReading]) -> list[str]:
    """Give entries without a region the title of their table, or the name of their sheet."""
    notes = _carry_over_headers(tables)
    titles = defaultdict(set)
    for reading in tables:
        titles[reading.table.sheet.name].add(_title(reading.table))
    origins = set()
    for reading in tables:
        sheet = reading.table.sheet.name
        if len(titles[sheet] - {""}) > 1:
            name, origin = _title(reading.table), "title of its table"
        elif len(titles) > 1:
            name, origin = sheet, "name of its sheet"
        else:
            continue
        if not name or _names_a_test(name):
            continue
        for entry in reading.entries:
            if not entry.region:
                entry.region = name
                origins.add(origin)
    for origin in sorted(origins):
        notes.append(remarks.reading("region-from-title", f"Each core's region is the {origin}."))
    if not origins and len(tables) > 1:
        text = f"The header is repeated: {len(tables):,} tables were read as one."
        notes.append(remarks.reading("header-repeated", text))
    return notes


def _names_a_test(name: str) -> bool:
    topics = Cell(name).words.topics
    return "place" not in topics and bool(topics & {"rebound", "hammer", "velocity"})


def _carry_over_headers(tables: Sequence[TableReading]) -> list[str]:
    """Let a region that is named once for its block go on below a repeated header."""
    carried = []
    for above, reading in pairwise(tables):
        region = above.entries[-1].region
        same_sheet = reading.table.sheet is above.table.sheet
        if not (region and same_sheet and reading.assignment["region"]):
            continue
        for entry in reading.entries:
            if entry.region:
                break
            entry.region = region
            carried.append(entry.row_label)
    text = f"Below a repeated header, the region above it was taken: {listed(carried)}."
    return [remarks.reading("region-carried-down", text)] if carried else []


def _title(table: Table) -> str:
    if "region" in table.letterhead_values:
        return table.letterhead_values["region"].text
    title = table.title
    if not title.text or "letterhead" in title.words.topics:
        return ""
    return Row(0, [title]).heading() or title.text


def join_spellings(entries: Sequence[Entry]) -> list[str]:
    """Give regions whose names differ only in case or spaces the first of their spellings."""
    by_key: dict[str, str] = {}
    spellings = dict.fromkeys(entry.region for entry in entries)
    first = {spelling: by_key.setdefault(name_key(spelling), spelling) for spelling in spellings}
    for entry in entries:
        entry.region = first[entry.region]
    joined = [f'"{own}" as "{kept}"' for own, kept in first.items() if own != kept]
    text = f"Names that differ only in case or spaces were read as one: {listed(joined)}."
    return [remarks.reading("spellings-joined", text)] if joined else []


def split_by_age(entries: Sequence[Entry]) -> list[str]:
    """Make each age of young concrete a region. Ages within a quarter stay together."""
    by_region = defaultdict(list)
    for entry in entries:
        by_region[entry.region].append(entry)
    new_regions, ageless = [], []
    for region, own in by_region.items():
        groups = _age_groups({entry.age for entry in own if entry.age})
        if len(groups) < 2 or groups[0][0].days >= YOUNG:
            continue
        names = {age: _name_with_age(region, group) for group in groups for age in group}
        new_regions += [f'"{name}"' for name in dict.fromkeys(names.values())]
        for entry in own:
            if entry.age:
                entry.region = names[entry.age]
            else:
                ageless.append(entry.row_label)
    if not new_regions:
        return []
    text = (
        f"The cores were tested at different ages, so each age is a region: {listed(new_regions)}."
    )
    if ageless:
        text += f" These have no age, and are in none of those regions: {listed(ageless)}."
    return [remarks.reading("split-by-age", text)]


def _age_groups(ages: set[Age]) -> list[list[Age]]:
    groups: list[list[Age]] = []
    for age in sorted(ages):
        if not groups or age.days > OLDER * groups[-1][0].days:
            groups.append([])
        groups[-1].append(age)
    return groups


def _name_with_age(region: str, ages: list[Age]) -> str:
    """Return such as "Slab, 28 to 29 days"."""
    unit = ages[0].unit
    first, last = (f"{age.days / PERIODS[unit or 'days']:.4g}" for age in (ages[0], ages[-1]))
    span = first if first == last else f"{first} to {last}"
    if not unit:
        return subregion(region, f"age {span}")
    if span == "1":
        unit = unit.removesuffix("s")
    return subregion(region, f"{span} {unit}")


def subregion(region: str, part: str) -> str:
    """Return the name for a part of a region. `region` is "" if the file names none."""
    return f"{region}, {part}" if region else part


def number_sheets(entries: Sequence[Entry]) -> None:
    """Number the sheets of each region that spans several, for the caution that goes with it."""
    sheets: dict[str, dict[str, int]] = defaultdict(dict)
    for entry in entries:
        numbers = sheets[entry.region]
        numbers.setdefault(entry.sheet.name, len(numbers) + 1)
    for entry in entries:
        if len(numbers := sheets[entry.region]) > 1:
            entry.sheet_number = numbers[entry.sheet.name]


def refuse_copies(tables: Sequence[TableReading]) -> None:
    """Ask which to read if one sheet, or one table of a PDF, only repeats another's results."""
    results: dict[str, Counter[float]] = defaultdict(Counter)
    for reading in tables:
        sheet = reading.table.sheet
        part = f"the table at row {reading.table.header_row}" if sheet.is_pdf else sheet.name
        numbers = (e.numbers.get("strength") or e.numbers.get("load") for e in reading.entries)
        results[part].update(round(number, 1) for number in numbers if number)
    for one, other in combinations(list(results)[:MOST_SHEETS_COMPARED], 2):
        if not _is_copy(results[one], results[other]):
            continue
        same = "have the same strengths, so they seem to list the same cores"
        if tables[0].table.sheet.is_pdf:
            cause = f"In this PDF, {one} and {other} {same}. Choose the header of the one to read."
            raise Unsettled(cause, "header_row")
        raise Unsettled(f'Sheets "{one}" and "{other}" {same}. Choose the sheet to read.', "sheet")


def _is_copy(first: Counter[float], second: Counter[float]) -> bool:
    few, many = sorted((first, second), key=Counter.total)
    # Among very many values, a few are bound to be found again.
    is_telling = few.total() >= 3 and (many.total() < 100 or few.total() > many.total() / 5)
    return is_telling and few <= many
