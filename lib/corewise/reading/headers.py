"""What one header, or the label of one row, says."""

import re
from functools import lru_cache
from typing import NamedTuple

from corewise.reading import cells, words
from corewise.reading.grid import Cell
from corewise.reading.units import STRESS, known_unit, plain, split_unit

LONGEST = 120
# The rank of a column that only its unit marks as a strength.
BY_UNIT = 2
RESULTS = ("strength", "load")

_HEADERS = [(meaning, rank, re.compile(pattern)) for meaning, rank, pattern in words.HEADERS]


class Header(NamedTuple):
    """`basis` is "cylinder", "cube", or "unknown" for a strength converted to one not named."""

    meaning: str | None = None
    rank: float = 0
    unit: str | None = None
    basis: str | None = None
    words: str = ""


@lru_cache(maxsize=4096)
def understand(text: Cell) -> Header:
    if not isinstance(text, str) or not text or len(text) > LONGEST or cells.number(text):
        return Header()
    rest, unit = split_unit(text)
    joined = rest.replace(" ", "")
    # "Durch-messer" is one word, but "D 1-1" is no symbol.
    forms = (rest, joined) if len(joined) > 6 else (rest,)
    meaning, rank = next(
        ((m, r) for m, r, pattern in _HEADERS if any(pattern.search(form) for form in forms)),
        (None, 0),
    )
    if unit in STRESS and meaning in (None, "core", "region", "load", "strength"):
        meaning, rank = "strength", min(rank, BY_UNIT) if meaning == "strength" else BY_UNIT
    elif unit in STRESS and meaning == "other" and re.fullmatch(r"(\w+ )?\d+ ?(days?|tage)", rest):
        meaning, rank = "strength", BY_UNIT
    elif _measures_something_else(meaning, unit) or rest in ("r", "q"):
        meaning = "other"
    basis = _basis(rest)
    if meaning != "strength":
        return Header(meaning, rank, unit, basis, rest)
    if re.search(words.TESTED, rest) and not basis:
        return Header(meaning, 0, unit, None, rest)
    return Header(meaning, rank + 0.5 * bool(re.search(words.IN_SITU, rest)), unit, basis, rest)


def _measures_something_else(meaning: str | None, unit: str | None) -> bool:
    """A single letter after a name, as in "Wall N", is no unit."""
    unnamed = meaning in (None, "core", "region")
    return unit == "%" or unit in STRESS or (unnamed and unit not in (None, "N", "m", "g", "in"))


def _basis(text: str) -> str | None:
    cylinder, cube = re.search(words.CYLINDER, text), re.search(words.CUBE, text)
    if cylinder and cube:
        return "unknown"
    if cylinder or cube:
        return "cylinder" if cylinder else "cube"
    converted = re.search(words.CONVERTED, text) and not re.search(words.TESTED, text)
    return "unknown" if converted else None


def result_columns(texts: list[str]) -> list[int]:
    return [i for i, text in enumerate(texts) if understand(text).meaning in RESULTS]


def without_unit(text: str) -> str:
    """A header as a name: 'Slab A' from 'Slab A [MPa]'."""
    match = re.fullmatch(r"(.+?)[\s,_]*[\s,_(\[]([^\s,_()\[\]]+)[)\]]?", text, re.DOTALL)
    return match[1] if match and known_unit(match[2]) in STRESS else text


def names_region(text: str) -> bool:
    return bool(re.search(words.REGION_NAME, plain(text)))
