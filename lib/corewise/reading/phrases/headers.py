"""What a text says as the header of a column."""

import re
from functools import lru_cache
from typing import NamedTuple

from corewise.reading.languages import Wording, plain, wording
from corewise.reading.phrases.units import FORCE, STRESS, VELOCITY, known_unit, split_unit

LONGEST = 120

RESULTS = ("strength", "load")
READINGS = ("rebound", "upv", "time")
# Meanings that say nothing about a core's strength, size or name.
FOREIGN = (*READINGS, "path", "estimate", "tensile", "width", "age", "date", "storage", "other")

# The ranks of a strength's header, from the surest. It says "tested strength"; "strength"; only a
# unit such as MPa; only "result"; or "compressive or flexural strength".
AS_TESTED, BY_NAME, BY_UNIT, BY_RESULT, EITHER_TEST = range(5)
# The rank of a region's header that says "location", which may differ for every core.
BY_LOCATION = 2
# The rank of a ratio's header that has further words, as "K(L/D)" has. It may be a factor's.
AMID_OTHER_WORDS = 1

_STRENGTH_SYMBOL = re.compile(
    r"^f ?c(?![a-z])|^fc(is|core|cyl|cube|zyl|i$|j$)|^f (is|core)|^σ( ?[cbf])?$|^β ?[wdc]?( ?\d+)?$"
)
# The symbols of a tensile, characteristic, mean or design strength.
_OTHER_STRENGTH_SYMBOL = re.compile(r"^f ?c[tkmd]|^f ?c m\b|^r ?ck")
_RATIO = re.compile(r"\b[hl]/[dø]|^[hl] ?(\w{2,4} )?[dø]$|^λ$")
_INVERSE_RATIO = re.compile(r"\bd/[hl]\b|\b[dø] ?x ?[hl]\b")
_RATIO_TOPICS = ("h_over_d", "ratio", "height", "diameter", "core", "prepared", "tested", "scope")
_RATIO_SYMBOLS = {"h", "l", "d", "ø", "λ"}
_SUBSCRIPT = r"( ?\d| [a-c]| i{1,3}| m)?"
_SYMBOLS = [
    (meaning, rank, re.compile(pattern))
    for meaning, rank, pattern in (
        ("load", 0, "[fp] ?(max|u)"), ("load", 1, "[fp]"), ("diameter", 0, f"d{_SUBSCRIPT}"),
        ("height", 1, f"[hl]{_SUBSCRIPT}"), ("mass", 0, "m"), ("width", 1, "b"),
        ("rebound", 1, r"[rq] ?(\d\d?|m)?"), ("upv", 1, r"v ?[p\d]?"),
    )
]  # fmt: skip
# Topics that are a meaning by themselves, in the order in which they count.
_PLAIN_MEANINGS = ("basis", "rebar", "region", "date", "age", "path", "time", "other", "remark")

# A meaning and its rank.
Ranked = tuple[str | None, float]
_OTHER: Ranked = ("other", 0)


class Header(NamedTuple):
    """What a text says as a header.

    meaning: such as "strength" or "diameter". "other" is known to be nothing that is read, and
        None is unknown.
    rank: of two columns with one meaning, the one of lower rank is read.
    basis: "cylinder", "cube", or "unknown" for a strength converted to one that is not named.
    words: the text in its plain spelling, without the unit.
    topics: the names of the word lists that have any of those words.
    """

    meaning: str | None = None
    rank: float = 0
    unit: str | None = None
    basis: str | None = None
    words: str = ""
    topics: frozenset[str] = frozenset()

    @property
    def is_foreign(self) -> bool:
        """Whether it is known to be neither a core's strength, nor its size, nor its name."""
        return self.meaning in FOREIGN

    @property
    def broad_meaning(self) -> str | None:
        """Its meaning, with "other" for all foreign ones."""
        return "other" if self.is_foreign else self.meaning


