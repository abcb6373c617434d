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
from corewise.reading.sheets.grid import RawRow, quoted

LONGEST_TEXT = 200_000

# Digits that are no part of a name, a date or a range, as they are in K1, 28d, C20/25 and 1-3.
_DIGITS = re.compile(r"(?<![\w.+−-])(?<![^\W\d]\d/)(?<![^\W\d]\d\d/)[<>≤≥~−-]?\d(?:[\d.,]*\d)?\**")
_NEXT_WORD = re.compile(r"[^\S\t]?[^\s,;:|()\[\]]*[^\s,;:|.()\[\]]")
# What may stand between two values of a list.
_SEPARATOR = re.compile(r"[\s,;/|]+|\s[-–]\s")
_OTHER_ENTRIES = re.compile(r"(?: ?[,;|\t] ?[^\s,;|]{1,20}(?: [^\s\d,;|]{1,20})?)+ ?[,;|\t] *")
_CONJUNCTION = re.compile(r"[,;]?\s+(?:[^\W\d]{1,6}|[&+])\s+")
_BETWEEN_CELLS = re.compile(r"[;|\t]|,(?!\d)|(?<!\d),")
_PUNCTUATION = " \t,;|.!()[]{}…"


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
    lines = _unwrapped_lines(text)
    listings: dict[int, _Listing] = {}
    for number, line in lines.items():
        if listing := _find_listing(line):
            listings[number] = listing
            if len(listings) > 1 and not all(each.has_label for each in listings.values()):
                return []
        elif _is_table_row(line):
            return []
    if not listings or not _is_running_text(lines, listings):
        return []
    rows = []
    for number, line in lines.items():
        if number in listings:
            _refuse_further_values(listings[number], number)
            rows.append(RawRow(number, list(_cells(listings[number]))))
        else:
            rows.append(RawRow(number, [line]))
    return rows


def _unwrapped_lines(text: str) -> dict[int, str]:
    """Return the filled lines by their number. A list that runs on is joined into one line."""
    parts: dict[int, list[str]] = {}
    open_list: list[str] = []
    for number, line in enumerate(map(str.rstrip, text.split("\n")), start=1):
        if open_list and line.lstrip()[:1].isdigit() and ":" not in line:
            open_list.append(line)
        elif line:
            parts[number] = [line]
            open_list = parts[number] if len(parts) < 20 and _opens_list(line) else []
    return {
        number: "; ".join(line.rstrip(",;") for line in lines) for number, lines in parts.items()
    }


def _opens_list(line: str) -> bool:
    """Whether a line ends in values that the next line may continue."""
    values = _find_values(line)
    if not values or line[values[-1].end :].strip(" ,;"):
        return False
    before = line[: values[0].start]
    if not _label_end(before):
        return line.endswith(",") and before.rstrip()[-1:].isalpha() and len(values) > 1
    # "Order: 47" or "Mean: 30.1" above a column of numbers is no first value.
    meaning = parse_header(before).meaning
    if meaning == "strength":
        return True
    has_decimals = not any(value.is_whole for value in values)
    is_summary = labels.summary(before, labels.wording_of(before))
    return meaning in (None, "core", "region") and has_decimals and not is_summary


def _label_end(before: str) -> int:
    """Return the index after the colon or equals sign that leads to a list, or else 0.

    Entries without a value, such as "broken, ", may stand between.
    """
    end = max(before.rfind(":"), before.rfind("=")) + 1
    label, between = before[:end], before[end:]
    is_time = label[-2:-1].isdigit() and not between.startswith(" ")
    if not end or is_time or re.search(r"[;|\t]", label):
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
    numbered = [line for line in others if _find_values(line) and not re.match(r"\D+: ", line)]
    if len(numbered) >= sum(len(listing.values) for listing in listings.values()):
        return False
    if all(listing.has_label for listing in listings.values()):
        return True
    (listing,) = listings.values()
    if not _has_words_beside_values(listing):
        return False
    if not any(gap.strip(" ") for gap in listing.gaps):
        # Only spaces part the values, as they may part the cells of one core.
        return not others and not re.search(r"\d", listing.before)
    # The row of a single core has a header, with as many separators.
    separators = [sign for sign in "".join(listing.gaps) if sign in ",;|\t"]
    return not any(line.count(sign) >= len(separators) for line in others for sign in {*separators})


def _has_words_beside_values(listing: _Listing) -> bool:
    """Whether a value shares its cell with other text, if the line is split at its separators."""
    before = listing.before.rstrip(" ")
    after = listing.line[listing.values[-1].end :].lstrip(" ")
    if before[-1:] not in ',;|\t"' or after[:1] not in ',;|\t"':
        return True
    return any(_CONJUNCTION.fullmatch(gap) or gap in (" / ", " - ", " – ") for gap in listing.gaps)


def _refuse_further_values(listing: _Listing, row_number: int) -> None:
    """Refuse a line with numbers outside its list that could be strengths too."""
    line = listing.line
    sizes = [value.number.value for value in listing.values]
    units = {None, listing.values[-1].number.unit}
    alike = [
        value
        for value in listing.others
        if min(sizes) / 3 <= value.number.value <= max(sizes) * 3
        and value.number.unit in units
        and not (_is_age(line, value) or _follows_summary_word(line, value))
    ]
    # One whole number is rather an age, or part of a name.
    if len(alike) > 1 or any(not value.is_whole or value.number.unit for value in alike):
        raise InputError(
            f"Row {row_number} has a list of values, and apart from it "
            f"{quoted(line[alike[0].start : alike[0].end])}, which may be a strength too. Keep "
            'only the strengths, with a line such as "Wall: 28.4, 31.9, 24.7" for each region.'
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
