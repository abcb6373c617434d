"""Text that lists its values after a label or in a sentence, and is no table.

    Strengths (MPa): 24.1, 41.0, 36.2
    The cores gave 28.4, 31.9 and 30.1 MPa at 28 days.

Split at its commas, such a line would lose the values that have words beside them. Here it becomes
a row: the words before the list as a label with a colon, each value, and the words after the list.
A list is told by its form, so the language does not matter.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from corewise.errors import InputError
from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import names_region, parse_header
from corewise.reading.phrases.numerals import Number, parse_number
from corewise.reading.phrases.units import STRESS
from corewise.reading.sheets.grid import RawRow, quoted

LONGEST_TEXT = 200_000
# A list that runs over several lines starts in one of this many.
FIRST_LINES = 20

# Digits that are no part of a name, a date or a range, as they are in K1, 28d, C20/25 and 1-3.
_DIGITS = re.compile(
    r"(?<![\w.+−-])(?<![^\W\d]\d/)(?<![^\W\d]\d\d/)[<>≤≥~−-]?\d(?:[\d.,]*\d)?"
    r"(?:\*+| \d\)| ?\([\da-c]\)|[¹²³⁴-⁹]⁾?)?"  # a footnote mark
)
_NEXT_WORD = re.compile(r"[^\S\t]?[^\s,;:|()\[\]]*[^\s,;:|.()\[\]]")
# What may stand between two values of a list.
_SEPARATOR = re.compile(r"[\s,;/|]+|\s[-–]\s")
_OTHER_ENTRIES = re.compile(r"(?: ?[,;|\t] ?[^\s,;|]{1,20}(?: [^\s\d,;|]{1,20})?)+ ?[,;|\t] *")
_CONJUNCTION = re.compile(r"[,;]? (?:[^\W\d]{1,6}|[&+]) ")
_ENDS_IN_VALUE = re.compile(r"[\d*]$")
_BETWEEN_CELLS = re.compile(r"[;|\t]|,(?!\d)|(?<!\d),")
_PUNCTUATION = " \t,;|.!()[]{}…"
_WIDE_PUNCTUATION = str.maketrans({"：": ": ", "，": ", ", "、": ", ", "；": "; ", "。": ". "})


class _Value(NamedTuple):
    """A number in a line, from `start` up to `end`, with its unit if it has one."""

    start: int
    end: int
    number: Number

    @property
    def is_whole(self) -> bool:
        """Whether it is written without a decimal mark."""
        return self.number.mark is None


class _Listing(NamedTuple):
    """A line with a list of values in it. `others` are the line's numbers outside the list."""

    line: str
    values: list[_Value]
    others: list[_Value]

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


def split_text(text: str) -> list[RawRow]:
    """Return a row for each line, or no rows if the text has no such list or holds a table."""
    if len(text) > LONGEST_TEXT:
        return []
    lines = _unwrapped_lines(text.translate(_WIDE_PUNCTUATION))
    listings: dict[int, _Listing] = {}
    for number, line in lines.items():
        if listing := _find_listing(line):
            listings[number] = listing
            first = next(iter(listings.values()))
            # Several lines of values without labels are the rows of a table.
            if listing is not first and not (first.has_label and listing.has_label):
                return []
        elif _is_table_row(line):
            return []
    if not listings or not _is_running_text(lines, listings):
        return []
    main = max(listings.values(), key=lambda listing: len(listing.values))
    rows = []
    for number, line in lines.items():
        listing = listings.get(number) or _single_value(line)
        _refuse_further_values(line, number, listing.others if listing else _find_values(line), main)
        rows.append(RawRow(number, list(_cells(listing)) if listing else [line]))
    return rows


def _unwrapped_lines(text: str) -> dict[int, str]:
    """Return the filled lines by their number. A list that runs on is joined into one line."""
    parts: dict[int, list[str]] = {}
    open_list: list[str] = []
    for number, line in enumerate(map(str.rstrip, text.split("\n")), start=1):
        if open_list and line.lstrip()[:1].isdigit() and ":" not in line:
            ends_in_value = bool(_ENDS_IN_VALUE.search(open_list[-1]))
            open_list.append(f"; {line}" if ends_in_value else f" {line}")
        elif line:
            parts[number] = [line]
            open_list = parts[number] if len(parts) < FIRST_LINES and _may_run_on(line) else []
    return {number: "".join(pieces) for number, pieces in parts.items()}