@lru_cache(maxsize=4096)
def parse_header(text: str) -> Header:
    """Return what a text says as the header of a column."""
    if len(text) > LONGEST or not any(sign.isalpha() or sign in "#№⌀∅" for sign in text):
        return Header()
    rest, unit = split_unit(text)
    words = wording(rest)
    meaning, rank = _meaning_by_words(rest, words, unit)
    # "Durch-messer" is one word, but "D 1-1" is no symbol.
    if meaning is None and " " in rest and len(joined := rest.replace(" ", "")) > 6:
        meaning, rank = _meaning_by_words(joined, wording(joined), unit)
    topics = words.topics
    meaning, rank = _meaning_with_unit(meaning, rank, unit, topics)
    if meaning is None and _is_in_days(text):
        meaning = "age"
    basis = _basis(topics)
    if meaning == "strength" and rank < EITHER_TEST:
        if "tested" in topics and not basis:
            rank = AS_TESTED
        elif topics & {"in_situ", "estimated"}:
            # This may be converted, so a plain "strength" beside it goes first.
            rank += 0.5
    return Header(meaning, rank, unit, basis, rest, topics)


def _meaning_by_words(text: str, words: Wording, unit: str | None) -> Ranked:
    """Return the first meaning that fits a header's plain `text`."""
    topics = words.topics
    is_strength = _says_strength(text, topics)
    if topics & {"rebound", "hammer", "velocity"} or ("blow" in topics and text[-1].isdigit()):
        return ("estimate", 0) if is_strength or unit in STRESS else _meaning_in_survey(topics)
    if "tensile" in topics:
        of_either_test = is_strength and "compressive" in topics
        return ("strength", EITHER_TEST) if of_either_test else ("tensile", 0)
    if "own_factor" in topics:
        return "factor", 0
    if topics & {"other_test", "class", "factor"} or _OTHER_STRENGTH_SYMBOL.search(text):
        return _OTHER
    if is_strength:
        # German has Ø for the mean.
        of_several_cores = topics & {"mean", "statistic", "nominal", "ratio"} or text[0] == "ø"
        return _OTHER if of_several_cores else ("strength", BY_NAME)
    if ratio := _meaning_as_ratio(text, words):
        return ratio
    for topic in _PLAIN_MEANINGS:
        if topic in topics:
            return topic, 0
    return _meaning_as_size(text, words, unit) or _meaning_as_name(words)


def _says_strength(text: str, topics: frozenset[str]) -> bool:
    if "strength" in topics or _STRENGTH_SYMBOL.search(text):
        return True
    return "stress" in topics and bool(topics & {"failure", "compressive"})


def _meaning_in_survey(topics: frozenset[str]) -> Ranked:
    """Return the meaning of a header that speaks of a hammer or of ultrasound."""
    if "location" in topics:
        return "core", 2
    for topic in ("path", "time"):
        if topic in topics:
            return topic, 0
    if topics & {"other", "date", "factor", "statistic"}:
        return _OTHER
    if "velocity" in topics:
        return "upv", 0
    return "rebound", 0 if topics & {"rebound", "blow"} else 1


def _meaning_as_ratio(text: str, words: Wording) -> Ranked | None:
    """Return "h_over_d" for height over diameter, and "other" for the two the other way round."""
    symbols = " ".join(
        word
        for i, word in enumerate(text.split())
        if not words.is_only("ratio", start=i, end=i + 1)
    )
    if "h_over_d" in words.topics or _RATIO.search(text) or _RATIO.search(symbols):
        return "h_over_d", _rank_of_ratio(words)
    heights, diameters = words.of("height"), words.of("diameter")
    if heights and diameters:
        words_between = diameters[0].start - heights[0].end
        if words_between < 0:
            return _OTHER
        if "ratio" in words.topics or "/" in text or words_between <= 1:
            return "h_over_d", _rank_of_ratio(words)
    return _OTHER if _INVERSE_RATIO.search(text) else None


def _rank_of_ratio(words: Wording) -> float:
    return 0 if _RATIO_SYMBOLS.issuperset(words.words_outside(*_RATIO_TOPICS)) else AMID_OTHER_WORDS


