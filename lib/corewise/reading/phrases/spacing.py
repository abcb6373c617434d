"""The many kinds of space, which look alike and must not make two names of one."""

import re

_OTHER_SPACE = "[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]"
_ANY_OTHER_SPACE = re.compile(_OTHER_SPACE)
_OTHER_SPACE_OUTSIDE_NUMBER = re.compile(rf"{_OTHER_SPACE}(?!(?<=\d.)\d{{3}}(?!\d))")
# Zero-width spaces, marks of direction, and the byte-order mark.
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")


def plain_spaces(text: str, keep_in_numbers: bool = False) -> str:
    """Return the text with an ordinary space for each other kind, and without invisible marks.

    keep_in_numbers: leave the no-break space in "5 990", for a text that is yet to be split.
    """
    if text.isascii():
        return text
    spaces = _OTHER_SPACE_OUTSIDE_NUMBER if keep_in_numbers else _ANY_OTHER_SPACE
    return spaces.sub(" ", _INVISIBLE.sub("", text))