def _may_run_on(line: str) -> bool:
    """Whether a line ends in the midst of a list."""
    if _single_value(line):
        return True
    listing = _find_listing(line)
    if not listing:
        return False
    after = line[listing.values[-1].end :]
    is_unfinished = after.strip() in (",", ";") or bool(_CONJUNCTION.fullmatch(f"{after} "))
    if listing.has_label:
        return is_unfinished or not after
    # The rows of a table may end in a separator too, but start with a name such as "Core 1".
    return is_unfinished and listing.before.rstrip()[-1:].isalpha() and ", " in listing.gaps


def _single_value(line: str) -> _Listing | None:
    """Return a line such as "Slab: 35.2" as a list of one. "Order: 47" is none."""
    label_end = line.find(":") + 1
    values = _find_values(line[label_end:]) if label_end else []
    if len(values) != 1 or not _parse_value(line[label_end:].strip(" ,;")):
        return None
    label, value = line[:label_end], values[0]
    meaning = parse_header(label).meaning
    may_be_strength = names_region(label) or not (value.is_whole or re.search(r"\d", label))
    if _is_of_something_else(label) or not (meaning == "strength" or may_be_strength):
        return None
    return _Listing(line, [_Value(label_end + value.start, label_end + value.end, value.number)], [])


def _is_of_something_else(label: str) -> bool:
    """Whether a label is known to be a summary's, a letterhead's, or that of another quantity."""
    words = labels.wording_of(label)
    if labels.summary(label, words) or words.starts_with("letterhead"):
        return True
    return parse_header(label).meaning not in (None, "strength", "core", "region")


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


def _find_values(line: str) -> list[_Value]:
    """Return the numbers that stand as words of their own in a line."""
    values = []
    for digits in _DIGITS.finditer(line):
        start = digits.start()
        # "24,1" is one number, but "24.1,41.0" is two.
        parts = [digits[0]] if _parse_value(digits[0]) else digits[0].split(",")
        for part in parts:
            if value := _value_at(line, start, start + len(part)):
                values.append(value)
            start += len(part) + 1
    return values


def _parse_value(text: str) -> Number | None:
    """A bound such as "<5" stays in the list, so that a later stage names it."""
    return parse_number(text.lstrip("<>≤≥~"))


def _value_at(line: str, start: int, end: int) -> _Value | None:
    word = _NEXT_WORD.match(line, end, end + 20)
    if word and (with_unit := _parse_value(line[start : word.end()])) and with_unit.unit:
        # In "30.1 in the wall", the word "in" is no inch.
        is_word = with_unit.unit in ("in", "m") and re.match(r" \w", line[word.end() :][:2])
        if not is_word:
            return _Value(start, word.end(), with_unit)
    number = _parse_value(line[start:end])
    if not number or re.match(r"\w|[-–:]\w", line[end : end + 2]):
        return None
    return _Value(start, end, number)


def _find_listing(line: str) -> _Listing | None:
    """Return the longest list of values in a line. One that only counts 1, 2, 3 is none."""
    values = _find_values(line)
    runs = [_without_label_number(line, run) for run in _split_into_runs(line, values)]
    runs = [run for run in runs if len(run) > 1 and not _only_counts(run)]
    if not runs:
        return None
    best = max(runs, key=lambda run: (not all(value.is_whole for value in run), len(run)))
    others = [value for value in values if not best[0].start <= value.start < best[-1].end]
    return _Listing(line, best, others)


def _split_into_runs(line: str, values: list[_Value]) -> list[list[_Value]]:
    runs: list[list[_Value]] = []
    for value in values:
        if runs and _continues_run(line, runs[-1], value):
            runs[-1].append(value)
        else:
            runs.append([value])
    return runs


def _continues_run(line: str, run: list[_Value], value: _Value) -> bool:
    """Whether a value is the next of the same list."""
    last = run[-1]
    if _is_age(line, value) or _is_age(line, last):
        return False
    # A unit after the last value only, as in "28.4, 31.9 MPa", closes the list.
    if last.number.unit and not run[0].number.unit and value.number.unit != last.number.unit:
        return False
    gap = line[last.end : value.start]
    if _SEPARATOR.fullmatch(gap) or _OTHER_ENTRIES.fullmatch(gap):
        return True
    if not _CONJUNCTION.fullmatch(gap) or _follows_summary_word(line, value):
        return False
    # Any short word may be an "and". But a whole number with a word after it counts something else.
    counts_something = value.is_whole and not value.number.unit and _word_after(line, value)
    closes_name = len(run) == 1 and last.is_whole and not value.is_whole
    return not (counts_something or closes_name)


