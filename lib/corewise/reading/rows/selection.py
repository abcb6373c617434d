"""Which rows of a table are cores, and of which region. Every other row gets into a note."""

import re
import statistics
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.cells import EMPTY, Cell, Row
from corewise.reading.choices import Unsettled
from corewise.reading.columns.column import SAMPLE_ROWS, Assignment, Column, meant
from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import READINGS
from corewise.reading.sheets.grid import quoted
from corewise.reading.tables.table import Table

SIZES = ("diameter", "height", "h_over_d", "load", "mass", "edge")
# A mean printed to one decimal is within this of the mean of the values.
MEAN_TOLERANCE = 0.0501

SUMMARY = "Summary rows are not cores and were skipped: {}."
TEXT = "Rows of text were skipped: {}."
OTHER_TEST = "Rows that are marked as another test than compression were skipped: {}."
CARRIED = "Where the region's cell is empty, the region above it was taken: {}."
UNLIKE = "Read, though its name is unlike the others: {}."
LIKE_MEAN = "Read, but equal to the mean of the rows before it: {}. Delete it if it is their mean."
_OTHER_TESTS = {"tensile", "other_test", "rebound", "hammer", "velocity"}
_VALUE_FOLLOWS = "the value is in the next row"


class CoreRow(NamedTuple):
    """`region` and `label`, its name, are empty where the file gives none."""

    row: Row
    region: str
    label: Cell


class Line(NamedTuple):
    """A row with the cells that tell what it is. `cell` is the one where its result belongs."""

    row: Row
    region: Cell
    label: Cell
    cell: Cell
    has_result: bool
    has_sizes: bool

    @property
    def name(self) -> str:
        return self.label.text


@dataclass(frozen=True)
class Habits:
    """What this table's cores look like. `last` is the number of the last row with a result.

    `blocks` are regions named on adjacent rows, which no summary or letterhead is. `counted` rows
    have no names that we know of, but a first column with digits in it.
    """

    value_at: int
    label_columns: tuple[int, ...]
    remarks: frozenset[int]
    last: int
    shapes: frozenset[str]
    blocks: frozenset[str]
    numbered: bool
    counted: bool
    lettered: bool
    headed: bool


def select(
    table: Table, found: Assignment, value: Column, spare: Sequence[Column], unread: list[Column]
) -> tuple[list[CoreRow], list[str]]:
    """`value` is the strength's column, the load's or a reading's. `spare` ones hold results."""
    lines = _lines(table, found, value, spare)
    habits = _habits(table, found, value, lines)
    other_tests = _other_tests(unread) if found["strength"] or found["load"] else []
    cores: list[CoreRow] = []
    noted: dict[str, list[str]] = defaultdict(list)
    block: list[Cell] = []
    region, label_before = "", ""
    for line in lines:
        place = table.sheet.row_label(line.row.number)
        label = _summary_label(line, habits, block) or _unlabelled(
            line, habits, block, label_before
        )
        if label:
            noted[SUMMARY].append(f"{place} {quoted(label)}")
        elif any(is_other(line.row) for is_other in other_tests):
            noted[OTHER_TEST].append(place)
        elif _is_core(line, habits):
            _check_width(table, line.row)
            own = "" if line.region.is_ditto else line.region.text
            if label_before or own not in ("", region):
                block = []
            if not own and found["region"] and cores and cores[-1].region == region != "":
                noted[CARRIED].append(place)
            if habits.numbered and line.name and line.has_result and _is_unlike(line, habits):
                noted[UNLIKE].append(f"{place} {quoted(line.name)}")
            is_last = line.row.number == habits.last
            if is_last and _is_mean(line.cell, block) and not _continues(line, cores[-1]):
                noted[LIKE_MEAN].append(place)
            region = own or region
            block.append(line.cell)
            cores.append(CoreRow(line.row, region, line.label))
        elif name := _new_region(line, habits):
            region, block = name, []
        elif len(found["strength"]) < 2 or not line.row.has_number:
            noted[TEXT].append(f"{place} {quoted(line.row.first.value, 25)}")
        # In a bare column, the word "Mean" stands where a value would, and its value below it.
        alone = label != "" and label == line.cell.text and not re.search(r"\d", label)
        label_before = _VALUE_FOLLOWS if alone else label
    if table.sheet.breaks and CARRIED in noted and not cores[0].region:
        raise Unsettled(
            f"In this PDF, the names in {found['region'][0].name} stand amid their cores, so it is "
            'not clear where a region starts. Choose "none" as the region, and type the regions.',
            "columns",
            "region",
        )
    return cores, [sentence.format(listed(places)) for sentence, places in noted.items()]


