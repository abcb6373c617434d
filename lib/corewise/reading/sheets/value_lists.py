"""The list of values in one line of running text.

A list is told by its form, so the language does not matter: numbers with separators between them,
and perhaps a short word, such as "and", before the last.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import names_region
from corewise.reading.phrases.numerals import Number, parse_number

# Digits that are no part of a name, a date or a range, as they are in K1, 28d, C20/25 and 1-3.
_DIGITS = re.compile(
    r"(?<![\w.+−-])(?<![^\W\d]/)(?<![^\W\d]\d/)(?<![^\W\d]\d\d/)"
    r"[<>≤≥~−-]?\d(?:[\d.,]*\d)?"
    r"(?:\*+| \d\)| ?\([\da-c]\)|[¹²³⁴-⁹]⁾?)?"  # a footnote mark
)
_NEXT_WORD = re.compile(r"[^\S\t]?[^\s,;:|()\[\]]*[^\s,;:|.()\[\]]")
# What may stand between two values of a list.
_SEPARATOR = re.compile(r"[\s,;/|]+|\s[-–]\s")
_OTHER_ENTRIES = re.compile(r"(?: ?[,;|\t] ?[^\s,;|]{1,20}(?: [^\s\d,;|]{1,20})?)+ ?[,;|\t] *")
CONJUNCTION = re.compile(r"[,;]? (?:[^\W\d]{1,6}|[&+]) ")
_BETWEEN_CELLS = re.compile(r"[;|\t]|,(?!\d)|(?<!\d),")
_PUNCTUATION = " \t,;|.()[]{}…"


class ListedValue(NamedTuple):
    """A number in a line, from `start` up to `end`, with its unit if it has one."""

    start: int
    end: int
    number: Number

    @property
    def is_whole(self) -> bool:
        """Whether it is written without a decimal mark."""
        return self.number.mark is None


class ValueList(NamedTuple):
    """A line with a list of values in it. `others` are the line's numbers outside the list."""

    line: str
    values: list[ListedValue]
    others: list[ListedValue]

    @property
    def before(self) -> str:
        """The text before the first value."""
        return self.line[: self.values[0].start]

    @property
    def gaps(self) -> list[str]:
        """The texts between the values."""
        return [self.line[a.end : b.start] for a, b in pairwise(self.values)]

    @property
    def has_label(self) -> bool:
        """Whether the list follows a colon or an equals sign, with no separator between."""
        return _label_end(self.before) > 0


def find_list(line: str) -> ValueList | None:
    """Return the longest list of values in a line. One that only counts 1, 2, 3 is none."""
    values = find_values(line)
    runs = [_without_label_number(line, run) for run in _split_into_runs(line, values)]
    runs = [run for run in runs if len(run) > 1 and not _only_counts(run)]
    if not runs:
        return None
    best = max(runs, key=lambda run: (not all(value.is_whole for value in run), len(run)))
    others = [value for value in values if not best[0].start <= value.start < best[-1].end]
    return ValueList(line, best, others)


def find_values(line: str) -> list[ListedValue]:
    """Return the numbers that stand as words of their own in a line."""
    values = []
    for digits in _DIGITS.finditer(line):
        start = digits.start()
        # "24,1" is one number, but "24.1,41.0" is two.
        parts = [digits[0]] if parse_value(digits[0]) else digits[0].split(",")
        for part in parts:
            if value := _value_at(line, start, start + len(part)):
                values.append(value)
            start += len(part) + 1
    return values


def parse_value(text: str) -> Number | None:
    """Return the number in a text. A bound such as "<5" counts, so that a later stage names it."""
    return parse_number(text.lstrip("<>≤≥~"))


def _value_at(line: str, start: int, end: int) -> ListedValue | None:
    """Return the digits here with their unit, unless they are part of a word or of a range."""
    word = _NEXT_WORD.match(line, end, end + 20)
    if word and (with_unit := parse_value(line[start : word.end()])) and with_unit.unit:
        # In "30.1 in the wall", the word "in" is no inch.
        is_word = with_unit.unit in ("in", "m") and re.match(r" \w", line[word.end() :][:2])
        if not is_word:
            return ListedValue(start, word.end(), with_unit)
    number = parse_value(line[start:end])
    if not number or re.match(r"\w|[-–:]\w", line[end : end + 2]):
        return None
    return ListedValue(start, end, number)


