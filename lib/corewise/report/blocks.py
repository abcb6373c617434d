"""What a report is made of, before it is a PDF or a workbook."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import pandas as pd

from corewise.charts.theme import Chart
from corewise.steps import Step


@dataclass(frozen=True)
class Heading:
    """Level 1 starts a sheet. It may hold a user's text, and so gets no subscripts."""

    text: str
    level: int = 2


@dataclass(frozen=True)
class Text:
    text: str
    kind: Literal["plain", "answer", "small", "code"] = "plain"


@dataclass(frozen=True)
class Items:
    sentences: Sequence[str]
    kind: Literal["notes", "warnings"] = "notes"


@dataclass(frozen=True, eq=False)
class Table:
    """`sheet` names the workbook's sheet that collects this table from every region."""

    frame: pd.DataFrame
    sheet: str
    formats: Mapping[str, str] = field(default_factory=dict)
    bold: Collection[int] = ()


@dataclass(frozen=True)
class Figure:
    """The chart is drawn only for the PDF."""

    draw: Callable[[], Chart]
    caption: str


@dataclass(frozen=True)
class Working:
    steps: Sequence[Step]
    title: str = ""


Block = Heading | Text | Items | Table | Figure | Working
