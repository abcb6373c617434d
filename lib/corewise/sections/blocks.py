"""The blocks that findings are made of. A page and the report draw the same list of them."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

from corewise.charts.theme import Chart
from corewise.project.region import Region
from corewise.steps import Step


@dataclass(frozen=True)
class Answer:
    """The answer in one sentence, and in `detail` what the reader needs in order to trust it."""

    sentence: str
    detail: str = ""


@dataclass(frozen=True)
class Heading:
    """A heading. Level 1 starts a sheet, may hold a user's text, and so gets no subscripts."""

    text: str
    level: int = 2


@dataclass(frozen=True)
class Text:
    """A paragraph."""

    text: str
    kind: Literal["plain", "small", "code"] = "plain"


@dataclass(frozen=True)
class Items:
    """A list of sentences: quiet notes, or cautions in a box.

    Basis remarks among them are shown apart, with the worked steps or the report's sources.
    """

    sentences: Sequence[str]
    kind: Literal["notes", "warnings"] = "notes"


@dataclass(frozen=True, eq=False)
class Table:
    """A table. `name` names its download, and the workbook's sheet that collects it.

    `formats` maps a column to a format such as ".2f", and `bold` holds row numbers from 0.
    """

    frame: pd.DataFrame
    name: str
    formats: Mapping[str, str] = field(default_factory=dict)
    bold: Collection[int] = ()
    caption: str = ""


@dataclass(frozen=True)
class Figure:
    """A chart, which `draw(*arguments)` makes only when it is needed.

    `name` says what it shows, and is unique on its page. `draw` is a pure function of the library
    and no lambda, so that a page can keep the chart while its arguments stay the same.
    """

    name: str
    draw: Callable[..., Chart]
    arguments: tuple[Any, ...] = ()
    caption: str = ""
    # Two such figures in a row stand side by side on a wide screen.
    half_width: bool = False


@dataclass(frozen=True)
class Working:
    """Worked steps: formulas with this sample's numbers."""

    steps: Sequence[Step]
    title: str = ""


@dataclass(frozen=True)
class Cards:
    """The card of each of these regions."""

    regions: Sequence[Region]


Block = Answer | Heading | Text | Items | Table | Figure | Working | Cards
