"""The words that laboratories use. Each .ini file here is a language; README.md has the format."""

import re
import unicodedata
from collections import defaultdict
from configparser import ConfigParser
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple

# Entries are looked up by their first letters.
_KEY = 3
_SIGNS = str.maketrans({"⌀": "ø", "∅": "ø", "φ": "ø", "^": "", "\xad": ""})


class Entry(NamedTuple):
    """`text` has a space at each end where a word must end. `alone`: it must be the whole cell."""

    text: str
    alone: bool
    topic: str
    section: str
    language: str


class Match(NamedTuple):
    """An entry, found in a text's words from `start` up to `end`."""

    entry: Entry
    start: int
    end: int


@dataclass
class Lexicon:
    """All languages together, since one report may mix them. `units` gives each one's symbol."""

    entries: dict[str, list[Entry]] = field(default_factory=lambda: defaultdict(list))
    units: dict[str, str] = field(default_factory=dict)
    code_pages: dict[str, str] = field(default_factory=dict)
    months: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Wording:
    """A text's words, and the entries that they match."""

    words: list[str]
    matches: list[Match]

    @property
    def topics(self) -> frozenset[str]:
        return frozenset(match.entry.topic for match in self.matches)

    def of(self, *topics: str) -> list[Match]:
        return [match for match in self.matches if match.entry.topic in topics]

    def starts_with(self, *topics: str) -> bool:
        return any(match.start == 0 for match in self.of(*topics))

    def is_only(self, *topics: str, start: int = 0, end: int | None = None) -> bool:
        """Whether each word, or each in this range, belongs to one of `topics`."""
        covered = {i for match in self.of(*topics) for i in range(match.start, match.end)}
        return covered.issuperset(range(start, len(self.words) if end is None else end))


def plain(text: str) -> str:
    """Lower case, without accents, punctuation, line breaks or the hyphens that these leave."""
    text = re.sub(r"-\s*\n\s*", "", text.replace("#", " no "))
    if not text.isascii():
        text = "".join(
            c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)
        )
    # By way of capitals, so that a dotless i meets the dotted one.
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).upper().casefold().translate(_SIGNS)
    return re.sub(r" ?/ ?", "/", " ".join(re.sub(r"[^\w/%]+|_", " ", text).split()))


def _words(text: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d]+|%", text)


def wording(text: str) -> Wording:
    """`text` is `plain`. Among header words, a longer entry hides the shorter ones inside it."""
    words = _words(text)
    padded, entries = f" {' '.join(words)} ", lexicon().entries
    found = []
    for at in range(len(padded) - _KEY + 1):
        for entry in entries.get(padded[at : at + _KEY], ()):
            if padded.startswith(entry.text, at):
                start = padded.count(" ", 0, at + 1) - 1
                end = padded.count(" ", 0, at + len(entry.text) - 1)
                if not entry.alone or end - start == len(words):
                    found.append((at, at + len(entry.text), Match(entry, start, end)))
    spans = {(a, b) for a, b, match in found if match.entry.section == "headers"}
    return Wording(
        words,
        [
            match
            for a, b, match in found
            if match.entry.section != "headers"
            or not any(c <= a and b <= d and d - c > b - a + 1 for c, d in spans)
        ],
    )


@cache
def lexicon() -> Lexicon:
    known = Lexicon()
    for path in sorted(Path(__file__).parent.glob("*.ini")):
        file = ConfigParser(interpolation=None)
        file.read_string(path.read_text("utf-8-sig"))
        about = file["language"]
        if "code_page" in about:
            known.code_pages[path.stem] = about["code_page"]
        for number, spellings in enumerate(about.get("months", "").split(","), start=1):
            known.months |= dict.fromkeys(plain(spellings).split(), number)
        letters = dict(pair.split() for pair in _listed(about.get("also_spelt", "")))
        for section in set(file.sections()) - {"language"}:
            for topic, listed in file[section].items():
                for word in _listed(listed):
                    for form in {word, word.lower().translate(str.maketrans(letters))}:
                        _add(known, form, topic, section, path.stem)
    return known


def _listed(text: str) -> list[str]:
    return [word.strip() for word in re.split("[,\n]", text) if word.strip()]


def _add(known: Lexicon, word: str, topic: str, section: str, language: str) -> None:
    if section == "units":
        known.units[plain(word)] = topic
        return
    bare = word.strip('"')
    before, after = ("" if end == "*" else " " for end in (bare[0], bare[-1]))
    text = f"{before}{' '.join(_words(plain(bare)))}{after}"
    known.entries[text[:_KEY]].append(Entry(text, bare != word, topic, section, language))
