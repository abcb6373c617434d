"""Numbers, symbols and lists inside sentences."""

import math
import re
from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_QUOTATION_OR_SYMBOL = re.compile(
    r'"[^"]*"|(?<![\w.])(?P<letter>[A-Za-zα-ω])_(?P<subscript>[A-Za-z0-9θ]+(?:,[A-Za-z0-9]+)*)'
)
_CONTROL_CHARACTER = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")


def significant(value: float, digits: int = 4) -> str:
    """Return `value` to so many significant digits.

    Trailing zeros are dropped only where the value is exact without them.
    """
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e7:
        return f"{value:.{digits - 1}e}"
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0)
    text = f"{value:.{decimals}f}"
    is_exact = math.isclose(float(text), value, rel_tol=1e-12)
    if is_exact and "." in text:
        return text.rstrip("0").rstrip(".")
    return text


def split_subscripts(sentence: str) -> Iterator[tuple[str, str]]:
    """Split a sentence into (text, subscript) pairs, so that f_ck,is can be set properly.

    What stands in double quotes is the user's own text and is left alone.
    """
    start = 0
    for match in _QUOTATION_OR_SYMBOL.finditer(sentence):
        if match["letter"]:
            yield sentence[start : match.end("letter")], match["subscript"]
            start = match.end()
    yield sentence[start:], ""


def html(sentence: str) -> str:
    """Return a sentence as HTML: escaped, and with real subscripts."""
    parts = []
    for text, subscript in split_subscripts(sentence):
        parts.append(escape(text))
        if subscript:
            parts.append(f"<sub>{subscript}</sub>")
    return "".join(parts)


def printable(data: Any) -> Any:
    """Replace each control character but the newline by a space, in text or lists and dicts of it.

    XML forbids these characters, fonts lack them, and the chart renderer would end the process.
    """
    if isinstance(data, dict):
        return {key: printable(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [printable(item) for item in data]
    if isinstance(data, str):
        return _CONTROL_CHARACTER.sub(" ", data)
    return data


def listed(items: Sequence[str], most: int = 6) -> str:
    """Join the first `most` items with commas, and count the rest: "K1, K2 and 3 more"."""
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more


def superscript(exponent: int) -> str:
    """Return a whole number in raised digits, such as ⁻⁶."""
    return str(exponent).translate(_SUPERSCRIPTS)


def cores(n: int) -> str:
    """Return a number of cores with its noun: "1 core", "5 cores"."""
    return f"{n:,} core" if n == 1 else f"{n:,} cores"
