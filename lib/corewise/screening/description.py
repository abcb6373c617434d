"""Descriptive statistics."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from corewise import remarks
from corewise.printing import display, notation
from corewise.screening.shapiro_wilk import shapiro
from corewise.strength.sample import ALL_EQUAL, MIN_CORES, Sample, checked, too_few


@dataclass(frozen=True)
class Description:
    """The statistics of a sample. What the sample cannot give is None, and `notes` say why.

    `sd` is the standard deviation (divisor n − 1), `cov` the coefficient of variation, `mad` the
    median absolute deviation and `skewness_se` the standard error of the skewness.
    """

    n: int
    mean: float
    sd: float | None
    cov: float | None
    lowest: float
    highest: float
    median: float
    trimmed_mean: float
    mad: float
    skewness: float | None
    skewness_se: float | None
    shapiro_p: float | None
    notes: list[str]

    def rows(self) -> dict[str, str]:
        """Return the statistics as they are printed, by their names."""
        skewness = "–"
        if self.skewness is not None:
            skewness = f"{self.skewness:z.2f} ± {self.skewness_se:.2f}".replace("-", "−")
        return {
            "Mean m": f"{self.mean:.1f} MPa",
            "Standard deviation s": "–" if self.sd is None else f"{self.sd:.2f} MPa",
            "Coefficient of variation v": "–" if self.cov is None else f"{self.cov:.3f}",
            "Lowest to highest": f"{self.lowest:.1f} to {self.highest:.1f} MPa",
            "Median": f"{self.median:.1f} MPa",
            "Mean trimmed by 10 %": f"{self.trimmed_mean:.1f} MPa",
            "Median absolute deviation": f"{self.mad:.2f} MPa",
            "Skewness G_1 ± standard error": skewness,
        }

    def _repr_html_(self) -> str:
        rows = self.rows()
        if self.shapiro_p is not None:
            rows["Shapiro-Wilk p"] = f"{self.shapiro_p:.3f}"
        return display.summary(notation.cores(self.n), rows, self.notes)


def describe(values: Iterable[float]) -> Description:
    """Describe the level, scatter and shape of a sample of strengths.

    Args:
        values: The strengths in MPa, as a list, array or Series.

    Returns:
        A `Description`. `mean`, `sd`, `lowest`, `highest`, `median`, `trimmed_mean` and `mad` are
        in MPa; `n`, `cov`, `skewness`, `skewness_se` and `shapiro_p` have no unit. The last three
        need three cores that are not all equal. Otherwise they are None, and `notes` say why.

    Raises:
        InputError: If a value is not a positive number.

    Example:
        >>> import corewise as cw
        >>> slab = cw.describe([41.3, 34.0, 27.2, 41.6, 44.9, 37.2, 41.9, 43.0, 48.0, 37.5])
        >>> round(slab.mean, 2), round(slab.sd, 2), round(slab.shapiro_p, 2)
        (39.66, 5.94, 0.6)
    """
    sample = checked(values)
    n, x = sample.n, sample.values
    obstacles = _why_shape_is_unknown(sample)
    skewness = skewness_se = shapiro_p = None
    if not obstacles:
        skewness = float(n / ((n - 1) * (n - 2)) * np.sum(((x - sample.mean) / sample.sd) ** 3))
        skewness_se = math.sqrt(6 * n * (n - 1) / ((n - 2) * (n + 1) * (n + 3)))
        _, shapiro_p = shapiro(x)
    median = float(np.median(x))
    return Description(
        n=n,
        mean=float(sample.mean),
        sd=float(sample.sd) if n > 1 else None,
        cov=float(sample.cov) if n > 1 else None,
        lowest=float(x.min()),
        highest=float(x.max()),
        median=median,
        trimmed_mean=float(trimmed_mean(sample)),
        mad=float(np.median(np.abs(x - median))),
        skewness=skewness,
        skewness_se=skewness_se,
        shapiro_p=shapiro_p,
        notes=obstacles,
    )


def trimmed_mean(sample: Sample) -> Any:
    """Return the mean without the lowest and the highest tenth, rounded down to whole cores."""
    cut = sample.n // 10
    return sample.ordered[..., cut : sample.n - cut].mean(axis=-1)


def _why_shape_is_unknown(sample: Sample) -> list[str]:
    reasons: list[str] = []
    if sample.n < MIN_CORES:
        remedy = "Add cores to judge the shape of the distribution."
        reasons.append(remarks.caution("too-few-cores", f"{too_few(sample.n)} {remedy}"))
    if sample.n > 1 and sample.all_equal:
        reasons.append(ALL_EQUAL)
    return reasons
