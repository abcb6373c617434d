"""Telling the strengths of crushed cores from those read off the curve of a survey's instrument."""

from dataclasses import replace

from corewise import remarks
from corewise.reading.choices import only_a_survey
from corewise.reading.columns import value_checks
from corewise.reading.columns.column import Assignment, Column, has_sizes, list_names
from corewise.reading.phrases.headers import BY_UNIT, READINGS
from corewise.reading.tables.table import Table


def is_estimate(column: Column, table: Table, free: list[Column], assignment: Assignment) -> bool:
    """Whether a column of strengths was read off the curve of a hammer or an ultrasonic test."""
    topics_of_table = table.title.words.topics.union(*(other.topics for other in free))
    speaks_of_cores = "core" in topics_of_table
    readings = [assignment[meaning] for meaning in READINGS if assignment[meaning]]
    if "estimated" in column.topics:
        return bool(readings) or not (speaks_of_cores or has_sizes(assignment))
    if not _is_beside_each_reading(column, assignment):
        return False
    if any(value_checks.follows_curve(column, group, speaks_of_cores) for group in readings):
        return True
    is_vague = "converted" in column.topics or column.parsed_header.rank > BY_UNIT
    return (is_vague or "hammer" in topics_of_table) and not speaks_of_cores


def with_note_if_possible_estimate(
    column: Column, free: list[Column], assignment: Assignment
) -> Column:
    """Return the column of strengths, with a note if nothing shows that they are of cores."""
    if any("core" in other.topics for other in free):
        return column
    if not _is_beside_each_reading(column, assignment):
        return column
    note = f"Check that {column.name} is of crushed cores, and no estimate from the readings."
    return replace(column, note=remarks.reading("possible-estimates", note))


def _is_beside_each_reading(column: Column, assignment: Assignment) -> bool:
    """Cores are taken at only some of a survey's locations, but a curve gives a value at each."""
    if has_sizes(assignment) or column.topics & {"core", "tested", "failure"}:
        return False
    counts = [len(assignment[meaning][0].sample) for meaning in READINGS if assignment[meaning]]
    return bool(counts) and len(column.numbers) >= 0.9 * max(counts)


def refuse_survey(estimated: list[Column], assignment: Assignment) -> None:
    """Refuse a table without strengths of cores as a survey, if it has estimates or readings."""
    if assignment["diameter"]:
        return
    if estimated:
        raise only_a_survey(
            f"The strengths in {list_names(estimated)} seem to be estimates from a hammer or from "
            "ultrasound"
        )
    if readings := [column for meaning in READINGS for column in assignment[meaning]]:
        raise only_a_survey(
            f"There are a survey's readings in {list_names(readings, 3)}, but no column is clearly "
            "the strength of cores"
        )