def _word_after(line: str, value: _Value) -> str:
    word = re.match(r" ([^\W\d]+)", line[value.end : value.end + 20])
    return word[1] if word else ""


def _is_age(line: str, value: _Value) -> bool:
    word = _word_after(line, value)
    return bool(word) and value.is_whole and labels.wording_of(word).is_only(*labels.PERIODS)


def _follows_summary_word(line: str, value: _Value) -> bool:
    """Whether the words before a value are such as "mean" or "with a minimum of"."""
    words = re.split(r"\d", line[max(value.start - 30, 0) : value.start])[-1]
    return bool(labels.wording_of(words).of("summary", "summary_start", "summary_alone"))


def _without_label_number(line: str, run: list[_Value]) -> list[_Value]:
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


def _only_counts(run: list[_Value]) -> bool:
    return all(value.number.value == count for count, value in enumerate(run, start=1))


def _is_table_row(line: str) -> bool:
    """Whether a line has a number as a cell of its own, and is not such as "Date: May 3, 2024"."""
    if labels.is_key(line.partition(": ")[0] + ":"):
        return False
    return any(parse_number(cell.strip(' "')) for cell in re.split(r"[;|\t,]|  ", line))


def _is_running_text(lines: dict[int, str], listings: dict[int, _Listing]) -> bool:
    """Whether the lists are what the text is about, and not rows of a table or its letterhead."""
    others = [line for number, line in lines.items() if number not in listings]
    without_key = [line for line in others if not re.match(r"[^\d,;|\t]+: ", line)]
    with_values = [line for line in without_key if _find_values(line)]
    if len(with_values) >= sum(len(listing.values) for listing in listings.values()):
        return False
    listing = next(iter(listings.values()))
    # The rows of a table have a header with as many separators.
    separators = [sign for sign in "".join(listing.gaps) if sign in ",;|\t"]
    if any(line.count(sign) >= len(separators) for line in without_key for sign in {*separators}):
        return False
    if listing.has_label:
        return True
    if not separators and not any("/" in gap for gap in listing.gaps):
        # Only spaces and words part the values, as they may part the cells of one core.
        is_named = not any(map(str.strip, listing.gaps)) and re.search(r"\d", listing.before)
        if others or is_named:
            return False
    return _has_words_beside_values(listing)


def _has_words_beside_values(listing: _Listing) -> bool:
    """Whether a value shares its cell with other text, if the line is split at its separators."""
    before = listing.before.rstrip(" ")
    after = listing.line[listing.values[-1].end :].lstrip(" ")
    if before[-1:] not in ',;|\t"' or after[:1] not in ',;|\t"':
        return True
    # "3/8/25" is a date.
    signs = [" / ", " - ", " – "] + ([] if listing.values[0].is_whole else ["/"])
    return any(gap in signs or _CONJUNCTION.fullmatch(gap) for gap in listing.gaps)


def _refuse_further_values(line: str, row_number: int, others: list[_Value], main: _Listing) -> None:
    """Refuse a line whose `others`, the numbers outside a list, are like those in the main list."""
    label, colon, _ = line.partition(":")
    if not others or (colon and line != main.line and _is_of_something_else(label + colon)):
        return
    sizes = [value.number.value for value in main.values]
    lowest, highest = min(sizes) / 3, max(sizes) * 3
    alike = [
        value
        for value in others
        if lowest <= value.number.value <= highest
        and value.number.unit in (None, *STRESS)
        and not (_is_age(line, value) or _follows_summary_word(line, value))
    ]
    # One whole number is rather an age, or part of a name.
    if len(alike) > 1 or any(not value.is_whole or value.number.unit for value in alike):
        raise InputError(
            f"Row {row_number}: {quoted(line[alike[0].start : alike[0].end])} stands outside the "
            "list of values, but may be a strength too. Keep only the strengths, with a line such "
            'as "Wall: 28.4, 31.9, 24.7" for each region.'
        )


def _cells(listing: _Listing) -> list[str]:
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
    return [entry for entry in entries if entry]
