"""Telling a summary row, such as a mean, from a core: by its label, or else by its value."""

import statistics

from corewise.reading.cells import EMPTY, Cell
from corewise.reading.rows.patterns import RowFacts, RowPatterns, has_digit

# A mean printed to one decimal is within this of the mean of the values.
MEAN_TOLERANCE = 0.0501
# A mean is looked for over at most this many values, so that reading stays linear.
LONGEST_BLOCK = 200


def known_label(facts: RowFacts, patterns: RowPatterns, block: list[Cell]) -> str:
    """Return the row's label if it is a known word for a summary, or else "".

    `block` holds the results of the cores just above.
    """
    is_lettered_core = patterns.names_are_letters and len(facts.name) == 1
    if facts.label.summary and not is_lettered_core:
        return facts.name
    for index in patterns.label_columns:
        cell = facts.row.at(index)
        if not cell.summary or cell.text in patterns.block_regions:
            continue
        after_value = index > patterns.value_index
        may_be_remark = after_value or index in patterns.remark_columns or cell.summary == "alone"
        if facts.name and may_be_remark:
            continue
        # After a value, "min" may mark the weakest core. A summary repeats an earlier value.
        marks_core = cell.words.starts_with("extreme") and facts.value not in block
        if not (after_value and (marks_core or len(cell.text) == 1)):
            return cell.text
    return ""


def is_named_unlike_cores(facts: RowFacts, patterns: RowPatterns) -> bool:
    """Say whether a row lacks the digit, or the name, that the cores' names have."""
    if patterns.first_column_counts:
        return not has_digit(facts.row.first.text)
    if patterns.names_have_digits:
        return not has_digit(facts.name)
    return bool(patterns.name_shapes) and not facts.name


def is_mean(cell: Cell, block: list[Cell]) -> bool:
    """Say whether a cell holds the mean of at least three different values just above it."""
    earlier = [other.number.value for other in block[-LONGEST_BLOCK:] if other.number]
    if not cell.number or len(earlier) < 3 or len(set(earlier)) == 1:
        return False
    return abs(cell.number.value - statistics.fmean(earlier)) <= MEAN_TOLERANCE


def unknown_label(facts: RowFacts, patterns: RowPatterns) -> str:
    """Return the text by which a note names a summary row that has no known label."""
    if facts.name:
        return facts.name
    if patterns.first_column_counts or facts.value is EMPTY:
        return facts.row.first.text
    return facts.value.text
