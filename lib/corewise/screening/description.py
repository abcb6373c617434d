"""Descriptive statistics."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from corewise.printing import display, notation
from corewise.screening.shapiro_wilk import shapiro
from corewise.strength.sample import ALL_EQUAL, MIN_CORES, Sample, checked, too_few


@dataclass(frozen=True)
class Description:
    """Strengths in MPa. What the sample cannot give is None, and `notes` say why."""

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
        """The statistics as they are printed."""
        skew = f"{self.skewness:z.2f} ± {self.skewness_se:.2f}" if self.skewness_se else "–"
        return {
            "Mean m": f"{self.mean:.1f} MPa",
            "Standard deviation s": "–" if self.sd is None else f"{self.sd:.2f} MPa",
            "Coefficient of variation v": "–" if self.cov is None else f"{self.cov:.3f}",
            "Lowest to highest": f"{self.lowest:.1f} to {self.highest:.1f} MPa",
            "Median": f"{self.median:.1f} MPa",
            "Mean trimmed by 10 %": f"{self.trimmed_mean:.1f} MPa",
            "Median absolute deviation": f"{self.mad:.2f} MPa",
            "Skewness G_1 ± standard error": skew.replace("-", "−"),
        }

    def _repr_html_(self) -> str:
        test = {} if self.shapiro_p is None else {"Shapiro-Wilk p": f"{self.shapiro_p:.3f}"}
        return display.summary(notation.cores(self.n), self.rows() | test, self.notes)


def describe(values: Iterable[float]) -> Description:
    """Location, scatter and shape of `values` (MPa)."""
    sample = checked(values)
    n, x = sample.n, sample.values
    notes = []
    if n < MIN_CORES:
        notes.append(f"{too_few(n)} Add cores to judge the shape of the distribution.")
    if n > 1 and sample.all_equal:
        notes.append(ALL_EQUAL)
    skewness = error = p = None
    if not notes:
        skewness = float(n / ((n - 1) * (n - 2)) * np.sum(((x - sample.mean) / sample.sd) ** 3))
        error = math.sqrt(6 * n * (n - 1) / ((n - 2) * (n + 1) * (n + 3)))
        p = shapiro(x)[1]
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
        skewness_se=error,
        shapiro_p=p,
        notes=notes,
    )


def trimmed_mean(sample: Sample) -> Any:
    """The mean without the lowest and the highest tenth, each rounded down to whole cores."""
    cut = sample.n // 10
    return sample.ordered[..., cut : sample.n - cut].mean(axis=-1)
