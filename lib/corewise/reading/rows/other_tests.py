"""Rows that are marked as another test than compression, such as splitting."""

from collections.abc import Callable
from functools import partial

from corewise.reading.cells import EMPTY, Row
from corewise.reading.columns.column import Column, with_meaning

_OTHER_TESTS = {"tensile", "other_test", "rebound", "hammer", "velocity"}
_COMPRESSION = {"compressive", "core"}


def other_test_marks(unread: list[Column]) -> list[Callable[[Row], bool]]:
    """Return functions that each say whether a row is of another test.

    A column may name each row's test. Or there is a column for each test, with ticks in it.
    """
    marks: list[Callable[[Row], bool]] = []
    for column in with_meaning(unread, None, "other"):
        if column.numbers:
            continue
        topics = [cell.words.topics for cell in column.sample]
        if any(map(_is_other_test, topics)) and any(own & _COMPRESSION for own in topics):
            marks.append(partial(_names_other_test, column))
    for compression in unread:
        if "compressive" in compression.topics and len(set(compression.sample)) == 1:
            marks += [partial(_ticks_only, c, compression) for c in with_meaning(unread, "tensile")]
    return marks


def _is_other_test(topics: frozenset[str]) -> bool:
    return bool(topics & _OTHER_TESTS) and topics.isdisjoint(_COMPRESSION)


def _names_other_test(column: Column, row: Row) -> bool:
    return _is_other_test(row.at(column.index).words.topics)


def _ticks_only(other: Column, compression: Column, row: Row) -> bool:
    return row.at(other.index) is not EMPTY and row.at(compression.index) is EMPTY
