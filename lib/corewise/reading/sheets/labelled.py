"""Text with one value after each label, such as "Core 1: 41.3"."""

import re

from corewise.reading.phrases.numerals import parse_number
from corewise.reading.sheets.grid import RawRow

LONGEST_LINE = 20_000

_LABEL_AND_VALUE = re.compile(
    r"""
    (?!.*\b\d+:\d+\b(?![.,]\d+\s*$))  # no row of cells with a time of day, or a ratio such as 2:1
    (?P<label>(?:(?!,\S|\d\.\d)[^:=;|\t]){1,120})
    [:=]\s*
    (?P<value>[^:=;|\t\s][^:=;|\t]{0,60}?)\s*
    """,
    re.VERBOSE,
)
_BETWEEN_PAIRS = re.compile(r"[;\t]\s*|,\s+")


def split_text(text: str, sample: list[str]) -> list[RawRow]:
    """Return a row for each label, or no rows if the `sample` of lines has another form."""
    if len(sample) == 1 and len(text) <= LONGEST_LINE:
        # "K1: 41.3, K2: 34.0" is read as if each pair had its own line.
        sample = _BETWEEN_PAIRS.split(sample[0].strip(" ."))
        if not all(map(_LABEL_AND_VALUE.fullmatch, sample)):
            return []
        text = "\n".join(sample)
    if not _mostly_labelled(sample):
        return []
    lines = [line.strip() for line in text.split("\n")]
    pairs = [_LABEL_AND_VALUE.fullmatch(line) for line in lines]
    numbered = [_has_digit(pair["label"]) for pair in pairs if pair]
    mostly_numbered = sum(numbered) > len(numbered) / 2
    rows = []
    for number, (line, pair) in enumerate(zip(lines, pairs, strict=True), start=1):
        if pair:
            label = pair["label"].strip()
            # Among "K1" and "K2", a label such as "Age" keeps its colon, as a letterhead's key.
            if mostly_numbered and not _has_digit(label):
                label += ":"
            rows.append(RawRow(number, [label, pair["value"]]))
        elif line:
            rows.append(RawRow(number, [line]))
    return rows


def _mostly_labelled(lines: list[str]) -> bool:
    """Whether most lines with a digit, and at least two, are a label and a number."""
    pairs = [_LABEL_AND_VALUE.fullmatch(line) for line in lines if _has_digit(line)]
    labelled = [
        pair
        for pair in pairs
        if pair and parse_number(pair["value"]) and not parse_number(pair["label"])
    ]
    return len(labelled) > max(len(pairs) / 2, 1)


def _has_digit(text: str) -> bool:
    return bool(re.search(r"\d", text))
