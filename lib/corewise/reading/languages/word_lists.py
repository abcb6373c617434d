"""Loading the language files into one lexicon."""

import re
from collections import defaultdict
from configparser import ConfigParser
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple

from corewise.reading.languages.spelling import plain, split_words

# Entries are looked up by this many of their first characters.
KEY_LENGTH = 3


class Entry(NamedTuple):
    """A word or phrase in a language file.

    text: its plain spelling, with a space at each end where a word must end.
    alone: whether it must be all that a cell says.
    topic: the name of its list, such as "strength".
    section: the part of the file with that list, such as "headers".
    """

    text: str
    alone: bool
    topic: str
    section: str
    language: str


@dataclass
class Lexicon:
    """All languages together, since one report may mix them.

    entries: by their first characters.
    units: the symbol for each spelling of a unit.
    code_pages: by language.
    months: the number for each spelling of a month.
    """

    entries: dict[str, list[Entry]] = field(default_factory=lambda: defaultdict(list))
    units: dict[str, str] = field(default_factory=dict)
    code_pages: dict[str, str] = field(default_factory=dict)
    months: dict[str, int] = field(default_factory=dict)


@cache
def lexicon() -> Lexicon:
    """Return the words of all language files."""
    known = Lexicon()
    for path in sorted(Path(__file__).parent.glob("*.ini")):
        file = ConfigParser(interpolation=None)
        file.read_string(path.read_text("utf-8-sig"))
        _add_language(known, path.stem, file)
    return known


def _add_language(known: Lexicon, language: str, file: ConfigParser) -> None:
    about = file["language"]
    if "code_page" in about:
        known.code_pages[language] = about["code_page"]
    for number, spellings in enumerate(about.get("months", "").split(","), start=1):
        known.months |= dict.fromkeys(plain(spellings).split(), number)
    letters = dict(pair.split() for pair in _split_list(about.get("also_spelt", "")))
    other_spelling = str.maketrans(letters)
    for section in set(file.sections()) - {"language"}:
        for topic, listed in file[section].items():
            words = _split_list(listed)
            words += [word.lower().translate(other_spelling) for word in words if letters]
            for word in dict.fromkeys(words):
                if section == "units":
                    known.units[plain(word)] = topic
                else:
                    alone = word.startswith('"')
                    entry = Entry(_search_text(word), alone, topic, section, language)
                    known.entries[entry.text[:KEY_LENGTH]].append(entry)


def _split_list(text: str) -> list[str]:
    return [word.strip() for word in re.split("[,\n]", text) if word.strip()]


def _search_text(word: str) -> str:
    """Return the plain spelling, with a space at each end that has no asterisk."""
    word = word.strip('"')
    before = "" if word.startswith("*") else " "
    after = "" if word.endswith("*") else " "
    return before + " ".join(split_words(plain(word))) + after