def _other_tests(unread: list[Column]) -> list[Callable[[Row], bool]]:
    """A column may name each row's test, or there is one for each test with ticks in it."""

    def named(i: int) -> Callable[[Row], bool]:
        return lambda row: _is_other_test(row.at(i).words.topics)

    def ticked(i: int, own: int) -> Callable[[Row], bool]:
        return lambda row: row.at(i) is not EMPTY and row.at(own) is EMPTY

    texts = [column for column in meant(unread, None, "other") if not column.numbers]
    tests = [
        named(column.index)
        for column in texts
        if any(_is_other_test(cell.words.topics) for cell in column.sample)
        and any(cell.words.topics & {"compressive", "core"} for cell in column.sample)
    ]
    for own in (column for column in unread if "compressive" in column.said.topics):
        if len(set(own.sample)) == 1:
            tests += [ticked(column.index, own.index) for column in meant(unread, "tensile")]
    return tests


def _is_other_test(topics: frozenset[str]) -> bool:
    return bool(topics & _OTHER_TESTS) and topics.isdisjoint({"compressive", "core"})


def _lines(table: Table, found: Assignment, value: Column, spare: Sequence[Column]) -> list[Line]:
    readings = [column for meaning in READINGS for column in found[meaning]]
    results = [column.index for column in (value, *spare, *found["load"], *readings)]
    sizes = [column.index for meaning in SIZES for column in found[meaning]]

    def first(*meanings: str) -> list[Cell]:
        cells = [EMPTY] * len(table.rows)
        for column in (column for meaning in meanings for column in found[meaning]):
            pairs = zip(cells, table.rows, strict=True)
            cells = [row.at(column.index) if cell is EMPTY else cell for cell, row in pairs]
        return cells

    def filled(row: Row, columns: list[int]) -> bool:
        return any(row.at(i).number or len(row.at(i).numbers) > 2 for i in columns)

    return [
        Line(row, region, name, row.at(value.index), filled(row, results), filled(row, sizes))
        for row, region, name in zip(
            table.rows, first("region"), first("core", "place"), strict=True
        )
    ]


def _habits(table: Table, found: Assignment, value: Column, lines: list[Line]) -> Habits:
    valued = [line for line in lines if line.has_result]
    names = [line.label for line in valued if line.name]
    plain = [name.text for name in names if not name.summary]
    shapes = frozenset(map(labels.shape, plain[:SAMPLE_ROWS] + plain[-SAMPLE_ROWS:]))
    repeated = {a.region.text for a, b in pairwise(valued) if a.region.text == b.region.text != ""}
    passed = {column.index for column in (*found["core"], *found["place"], *found["strength"])} - {
        value.index
    }
    # A label may also stand right of the last header.
    others = [i for i in range(len(table.headers) + 2) if i not in passed]
    cells = ({row.cells[i] for row in table.rows if i < len(row.cells)} for i in others)
    labelled = (i for i, own in zip(others, cells, strict=True) if any(c.summary for c in own))
    said = {i: header.said for i in others for header in table.headers[i : i + 1]}
    unread = value.index > 0 and not names and not found["region"]
    return Habits(
        value_at=value.index,
        label_columns=tuple(labelled),
        remarks=frozenset(i for i, header in said.items() if header.meaning == "remark"),
        last=valued[-1].row.number if valued else 0,
        shapes=shapes,
        blocks=frozenset(name for name in repeated if not labels.is_only_summary(name)),
        numbered=_mostly_with_digits(plain),
        counted=unread and _mostly_with_digits([line.row.at(0).text for line in valued]),
        lettered=bool(plain) and all(len(name) == 1 and name.islower() for name in plain),
        headed=not found["region"] and bool(lines and lines[0].row.heading(shapes)),
    )


