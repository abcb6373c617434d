"""The reference rows as docs/validation.md."""

from decimal import Decimal
from pathlib import Path

from tests.reference import TOPICS, sections

PATH = Path(__file__).parents[2] / "docs" / "validation.md"
HEAD = """# Validation

Each row is a test: Corewise's value must lie within the tolerance of the reference. Where a source
prints a rounded or different figure, it stands under *Published*. `python -m tests.reference`
writes this page, and a test fails when it is out of date.

Further tests compare with other libraries (toleranceinterval, structuralcodes, OpenTURNS, SciPy),
and check by simulation that the estimates and intervals keep their stated probabilities.
"""


def computed(row):
    """With one digit more than the reference has."""
    if "e" in row.reference:
        return f"{row.computed:.{len(Decimal(row.reference).as_tuple().digits)}e}"
    return f"{row.computed:z.{len(row.reference.partition('.')[2]) + 1}f}"


def table(rows):
    heads = ["Quantity", "Published", "Reference", "Corewise", "Tolerance"]
    lines = [
        [r.quantity, r.published, r.reference, computed(r), f"{r.tolerance:.3g}"] for r in rows
    ]
    lines = [heads, [":--", "--:", "--:", "--:", "--:"], *lines]
    if not any(row.published for row in rows):
        lines = [[line[0], *line[2:]] for line in lines]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def text():
    parts = [HEAD]
    for topic in TOPICS:
        parts.append(f"## {topic.capitalize()}\n")
        parts += [f"### {s.title}\n\n{s.text}\n\n{table(s.rows)}\n" for s in sections(topic)]
    return "\n".join(parts)
