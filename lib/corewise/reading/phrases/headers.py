"""What a text says as the header of a column."""

import re
from functools import lru_cache
from typing import NamedTuple

from corewise.reading.languages import Wording, plain, wording
from corewise.reading.phrases.units import FORCE, STRESS, VELOCITY, known_unit, split_unit

LONGEST = 120
# The ranks of a strength: marked only by its unit, and said to be of either of two tests.
BY_UNIT, EITHER = 2, 4
RESULTS = ("strength", "load")
READINGS = ("rebound", "upv", "time")
# Meanings that say nothing about a core's strength, size or name.
FOREIGN = (*READINGS, "path", "estimate", "tensile", "width", "age", "date", "storage", "other")

_INDEX = r"( ?\d| [a-c]| i{1,3}| m)?"
_STRENGTH = re.compile(
    r"^f ?c(?![a-z])|^fc(is|core|cyl|cube|zyl|i$|j$)|^f (is|core)|^σ( ?[cbf])?$|^β ?[wdc]?( ?\d+)?$"
)
_NO_SINGLE_RESULT = re.compile(r"^f ?c[tkmd]|^f ?c m\b|^r ?ck")
_RATIO = re.compile(r"\b[hl]/[dø]|^[hl] ?(\w{2,4} )?[dø]$|^λ$")
_INVERSE_RATIO = re.compile(r"\bd/[hl]\b|\b[dø] ?x ?[hl]\b")
_SYMBOLS = [
    (meaning, rank, re.compile(pattern))
    for meaning, rank, pattern in (
        ("load", 0, "[fp] ?(max|u)"), ("load", 1, "[fp]"), ("diameter", 0, f"d{_INDEX}"),
        ("height", 1, f"[hl]{_INDEX}"), ("mass", 0, "m"), ("width", 1, "b"),
        ("rebound", 1, r"[rq] ?(\d\d?|m)?"), ("upv", 1, r"v ?[p\d]?"),
    )
]  # fmt: skip


class Header(NamedTuple):
    """Of two columns with one meaning, the lower `rank` is read.

    `basis` is "cylinder", "cube", or "unknown" for a strength converted to one not named.
    `topics` are the names of the word lists that the text's `words` are in.
    """

    meaning: str | None = None
    rank: float = 0
    unit: str | None = None
    basis: str | None = None
    words: str = ""
    topics: frozenset[str] = frozenset()

    @property
    def is_foreign(self) -> bool:
        return self.meaning in FOREIGN


@lru_cache(maxsize=4096)
def understand(text: str) -> Header:
    if (
        not text
        or len(text) > LONGEST
        or not any(
            map(
                str.isalpha,
                text.replace("#", "n").replace("№", "n").replace("⌀", "d").replace("∅", "d"),
            )
        )
    ):
        return Header()
    rest, unit = split_unit(text)
    said = wording(rest)
    meaning, rank = _meaning(rest, said, unit)
    # "Durch-messer" is one word, but "D 1-1" is no symbol.
    if meaning is None and " " in rest and len(joined := rest.replace(" ", "")) > 6:
        meaning, rank = _meaning(joined, wording(joined), unit)
    topics = said.topics
    meaning, rank = _by_unit(meaning, rank, unit, topics)
    basis = _basis(topics)
    if meaning == "strength" and rank < EITHER:
        as_tested = "tested" in topics and not basis
        rank = 0 if as_tested else rank + 0.5 * bool(topics & {"in_situ", "estimated"})
    return Header(meaning, rank, unit, basis, rest, topics)


def _meaning(text: str, said: Wording, unit: str | None) -> tuple[str | None, float]:
    """The first that fits."""
    topics = said.topics
    strength = bool(
        "strength" in topics
        or _STRENGTH.search(text)
        or ("stress" in topics and topics & {"failure", "compressive"})
    )
    if topics & {"rebound", "hammer", "velocity"} or ("blow" in topics and text[-1].isdigit()):
        return _reading(topics, strength or unit in STRESS)
    if "tensile" in topics:
        return ("strength", EITHER) if strength and "compressive" in topics else ("tensile", 0)
    if "own_factor" in topics:
        return "factor", 0
    if topics & {"other_test", "class", "factor"} or _NO_SINGLE_RESULT.search(text):
        return "other", 0
    if strength:
        summed_up = topics & {"mean", "statistic", "nominal", "ratio"} or text[0] == "ø"
        return ("other", 0) if summed_up else ("strength", 1)
    if ratio := _ratio(text, said):
        return ratio, 0
    for topic in ("basis", "rebar", "region", "date", "age", "path", "time", "other", "remark"):
        if topic in topics:
            return topic, 0
    return _size(text, said, unit) or _name(said)


