"""Text that lists its values after a label or in a sentence, and is no table.

    Strengths (MPa): 24.1, 41.0, 36.2
    The cores gave 28.4, 31.9 and 30.1 MPa at 28 days.

Split at its commas, such a line would lose the values that have words beside them. Here it becomes
a row: the words before the list as a label with a colon, each value, and the words after the list.
"""

import re

from corewise.errors import InputError
from corewise.reading.phrases import labels
from corewise.reading.phrases.headers import names_region, parse_header
from corewise.reading.phrases.numerals import parse_number
from corewise.reading.phrases.units import STRESS
from corewise.reading.sheets.grid import RawRow, quoted
from corewise.reading.sheets.value_lists import (
    CONJUNCTION,
    ListedValue,
    ValueList,
    cells_of,
    find_list,
    find_values,
    follows_summary_word,
    is_age,
    parse_value,
)

LONGEST_TEXT = 200_000
# A list that runs over several lines starts in one of this many.
FIRST_LINES = 20

_ENDS_IN_VALUE = re.compile(r"[\d*]$")
_WIDE_PUNCTUATION = str.maketrans({"：": ": ", "，": ", ", "、": ", ", "；": "; ", "。": ". "})


def split_text(text: str) -> list[RawRow]:
    """Return a row for each line, or no rows if the text has no such list or holds a table."""
    if len(text) > LONGEST_TEXT:
        return []
    lines = _unwrapped_lines(text.translate(_WIDE_PUNCTUATION))
    listings: dict[int, ValueList] = {}
    for number, line in lines.items():
        if listing := find_list(line):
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
        _refuse_further_values(line, number, listing.others if listing else find_values(line), main)
        rows.append(RawRow(number, list(cells_of(listing)) if listing else [line]))
    return rows


def _unwrapped_lines(text: str) -> dict[int, str]:
    """Return the filled lines by their number. A list that runs on is joined into one line."""
    parts: dict[int, list[str]] = {}
    open_list: ValueList | None = None
    pieces: list[str] = []
    for number, line in enumerate(map(str.rstrip, text.split("\n")), start=1):
        if open_list and _continues(line, pieces[-1], open_list):
            pieces.append(f"; {line}" if _ENDS_IN_VALUE.search(pieces[-1]) else f" {line}")
        elif line:
            parts[number] = pieces = [line]
            open_list = _list_at_end(line) if len(parts) < FIRST_LINES else None
    return {number: "".join(pieces) for number, pieces in parts.items()}


def _list_at_end(line: str) -> ValueList | None:
    """Return the list that a line ends in, if the next line could continue it."""
    listing = find_list(line) or _single_value(line)
    if not listing:
        return None
    after = line[listing.values[-1].end :]
    is_unfinished = after.strip() in (",", ";") or bool(CONJUNCTION.fullmatch(f"{after} "))
    if listing.has_label:
        return listing if is_unfinished or not after else None
    # The rows of a table may end in a separator too, but start with a name such as "Core 1".
    is_sentence = listing.before.rstrip()[-1:].isalpha() and ", " in listing.gaps
    return listing if is_unfinished and is_sentence else None


def _continues(line: str, previous: str, open_list: ValueList) -> bool:
    """Whether a line has more values in the style of a list, and is no row of a table below it."""
    if not line.lstrip()[:1].isdigit() or ":" in line:
        return False
    is_unfinished = not _ENDS_IN_VALUE.search(previous)
    if parse_value(line.strip(" ,;")) or (is_unfinished and open_list.gaps):
        return True
    more = find_list(line)
    if not more:
        return False
    return all(gap in open_list.gaps or CONJUNCTION.fullmatch(gap) for gap in more.gaps)


def _single_value(line: str) -> ValueList | None:
    """Return a line such as "Slab: 35.2" as a list of one. "Order: 47" is none."""
    label, colon, rest = line.partition(":")
    if not (colon and parse_value(rest.rstrip(",;").strip(" "))) or _is_of_something_else(label):
        return None
    values = [value for value in find_values(line) if value.start > len(label)]
    if len(values) != 1:
        return None
    # "K1: 41.3" is a row of a table.
    may_be_strength = not (values[0].is_whole or re.search(r"\d", label))
    if may_be_strength or names_region(label) or parse_header(label).meaning == "strength":
        return ValueList(line, values, others=[])
    return None


def _is_of_something_else(label: str) -> bool:
    """Whether a label is known to be a summary's, a letterhead's, or that of another quantity."""
    words = labels.wording_of(label)
    if labels.summary(label, words) or words.starts_with("letterhead"):
        return True
    return parse_header(label).meaning not in (None, "strength", "core", "region")


def _is_table_row(line: str) -> bool:
    """Whether a line has a number as a cell of its own, and is not such as "Date: May 3, 2024"."""
    if labels.is_key(line.partition(": ")[0] + ":"):
        return False
    return any(parse_number(cell.strip(' "')) for cell in re.split(r"[;|\t,]|  ", line))


def _is_running_text(lines: dict[int, str], listings: dict[int, ValueList]) -> bool:
    """Whether the lists are what the text is about, and not rows of a table or its letterhead."""
    others = [line for number, line in lines.items() if number not in listings]
    without_key = [line.rstrip(",") for line in others if not re.match(r"[^\d,;|\t]+: ", line)]
    with_values = [line for line in without_key if find_values(line)]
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


def _has_words_beside_values(listing: ValueList) -> bool:
    """Whether a value shares its cell with other text, if the line is split at its separators."""
    before = listing.before.rstrip(" ")
    after = listing.line[listing.values[-1].end :].lstrip(" ")
    if before[-1:] not in ',;|\t"' or after[:1] not in ',;|\t"':
        return True
    # "3/8/25" is a date.
    signs = [" / ", " - ", " – "] + ([] if listing.values[0].is_whole else ["/"])
    return any(gap in signs or CONJUNCTION.fullmatch(gap) for gap in listing.gaps)


def _refuse_further_values(
    line: str, row_number: int, others: list[ListedValue], main: ValueList
) -> None:
    """Refuse a line whose `others`, the numbers outside a list, are like those in the main list."""
    label, colon, _ = line.partition(":")
    if not others or (colon and line != main.line and _is_of_something_else(label)):
        return
    sizes = [value.number.value for value in main.values]
    lowest, highest = min(sizes) / 3, max(sizes) * 3
    alike = [
        value
        for value in others
        if lowest <= value.number.value <= highest
        and value.number.unit in (None, *STRESS)
        and not (is_age(line, value) or follows_summary_word(line, value))
    ]
    # One whole number is rather an age or part of a name, unless it follows the list's "and".
    list_end = main.values[-1].end if line == main.line else len(line)
    after_and = any(CONJUNCTION.fullmatch(line[list_end : value.start]) for value in alike)
    if after_and or len(alike) > 1 or any(not v.is_whole or v.number.unit for v in alike):
        raise InputError(
            f"Row {row_number}: {quoted(line[alike[0].start : alike[0].end])} stands outside the "
            "list of values, but may be a strength too. Keep only the strengths, with a line such "
            'as "Wall: 28.4, 31.9, 24.7" for each region.'
        )