def _mostly_with_digits(texts: list[str]) -> bool:
    return 2 * sum(bool(re.search(r"\d", text)) for text in texts) > len(texts)


def _summary_label(line: Line, habits: Habits, block: list[Cell]) -> str:
    if line.label.summary and not (habits.lettered and len(line.name) == 1):
        return line.name
    for i in habits.label_columns:
        cell = line.row.at(i)
        if not cell.summary or cell.text in habits.blocks:
            continue
        beside = i > habits.value_at
        if line.name and (beside or i in habits.remarks or cell.summary == "alone"):
            continue
        # Beside a value, "min" may mark the weakest core; a summary repeats an earlier value.
        extreme = cell.words.starts_with("extreme") and line.cell not in block
        if not (beside and (extreme or len(cell.text) == 1)):
            return cell.text
    return ""


def _is_unlike(line: Line, habits: Habits) -> bool:
    if habits.counted:
        return not re.search(r"\d", line.row.first.text)
    if habits.numbered:
        return not re.search(r"\d", line.name)
    return bool(habits.shapes) and not line.name


def _continues(line: Line, before: CoreRow) -> bool:
    return bool(line.name) and labels.stem(line.name) == labels.stem(before.label.text)


def _unlabelled(line: Line, habits: Habits, block: list[Cell], label_before: str) -> str:
    """A summary under no known label is named unlike the cores, and is a mean or follows one."""
    if not line.has_result:
        return ""
    follows = bool(label_before) and not line.has_sizes
    if label_before == _VALUE_FOLLOWS or (
        _is_unlike(line, habits) and (follows or _is_mean(line.cell, block))
    ):
        return (
            line.name
            or (line.row.first if habits.counted or line.cell is EMPTY else line.cell).text
        )
    return ""


def _is_mean(cell: Cell, block: list[Cell]) -> bool:
    found = cell.number
    earlier = [other.number.value for other in block[-200:] if other.number] if found else []
    if not found or len(earlier) < 3 or len(set(earlier)) == 1:
        return False
    return abs(found.value - statistics.fmean(earlier)) <= MEAN_TOLERANCE


def _is_core(line: Line, habits: Habits) -> bool:
    if line.has_sizes or (line.region.text and line.name and line.has_result):
        return True
    if line.row.first.is_letterhead_key and line.row.first.text not in habits.blocks:
        return False
    return line.has_result or _lacks_result(line, habits)


def _lacks_result(line: Line, habits: Habits) -> bool:
    """Whether a row without a number is a core still: one with no result, or an unreadable one."""
    cell, text = line.cell, line.cell.text
    among_cores = line.row.number < habits.last
    well_named = bool(line.name) and labels.shape(line.name) in habits.shapes
    if cell is EMPTY:
        return well_named and not (habits.headed and _new_region(line, habits))
    if cell.is_blank:
        is_rule = len(text) > 2 and not any(map(str.isalpha, text))
        return bool(line.name) or not is_rule
    if cell.is_date:
        return among_cores or well_named or not habits.shapes
    if cell.is_attempt or (cell.is_failed and not text.startswith("*")):
        return True
    if len(line.row.filled) == 1:
        is_word = len(text) < 20 and not cell.names_region
        return among_cores and is_word and not habits.shapes
    return among_cores or well_named or not habits.last


def _new_region(line: Line, habits: Habits) -> str | None:
    """A line of text starts one in the region's column, or in a table that starts with one."""
    if line.row.number > habits.last or not (line.region.text or habits.headed):
        return None
    return line.row.heading(frozenset() if line.region.text else habits.shapes)


def _check_width(table: Table, row: Row) -> None:
    """With commas or spaces as separators, one too many moves every value after it."""
    separator, width = table.sheet.separator, len(table.headers)
    if separator not in (",", " ") or table.sheet.turned or not table.header_row:
        return
    surplus = any(cell is not EMPTY for cell in row.cells[width:])
    if surplus or (separator == " " and 1 < len(row.cells) < width):
        remedy = (
            "Put cells with a comma in quotation marks, or separate the cells with semicolons."
            if separator == ","
            else "Separate the cells with tabs or semicolons."
        )
        raise InputError(
            f"{table.sheet.place(row.number)} has {len(row.cells)} cells, but the header has "
            f"{width}. {remedy}"
        )
