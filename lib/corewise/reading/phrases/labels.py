"""What a text says in the body of a table: a summary, a letterhead's key, a date, an age."""

import re
from datetime import date

from corewise.reading.languages import Wording, lexicon, plain, wording
from corewise.reading.phrases.headers import LONGEST, names_region

# In days.
PERIODS = {"years": 365.25, "months": 30.4, "weeks": 7, "days": 1, "hours": 1 / 24}

# Symbols for statistics that are also names of cores, once they are capitals.
_SYMBOLS = ("n", "m", "s", "v", "x̄", "x̅")
_SUMMARIES = ("summary", "summary_start")
_DATE = re.compile(r"\d{1,4}([./-])\d\d?\1\d{1,4}|\d\d?:\d\d")
_WORDED_DATE = re.compile(r"\d\d?[. -]+(?:\w\w )?([^\W\d]{3,})|([^\W\d]{3,})[. -]+\d")


def said(text: str) -> Wording:
    return wording(plain(text[:LONGEST]))


def summary(label: str, words: Wording) -> str | None:
    """Gives "sure" for a label such as "Mittelwert Wand A", and "alone" for "Mittel" or "Max"."""
    for match in words.of(*_SUMMARIES):
        at_end = match.entry.topic == "summary" and words.is_only("filler", start=match.end)
        if at_end or words.is_only("filler", end=match.start):
            return "sure"
    symbol = re.split(r"\s*[=:(\[]", label[:LONGEST])[0]
    if (symbol.lower() if symbol != label else symbol) in _SYMBOLS:
        return "alone"
    if not words.of("summary_alone"):
        return None
    # What a summary is taken over: "(n = 3)", "of 3 cores", "K1 to K3".
    bare = said(re.sub(r"(?i)[(\[].*|\bn ?=.*|\w*\d ?[-–] ?\w*\d$", "", label[:LONGEST]))
    ends = [len(bare.words)]
    for match in bare.of("scope"):
        if any(map(str.isdigit, bare.words[match.end : match.end + 2])):
            ends += range(max(match.start - 2, 1), match.start + 1)
    alone = any(bare.is_only("summary_alone", "filler", end=end) for end in ends)
    return (
        "alone"
        if (alone and bare.of("summary_alone")) or words.is_only("summary_alone", "filler")
        else None
    )


def is_only_summary(label: str) -> bool:
    """True for "Mean value", but not for "Average zone", which might name a region."""
    words = said(label)
    return bool(words.of(*_SUMMARIES)) and words.is_only(*_SUMMARIES, "filler")


def is_key(label: str) -> bool:
    """Such as "Machine:". A label like "K1:" is a core's."""
    return label.endswith(":") and not re.search(r"\d", label) and not names_region(label)


def is_letterhead_alone(words: Wording) -> bool:
    """True for "Page 2 of 3", but not for "Page Street"."""
    return words.starts_with("letterhead") and all(
        word.isdigit() or words.is_only("letterhead", "identifier", "scope", start=i, end=i + 1)
        for i, word in enumerate(words.words)
    )


def is_date(text: str) -> bool:
    if worded := _WORDED_DATE.match(text):
        word = worded[1] or worded[2]
        # "Set 1" is not September.
        return plain(word) in lexicon().months and not (worded[2] and said(word).of("member"))
    return bool(_DATE.match(text))


def as_date(text: str, day_first: bool) -> date | None:
    months, words = lexicon().months, said(text).words
    named = [months[word] for word in words if word in months]
    figures = [int(word) for word in words if word.isdecimal()]
    try:
        if named:
            (a, c), b = figures[:2], named[0]
        else:
            a, b, c = figures[:3]
            a, b = (a, b) if day_first or a > 31 or "." in text[:3] else (b, a)
        year, day = (a, c) if a > 31 else (c, a)
        return date(year + 2000 * (year < 100), b, day)
    except (ValueError, OverflowError):
        return None


def age(text: str, words: Wording, least: int = 1) -> float | None:
    """In days, from such as "28 days" in a text. Its unit has at least `least` letters."""
    for match in words.of(*PERIODS):
        number = words.words[match.start - 1] if match.start else ""
        whole = number.isdecimal() and not re.search(rf"\d[.,]{number}\b", text)
        if whole and len(words.words[match.start]) >= least:
            return int(number) * PERIODS[match.entry.topic]
    return None


def stem(name: str) -> str:
    """The same for "K12" and "K3", but not for "MW 1-3"."""
    return re.split(r"\d", name)[0]


def shape(name: str) -> str:
    """The same for "K12" and "B3", but not for "Tested by"."""
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", name))
