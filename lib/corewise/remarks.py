"""Sentences about a result, each with a kind and an id.

A *caution* is something about these cores or inputs that may change the number or the decision.
A *basis* remark is a standing fact about a rule. A *reading* remark says what the reader assumed,
skipped or converted. Code and tests go by kind and id, and never look inside the wording.
"""

from collections.abc import Iterable
from typing import Literal, Self

Kind = Literal["caution", "basis", "reading"]


class Remark(str):
    """A sentence that knows its kind and id. To any other program it is an ordinary string."""

    kind: Kind
    id: str

    def __new__(cls, text: str, kind: Kind, id: str) -> Self:
        remark = super().__new__(cls, text)
        remark.kind = kind
        remark.id = id
        return remark

    def __getnewargs__(self) -> tuple[str, Kind, str]:  # type: ignore[override]
        """Return the arguments with which `copy` and `pickle` make the remark again."""
        return str(self), self.kind, self.id


def caution(id: str, text: str) -> Remark:
    """Return a remark on something that may change the number or the decision."""
    return Remark(text, "caution", id)


def basis(id: str, text: str) -> Remark:
    """Return a remark that states a standing fact about a rule."""
    return Remark(text, "basis", id)


def reading(id: str, text: str) -> Remark:
    """Return a remark on what the reader assumed, skipped or converted."""
    return Remark(text, "reading", id)


def of_kind(sentences: Iterable[str], kind: Kind) -> list[Remark]:
    """Return the remarks of one kind, each once and in their order.

    A plain string counts as a caution, so that a sentence without a kind is never hidden.
    """
    marked = [text if isinstance(text, Remark) else caution("", text) for text in sentences if text]
    return list(dict.fromkeys(remark for remark in marked if remark.kind == kind))


def ids(sentences: Iterable[str]) -> list[str]:
    """Return the ids of those sentences that are remarks, in their order."""
    return [text.id for text in sentences if isinstance(text, Remark)]
