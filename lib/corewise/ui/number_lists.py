"""Lists of numbers that a user types or pastes into one box."""

import re
from collections.abc import Iterable

from corewise.errors import InputError

_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)")
# Such as 1.234,5 and 1,234.5.
_WITH_THOUSANDS_MARK = re.compile(r"\d{1,3}(\.\d{3},|,\d{3}\.)\d+")


def parse_numbers(typed: str) -> tuple[float, ...]:
    """Return the numbers in a text, where spaces, semicolons or line breaks separate them."""
    numbers = []
    for word in re.split(r"[;\s]+", typed):
        word = word.removesuffix(",")
        for part in _split_at_commas(word):
            if not _NUMBER.fullmatch(part):
                raise InputError(
                    f'"{word}" is not a number. Enter numbers only, with a space between them.'
                )
            numbers.append(float(part))
    return tuple(numbers)


def format_numbers(numbers: Iterable[float]) -> str:
    """Return the numbers as a text that `parse_numbers` reads back."""
    return "  ".join(f"{number:.10g}" for number in numbers)


def _split_at_commas(word: str) -> list[str]:
    """Return the numbers in a word: "12.5,15" holds two, and "12,5" one with a decimal comma."""
    # A number with a thousands mark is left whole, so that it is refused and not read as two.
    if "." in word and not _WITH_THOUSANDS_MARK.fullmatch(word):
        parts = word.split(",")
    else:
        parts = [word.replace(",", ".")]
    return [part for part in parts if part]
