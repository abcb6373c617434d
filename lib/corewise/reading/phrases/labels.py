"""What a text says in the body of a table: a summary, a letterhead's key, a date, an age."""

import re
from datetime import date

from corewise.reading.languages import Wording, lexicon, plain, wording
from corewise.reading.phrases.headers import LONGEST, names_region

# In days.
PERIODS = {"years": 365.25, "months": 30.4, "weeks": 7, "days": 1, "hours": 1 / 24}

# Symbols for statistics that are also names of cores, once they are capitals.
_STATISTIC_SYMBOLS = ("n", "m", "s", "v", "x̄", "x̅")
_SUMMARY_TOPICS = ("summary", "summary_start")
# What a summary is taken over: "(3 cores)", "n = 3", "K1-K3".
_SCOPE_IN_SIGNS = re.compile(r"[(\[].*|\bn ?=.*|\w*\d ?[-–] ?\w*\d$", re.I)
_DATE_OR_TIME = re.compile(r"\d{1,4}([./-])\d\d?\1\d{1,4}|\d\d?:\d\d")
_DAY_AND_MONTH = re.compile(r"\d\d?[. -]+(?:\w\w )?([^\W\d]{3,})")
_MONTH_AND_DAY = re.compile(r"([^\W\d]{3,})[. -]+\d")


def wording_of(text: str) -> Wording:
    """Return the words of any text, and which of them are in the languages' lists."""
    return wording(plain(text[:LONGEST]))


def summary(label: str, words: Wording) -> str | None:
    """Return how surely a label marks a summary row. `words` are its `wording_of`.

    "sure" is for such as "Mittelwert Wand A". "alone" is for such as "Mittel" or "Max", which
    mark one only where they stand alone, and None is for all others.
    """
    for match in words.of(*_SUMMARY_TOPICS):
        at_start = words.is_only("filler", end=match.start)
        at_end = words.is_only("filler", start=match.end)
        if at_start or (at_end and match.entry.topic == "summary"):
            return "sure"
    if _is_statistic_symbol(label) or _is_summary_word_alone(label, words):
        return "alone"
    return None


def _is_statistic_symbol(label: str) -> bool:
    """Whether it is such as "s", or "N =". A capital by itself is a core's name."""
    symbol = re.split(r"\s*[=:(\[]", label[:LONGEST])[0]
    return (symbol if symbol == label else symbol.lower()) in _STATISTIC_SYMBOLS


def _is_summary_word_alone(label: str, words: Wording) -> bool:
    """Whether it is such as "SD", with at most a scope after it: "of 3 cores", "K1 to K3"."""
    if not words.of("summary_alone"):
        return False
    if words.is_only("summary_alone", "filler"):
        return True
    bare = wording_of(_SCOPE_IN_SIGNS.sub("", label[:LONGEST]))
    scope_starts = [len(bare.words)]
    for match in bare.of("scope"):
        if any(map(str.isdigit, bare.words[match.end : match.end + 2])):
            # A name such as "K1" before the "to" is two words.
            scope_starts += range(max(match.start - 2, 1), match.start + 1)
    is_alone = any(bare.is_only("summary_alone", "filler", end=end) for end in scope_starts)
    return is_alone and bool(bare.of("summary_alone"))


def is_only_summary(label: str) -> bool:
    """Whether a label is such as "Mean value", and not "Average zone", which may name a region."""
    words = wording_of(label)
    return bool(words.of(*_SUMMARY_TOPICS)) and words.is_only(*_SUMMARY_TOPICS, "filler")


def is_key(label: str) -> bool:
    """Whether a label is a letterhead's key, such as "Machine:". "K1:" and "Wall:" are none."""
    return label.endswith(":") and not re.search(r"\d", label) and not names_region(label)


def is_letterhead_alone(words: Wording) -> bool:
    """Whether these words are such as "Page 2 of 3", and not "Page Street"."""
    if not words.starts_with("letterhead"):
        return False
    return all(map(str.isdigit, words.words_outside("letterhead", "identifier", "scope")))


def is_date(text: str) -> bool:
    """Whether a text starts with a date or a time of day."""
    months = lexicon().months
    if match := _DAY_AND_MONTH.match(text):
        return plain(match[1]) in months
    if match := _MONTH_AND_DAY.match(text):
        # "Set 1" is not September.
        return plain(match[1]) in months and not wording_of(match[1]).of("member")
    return bool(_DATE_OR_TIME.match(text))


def as_date(text: str, day_first: bool) -> date | None:
    """Return the date in a text, if any. `day_first` settles such as 3/8/25."""
    months, words = lexicon().months, wording_of(text).words
    named_months = [months[word] for word in words if word in months]
    figures = [int(word) for word in words if word.isdecimal()]
    if named_months:
        figures.insert(1, named_months[0])
    if len(figures) < 3:
        return None
    day, month, year = figures[:3]
    if day > 31:
        day, year = year, day
    elif not (day_first or named_months or "." in text[:3]):
        day, month = month, day
    try:
        return date(year + 2000 if year < 100 else year, month, day)
    except (ValueError, OverflowError):
        return None


def age(text: str, words: Wording, shortest_unit: int = 1) -> float | None:
    """Return the age in days that a text gives, as in "28 days".

    `words` are its `wording_of`. A unit with fewer letters than `shortest_unit` does not count.
    """
    for match in words.of(*PERIODS):
        count = words.words[match.start - 1] if match.start else ""
        is_whole = count.isdecimal() and not re.search(rf"\d[.,]{count}\b", text)
        if is_whole and len(words.words[match.start]) >= shortest_unit:
            return int(count) * PERIODS[match.entry.topic]
    return None


def stem(name: str) -> str:
    """Return a name up to its first digit: "K" for both "K12" and "K3"."""
    return re.split(r"\d", name)[0]


def shape(name: str) -> str:
    """Return a name's pattern of letters and digits: "a9" for both "K12" and "B3"."""
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", name))