def _reading(topics: frozenset[str], strength: bool) -> tuple[str, float]:
    if strength:
        return "estimate", 0
    for topic in ("location", "path", "time", "other", "date", "factor", "statistic"):
        if topic in topics:
            return {"location": ("core", 2), "path": ("path", 0), "time": ("time", 0)}.get(
                topic, ("other", 0)
            )
    return (
        ("upv", 0) if "velocity" in topics else ("rebound", topics.isdisjoint({"rebound", "blow"}))
    )


def _ratio(text: str, said: Wording) -> str | None:
    """Height over diameter, or "other" for the two the other way round."""
    symbols = " ".join(
        w for i, w in enumerate(text.split()) if not said.is_only("ratio", start=i, end=i + 1)
    )
    if "h_over_d" in said.topics or _RATIO.search(text) or _RATIO.search(symbols):
        return "h_over_d"
    heights, diameters = said.of("height"), said.of("diameter")
    if heights and diameters:
        gap = diameters[0].start - heights[0].end
        if gap < 0:
            return "other"
        if "ratio" in said.topics or "/" in text or gap <= 1:
            return "h_over_d"
    return "other" if _INVERSE_RATIO.search(text) else None


def _size(text: str, said: Wording, unit: str | None) -> tuple[str, float] | None:
    topics = said.topics
    if "load" in topics or (unit in FORCE and topics & {"load_by_unit", "failure", "result"}):
        return "load", "failure" not in topics
    if "height" in topics:
        return "height", 2 if "unprepared" in topics else 0 if "prepared" in topics else 1
    if "diameter" in topics or "ø" in text:
        return "diameter", 0
    for topic, meaning in (("edge", "width"), ("width", "width"), ("mass", "mass")):
        if topic in topics:
            return meaning, 0
    # "d mean" and "h core" are symbols too.
    symbol = said.words[0] if said.words and said.is_only("mean", "core", start=1) else text
    return next(((m, r) for m, r, form in _SYMBOLS if form.fullmatch(symbol)), None)


def _name(said: Wording) -> tuple[str | None, float]:
    topics = said.topics
    first = min(said.of("member", "core"), key=lambda match: match.start, default=None)
    if "storage" in topics:
        return "storage", 0
    if first and first.entry.topic == "member":
        return "region", 1
    if "location" in topics:
        return "region", 2
    if "label" in topics or ("core" in topics and said.is_only("core", "identifier")):
        return "core", 0
    for topic, rank in (("core", 1), ("name", 1), ("number", 2)):
        if topic in topics:
            return "core", rank
    return ("strength", 3) if "result" in topics else (None, 0)


def _by_unit(
    meaning: str | None, rank: float, unit: str | None, topics: frozenset[str]
) -> tuple[str | None, float]:
    """A unit may say more than the words."""
    unnamed = meaning in (None, "core", "region")
    symbol = meaning in ("rebound", "upv", "width") and rank == 1
    if unit in STRESS:
        if meaning == "strength":
            return meaning, rank if rank == EITHER else min(rank, BY_UNIT)
        if unnamed or symbol or meaning == "load" or (meaning == "age" and "days" in topics):
            return "strength", BY_UNIT
        return (meaning if meaning in ("tensile", "estimate") else "other"), 0
    if unit in VELOCITY and meaning in (None, "upv", "other") and "statistic" not in topics:
        return "upv", 0
    if unit == "μs":
        return "time", 0
    # A single letter after a name, as in "Wall N", is no unit.
    if unit == "%" or (unnamed and unit not in (None, "N", "m", "g", "in")):
        return "other", 0
    return (
        ("other", 0)
        if meaning in ("rebound", "upv") and unit not in (None, "N")
        else (meaning, rank)
    )


def _basis(topics: frozenset[str]) -> str | None:
    named = topics & {"cylinder", "cube"}
    if len(named) == 1:
        return min(named)
    return "unknown" if named or ("converted" in topics and "tested" not in topics) else None


def without_unit(text: str) -> str:
    """A header as a name: 'Slab A' from 'Slab A [MPa]'."""
    match = re.fullmatch(r"(.+?)[\s,_]*[\s,_(\[]([^\s,_()\[\]]+)[)\]]?", text, re.DOTALL)
    return match[1] if match and known_unit(match[2]) in STRESS else text


def names_region(text: str) -> bool:
    return "place" in wording(plain(text[:LONGEST])).topics
