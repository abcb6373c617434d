"""The scatter that the partial factors follow, and what to say about it."""

import math
from dataclasses import dataclass

from scipy.special import chdtri

from corewise import remarks
from corewise.remarks import Remark

# With fewer specimens than this, their coefficient of variation is only a rough value.
FEW_SPECIMENS = 15


@dataclass(frozen=True)
class Scatter:
    """A material's coefficient of variation V: as measured with `n` specimens, and as used.

    `from_survey` says that a survey, calibrated on those specimens, predicts it.
    """

    n: int
    measured: float
    used: float
    from_survey: bool = False


def about_few_specimens(material: str, scatter: Scatter) -> Remark | None:
    """Return a caution if V comes from so few specimens that it is only a rough value."""
    if scatter.n >= FEW_SPECIMENS or scatter.from_survey:
        return None
    text = (
        f"{scatter.n} specimens give only a rough V for the {material}: the modified factors use "
        f"{scatter.used:.2f}"
    )
    # The 95 % confidence limit of a normal standard deviation.
    upper = scatter.measured * math.sqrt((scatter.n - 1) / chdtri(scatter.n - 1, 0.95))
    if upper > scatter.used:
        text += f", and the true one may be as high as {upper:.2f}"
    return remarks.caution(f"rough-scatter-{material}", f"{text}.")


def about_origin(material: str, scatter: Scatter) -> list[Remark]:
    """Return the remarks on why V is not simply that of the specimens."""
    notes = []
    if scatter.from_survey:
        text = f"V = {scatter.measured:.3f} is the scatter that the survey predicts for the region."
        notes.append(remarks.reading("scatter-from-survey", text))
    if scatter.used > scatter.measured:
        text = (
            f"The {material} has V = {scatter.measured:.3f}; the factors use the minimum, "
            f"{scatter.used:g}."
        )
        notes.append(remarks.reading(f"minimum-scatter-{material}", text))
    return notes
