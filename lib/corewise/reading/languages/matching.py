"""Finding the entries of the word lists in a text."""

from dataclasses import dataclass
from typing import NamedTuple

from corewise.reading.languages.spelling import split_words
from corewise.reading.languages.word_lists import KEY_LENGTH, Entry, lexicon


class Match(NamedTuple):
    """An entry that stands in a text, in its words from index `start` up to `end`."""

    entry: Entry
    start: int
    end: int


@dataclass(frozen=True)
class Wording:
    """A text's words, and the entries that they match."""

    words: list[str]
    matches: list[Match]

    @property
    def topics(self) -> frozenset[str]:
        """The names of the lists that have any of its words."""
        return frozenset(match.entry.topic for match in self.matches)

    def of(self, *topics: str) -> list[Match]:
        """Return its matches in these topics."""
        return [match for match in self.matches if match.entry.topic in topics]

    def starts_with(self, *topics: str) -> bool:
        """Whether its first word belongs to one of `topics`."""
        return any(match.start == 0 for match in self.of(*topics))

    def is_only(self, *topics: str, start: int = 0, end: int | None = None) -> bool:
        """Whether each word, or each in this range, belongs to one of `topics`."""
        covered = {i for match in self.of(*topics) for i in range(match.start, match.end)}
        return covered.issuperset(range(start, len(self.words) if end is None else end))

    def words_outside(self, *topics: str) -> list[str]:
        """Return the words that belong to none of `topics`."""
        covered = {i for match in self.of(*topics) for i in range(match.start, match.end)}
        return [word for i, word in enumerate(self.words) if i not in covered]


class _Hit(NamedTuple):
    """A match, with the characters that it takes up: from `left` up to `right`."""

    match: Match
    left: int
    right: int

    def hides(self, other: "_Hit") -> bool:
        """Whether both are header words, and this is a longer entry around the other."""
        if not self.match.entry.section == other.match.entry.section == "headers":
            return False
        is_around = self.left <= other.left and other.right <= self.right
        return is_around and self.right - self.left > other.right - other.left + 1


def wording(text: str) -> Wording:
    """Return the words of a `plain` text with their matches.

    Among header words, a longer entry hides the shorter ones inside it.
    """
    words = split_words(text)
    padded = f" {' '.join(words)} "
    entries = lexicon().entries
    hits = []
    for left in range(len(padded) - KEY_LENGTH + 1):
        for entry in entries.get(padded[left : left + KEY_LENGTH], ()):
            if padded.startswith(entry.text, left):
                right = left + len(entry.text)
                start, end = padded.count(" ", 0, left + 1) - 1, padded.count(" ", 0, right - 1)
                if not entry.alone or end - start == len(words):
                    hits.append(_Hit(Match(entry, start, end), left, right))
    return Wording(words, [hit.match for hit in hits if not any(h.hides(hit) for h in hits)])
