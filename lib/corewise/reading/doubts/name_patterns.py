"""Which of a table's names follow a pattern, as cores' names do and summaries' labels do not."""

import re
from collections import Counter
from itertools import groupby, pairwise

from corewise.reading.phrases import labels
from corewise.reading.rows.patterns import has_digit

# It takes this many rows to make a pattern.
LEAST_ALIKE = 3
# Names of at most this length, such as "A" or "IV", are a series.
SHORT_NAME = 3
# Four letters in a row, or two characters of a script that writes a word with so few.
_WORD = re.compile(r"[^\W\d_]{4}|[\u2e80-\ud7af]{2}")


class NamePatterns:
    """The names of a table's rows, in their order. A row without a name has ""."""

    def __init__(self, names: list[str]) -> None:
        numbered = list(filter(has_digit, names))
        distinct = set(numbered)
        self._stems = Counter(map(_stem, distinct))
        self._shapes = Counter(map(labels.shape, distinct))
        self._counting_on = {
            name for pair in pairwise(numbered) if _next_name(pair[0]) == pair[1] for name in pair
        }
        self._series = _stems_of_series(numbered)
        short = [name for name in names if 0 < len(name) <= SHORT_NAME]
        are_most = 2 * len(numbered) > len(names)
        self._are_numbered = len(numbered) >= LEAST_ALIKE or (len(numbered) > 1 and are_most)
        self._are_short = len(short) >= LEAST_ALIKE and 2 * len(short) > len(names)

    def is_broken_by(self, name: str) -> bool:
        """Say whether the names have a pattern that this one does not follow.

        "K3a" and "B1" pass among "K1" and "K2". "Mean", "Mean 1" and "M (1-7)" do not.
        """
        if not self._are_numbered:
            return self._are_short and not 0 < len(name) <= SHORT_NAME
        if not has_digit(name):
            return True
        if name in self._counting_on or _stem(name) in self._series:
            return False
        is_unique = self._stems[_stem(name)] == self._shapes[labels.shape(name)] == 1
        return is_unique or bool(_WORD.search(_stem(name)))

    def is_typical(self, name: str) -> bool:
        """Say whether other names both start like this one and have its shape."""
        if self.is_broken_by(name):
            return False
        if not self._are_numbered:
            return self._are_short
        return self._stems[_stem(name)] > 1 and self._shapes[labels.shape(name)] > 1

    def counts_on(self, name: str) -> bool:
        """Say whether a name with letters, such as "K8", counts on from or to its neighbour."""
        return name in self._counting_on and bool(_stem(name))


def _stem(name: str) -> str:
    return labels.stem(name).strip(" -_.").casefold()


def _next_name(name: str) -> str:
    """Return the name with its last number raised by one: "W3/08" gives "W3/09"."""
    return re.sub(r"\d{1,9}(?=\D*$)", lambda n: f"{int(n[0]) + 1:0{len(n[0])}}", name[:100])


def _stems_of_series(names: list[str]) -> set[str]:
    """Return the commonest start of a name, and each start that several rows in a row have."""
    stems = list(map(_stem, names))
    commonest = {stem for stem, _ in Counter(stems).most_common(1)}
    return commonest | {stem for stem, run in groupby(stems) if len(list(run)) >= LEAST_ALIKE}
