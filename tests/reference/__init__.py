"""Published and independently computed values beside ours.

Each module listed in `TOPICS` has `sections()`. Every row is a test, and
`python -m tests.reference` writes the same rows to docs/validation.md.
"""

from dataclasses import dataclass
from importlib import import_module

TOPICS = ("strength", "screening", "indirect", "acceptance", "evidence", "safety", "carbonation")


@dataclass(frozen=True)
class Row:
    """`computed` must lie within `tolerance` of `reference`, which is written as its source has it.

    `published` is the printed value, where the reference is a recalculation of it.
    """

    quantity: str
    reference: str
    computed: float
    tolerance: float
    published: str = ""


@dataclass(frozen=True)
class Section:
    title: str
    text: str
    rows: list[Row]


def sections(topic):
    return import_module(f"tests.reference.{topic}").sections()