def _meaning_as_size(text: str, words: Wording, unit: str | None) -> Ranked | None:
    """Return the meaning of a header for a load, a length or a mass, in words or as a symbol."""
    topics = words.topics
    if "load" in topics or (unit in FORCE and topics & {"load_by_unit", "failure", "result"}):
        return "load", 0 if "failure" in topics else 1
    if "height" in topics:
        if "unprepared" in topics:
            return "height", 2
        return "height", 0 if "prepared" in topics else 1
    if "diameter" in topics or "ø" in text:
        return "diameter", 0
    if topics & {"edge", "width"}:
        return "width", 0
    if "mass" in topics:
        return "mass", 0
    # "d mean" and "h core" are symbols too.
    symbol = words.words[0] if words.words and words.is_only("mean", "core", start=1) else text
    for meaning, rank, pattern in _SYMBOLS:
        if pattern.fullmatch(symbol):
            return meaning, rank
    return None


def _meaning_as_name(words: Wording) -> Ranked:
    """Return the meaning of a header for names, or of one as vague as "Result"."""
    topics = words.topics
    if "storage" in topics:
        return "storage", 0
    first = min(words.of("member", "core"), key=lambda match: match.start, default=None)
    if first and first.entry.topic == "member":
        return "region", 1
    if "location" in topics:
        return "region", BY_LOCATION
    if "label" in topics or ("core" in topics and words.is_only("core", "identifier")):
        return "core", 0
    if topics & {"core", "name"}:
        return "core", 1
    if "number" in topics:
        return "core", 2
    return ("strength", BY_RESULT) if "result" in topics else (None, 0)


def _meaning_with_unit(
    meaning: str | None, rank: float, unit: str | None, topics: frozenset[str]
) -> Ranked:
    """Correct the meaning of a header's words by its unit, which may say more."""
    if unit in STRESS:
        return _meaning_of_stress(meaning, rank, topics)
    if unit in VELOCITY and meaning in (None, "upv", "other") and "statistic" not in topics:
        return "upv", 0
    if unit == "μs":
        return "time", 0
    if unit == "%":
        return _OTHER
    # A single letter after a name, as in "Wall N", is no unit. N is also a type of hammer.
    if meaning in (None, "core", "region") and unit not in (None, "N", "m", "g", "in"):
        return _OTHER
    if meaning in ("rebound", "upv") and unit not in (None, "N"):
        return _OTHER
    return meaning, rank


def _meaning_of_stress(meaning: str | None, rank: float, topics: frozenset[str]) -> Ranked:
    """Return the meaning of a header with a unit such as MPa."""
    if meaning == "strength":
        return meaning, rank if rank == EITHER_TEST else min(rank, BY_UNIT)
    is_symbol = meaning in ("rebound", "upv", "width") and rank == 1
    is_at_an_age = meaning == "age" and "days" in topics
    if meaning in (None, "core", "region", "load") or is_symbol or is_at_an_age:
        return "strength", BY_UNIT
    return (meaning, 0) if meaning in ("tensile", "estimate") else _OTHER


def _is_in_days(text: str) -> bool:
    """Whether a header has days as its unit, in brackets. "(d)" may be a diameter's symbol."""
    bracketed = re.search(r"[(\[]([^\W\d]+)\.?[)\]]", text)
    if not bracketed or bracketed[1].lower() == "d":
        return False
    return "days" in wording(plain(bracketed[1])).topics


def _basis(topics: frozenset[str]) -> str | None:
    named = topics & {"cylinder", "cube"}
    if len(named) == 1:
        return min(named)
    return "unknown" if named or ("converted" in topics and "tested" not in topics) else None


def without_unit(text: str) -> str:
    """Return a header without its unit of stress: "Slab A" for "Slab A [MPa]"."""
    match = re.fullmatch(r"(.+?)[\s,_]*[\s,_(\[]([^\s,_()\[\]]+)[)\]]?", text, re.DOTALL)
    return match[1] if match and known_unit(match[2]) in STRESS else text


def names_region(text: str) -> bool:
    """Whether a text has a word for a part of a structure, such as "wall"."""
    return "place" in wording(plain(text[:LONGEST])).topics
