"""The cells that tell what a row is, and what the cores' rows of a table have in common."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from corewise.reading.cells import EMPTY, Cell, Row
from corewise.reading.columns.column import SAMPLE_ROWS, Assignment, Column
from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import READINGS
from corewise.reading.tables.table import Table

SIZES = ("diameter", "height", "h_over_d", "load", "mass", "edge")


class RowFacts(NamedTuple):
    """A row with the cells of its region, of its name (`label`) and of its result (`value`)."""

    row: Row
    region: Cell
    label: Cell
    value: Cell
    has_result: bool
    has_sizes: bool

    @property
    def name(self) -> str:
        """The text of its label."""
        return self.label.text


@dataclass(frozen=True)
class RowPatterns:
    """What the cores' rows of one table look like.

    value_index: the column of the results.
    label_columns: the columns in which a summary's label stands somewhere.
    remark_columns: the columns that are headed as remarks.
    first_result_row, last_result_row: the numbers of those rows with a result, or 0.
    name_shapes: the shapes of the cores' names, as `labels.shape` gives them.
    block_regions: regions that are named on adjacent rows, which no summary or letterhead is.
    names_have_digits: most names have a digit.
    first_column_counts: there are no names, but most rows start with a cell that has a digit.
    names_are_letters: all names are single small letters.
    has_headings: there is no column of regions, and the table starts with a line that names one.
    """

    value_index: int
    label_columns: tuple[int, ...]
    remark_columns: frozenset[int]
    first_result_row: int
    last_result_row: int
    name_shapes: frozenset[str]
    block_regions: frozenset[str]
    names_have_digits: bool
    first_column_counts: bool
    names_are_letters: bool
    has_headings: bool


def row_facts(
    table: Table, assignment: Assignment, value: Column, spares: Sequence[Column]
) -> list[RowFacts]:
    """Return the facts of each row. The columns `value` and `spares` hold results."""
    readings = [column for meaning in READINGS for column in assignment[meaning]]
    results = [column.index for column in (value, *spares, *assignment["load"], *readings)]
    sizes = [column.index for meaning in SIZES for column in assignment[meaning]]
    name_columns = assignment["core"] + assignment["place"]
    return [
        RowFacts(
            row,
            region=_first_filled(row, assignment["region"]),
            label=_first_filled(row, name_columns),
            value=row.at(value.index),
            has_result=_has_number(row, results),
            has_sizes=_has_number(row, sizes),
        )
        for row in table.rows
    ]


def _first_filled(row: Row, columns: list[Column]) -> Cell:
    for column in columns:
        if (cell := row.at(column.index)) is not EMPTY:
            return cell
    return EMPTY


def _has_number(row: Row, indices: list[int]) -> bool:
    return any(row.at(index).number or len(row.at(index).numbers) > 2 for index in indices)


def row_patterns(
    table: Table, assignment: Assignment, value: Column, rows: list[RowFacts]
) -> RowPatterns:
    """Return what the rows with a result have in common."""
    with_result = [facts for facts in rows if facts.has_result]
    name_cells = [facts.label for facts in with_result if facts.name]
    names = [cell.text for cell in name_cells if not cell.summary]
    shapes = frozenset(map(labels.shape, names[:SAMPLE_ROWS] + names[-SAMPLE_ROWS:]))
    regions = [facts.region.text for facts in with_result]
    repeated = {region for region, below in pairwise(regions) if region and region == below}
    first_column_is_free = value.index > 0 and not name_cells and not assignment["region"]
    headers = enumerate(table.headers)
    return RowPatterns(
        value_index=value.index,
        label_columns=_label_columns(table, assignment, value),
        remark_columns=frozenset(
            i for i, header in headers if header.parsed_header.meaning == "remark"
        ),
        first_result_row=with_result[0].row.number if with_result else 0,
        last_result_row=with_result[-1].row.number if with_result else 0,
        name_shapes=shapes,
        block_regions=frozenset(name for name in repeated if not labels.is_only_summary(name)),
        names_have_digits=_most_have_digits(names),
        first_column_counts=first_column_is_free
        and _most_have_digits([facts.row.at(0).text for facts in with_result]),
        names_are_letters=bool(names) and all(len(name) == 1 and name.islower() for name in names),
        has_headings=not assignment["region"] and bool(rows and rows[0].row.heading(shapes)),
    )


def _label_columns(table: Table, assignment: Assignment, value: Column) -> tuple[int, ...]:
    """Return the columns with a summary's label, apart from those of names and other strengths."""
    passed = {c.index for meaning in ("core", "place", "strength") for c in assignment[meaning]}
    passed.discard(value.index)
    # A label may also stand right of the last header.
    indices = [index for index in range(len(table.headers) + 2) if index not in passed]
    return tuple(
        index
        for index in indices
        if any(cell.summary for cell in {row.at(index) for row in table.rows})
    )


def has_digit(text: str) -> bool:
    """Say whether a text holds a digit."""
    return bool(re.search(r"\d", text))


def _most_have_digits(texts: list[str]) -> bool:
    return 2 * sum(map(has_digit, texts)) > len(texts)