def _split_into_runs(line: str, values: list[ListedValue]) -> list[list[ListedValue]]:
    runs: list[list[ListedValue]] = []
    for value in values:
        if runs and _continues_run(line, runs[-1], value):
            runs[-1].append(value)
        else:
            runs.append([value])
    return runs


def _continues_run(line: str, run: list[ListedValue], value: ListedValue) -> bool:
    """Whether a value is the next of the same list."""
    last = run[-1]
    if is_age(line, value) or is_age(line, last):
        return False
    # A unit after the last value only, as in "28.4, 31.9 MPa", closes the list.
    if last.number.unit and not run[0].number.unit and value.number.unit != last.number.unit:
        return False
    gap = line[last.end : value.start]
    if _SEPARATOR.fullmatch(gap) or _OTHER_ENTRIES.fullmatch(gap):
        return True
    if not CONJUNCTION.fullmatch(gap) or follows_summary_word(line, value):
        return False
    # Any short word may be an "and". But a whole number with a word after it counts something else.
    counts_something = value.is_whole and not value.number.unit and _word_after(line, value)
    # In "core 3 gave 28.4", the 3 is part of a name.
    follows_name = len(run) == 1 and last.is_whole and not value.is_whole
    return not (counts_something or follows_name)


def _word_after(line: str, value: ListedValue) -> str:
    word = re.match(r" ([^\W\d]+)", line[value.end : value.end + 20])
    return word[1] if word else ""


def is_age(line: str, value: ListedValue) -> bool:
    """Whether a value has a period after it, as in "28 days"."""
    word = _word_after(line, value)
    return bool(word) and value.is_whole and labels.wording_of(word).is_only(*labels.PERIODS)


def follows_summary_word(line: str, value: ListedValue) -> bool:
    """Whether the words before a value are such as "mean" or "with a minimum of"."""
    words = re.split(r"\d", line[max(value.start - 30, 0) : value.start])[-1]
    return bool(labels.wording_of(words).of("summary", "summary_start", "summary_alone"))


def _without_label_number(line: str, run: list[ListedValue]) -> list[ListedValue]:
    """Leave the 2 of "Wall 2, 28.4, 31.9" and the 28 of "fc 28 41.3, 34.0" to the label."""
    first, *rest = run
    before = line[max(first.start - 40, 0) : first.start]
    if not rest or not first.is_whole or not before.rstrip()[-1:].isalpha():
        return run
    gaps = [line[a.end : b.start].strip(" ") for a, b in pairwise(run[:3])]
    is_outside_list = not gaps[0] and bool(gaps[-1])
    is_small = first.number.value < min(value.number.value for value in rest) / 2
    is_name = len(rest) == 1 or names_region(before)
    return rest if is_outside_list or (is_small and is_name) else run


def _only_counts(run: list[ListedValue]) -> bool:
    return all(value.number.value == count for count, value in enumerate(run, start=1))


def _label_end(before: str) -> int:
    """Return the index after the colon or equals sign that leads to a list, or else 0.

    Entries without a value, such as "broken, ", may stand between.
    """
    end = max(before.rfind(":"), before.rfind("=")) + 1
    label, between = before[:end], before[end:]
    is_time = label[-2:-1].isdigit() and not between.startswith(" ")
    if is_time or not any(map(str.isalpha, label)) or re.search(r"[;|\t]", label):
        return 0
    leads_to_list = not between.strip(" ([{") or _OTHER_ENTRIES.fullmatch(f",{between}")
    return end if leads_to_list else 0


def cells_of(listing: ValueList) -> list[str]:
    """Return the label, the entries of the list, and the text after it."""
    line, before = listing.line, listing.before
    label_end = _label_end(before) or len(before)
    label = before[:label_end].strip(" \t,;|:=([{")
    cells = [f"{label}:"] if label else []
    cells += _entries(before[label_end:])
    for value, gap in zip(listing.values, [*listing.gaps, ""], strict=True):
        cells.append(line[value.start : value.end])
        if _OTHER_ENTRIES.fullmatch(gap):
            cells += _entries(gap)
    return cells + _entries(line[listing.values[-1].end :])


def _entries(text: str) -> list[str]:
    entries = (entry.strip(_PUNCTUATION) for entry in _BETWEEN_CELLS.split(text))
    return [entry for entry in entries if entry.strip("!?\"'")]
