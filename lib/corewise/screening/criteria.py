"""The five outlier tests, each as one round over the last axis of an array."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from corewise.screening.description import trimmed_mean
from corewise.steps import Step
from corewise.strength.sample import Sample

DIXON_N = (*range(3, 21), 25)
DIXON = {
    0.01: (0.988, 0.889, 0.780, 0.698, 0.637, 0.683, 0.635, 0.597, 0.679, 0.642, 0.615, 0.641,
           0.616, 0.595, 0.577, 0.561, 0.547, 0.535, 0.489),
    0.05: (0.941, 0.765, 0.642, 0.560, 0.507, 0.554, 0.512, 0.477, 0.576, 0.546, 0.521, 0.546,
           0.525, 0.507, 0.490, 0.475, 0.462, 0.450, 0.406),
}  # fmt: skip
DHP_N = (4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 30, 40, 50)
DHP = {
    0.01: (2.45, 2.80, 3.10, 3.34, 3.54, 3.72, 3.88, 4.13, 4.43, 4.79, 5.25, 5.54, 5.77),
    0.05: (2.43, 2.75, 3.01, 3.22, 3.40, 3.55, 3.69, 3.91, 4.17, 4.49, 4.89, 5.15, 5.35),
}
BS_COV, BS_SUSPICIOUS = 0.06, 0.05


@dataclass(frozen=True)
class Round:
    """The last two steps are the statistic and its limit. The suspect is the lowest value where
    `at_low_end` is true, and otherwise the highest."""

    steps: list[Step]
    at_low_end: Any
    suspicious: Any = False
    # The median test's first stage: where it is false, the statistic does not count.
    gate: Any = True

    @property
    def flags(self) -> Any:
        return self.gate & (self.steps[-2].value > self.steps[-1].value)


def grubbs(sample: Sample, alpha: float, unit: str) -> Round:
    n, (low, x) = sample.n, _farthest(sample, sample.mean, unit)
    t = special.stdtrit(n - 2, 1 - alpha / (2 * n))
    limit = (n - 1) / np.sqrt(n) * np.sqrt(t**2 / (n - 2 + t**2))
    steps = [
        *_moments(sample, unit),
        x,
        Step("t_0", "t(1 - alpha/(2*n), n - 2)", t, "", "Student's quantile"),
        Step("G", "abs(x - m)/s", abs(x.value - sample.mean) / sample.sd, "", "Statistic"),
        Step("G_lim", "(n - 1)/sqrt(n)*sqrt(t_0**2/(n - 2 + t_0**2))", limit, "", "Limit"),
    ]
    return Round(steps, low)


def dixon(sample: Sample, alpha: float, unit: str) -> Round:
    n, x = sample.n, sample.ordered
    near, far = (1, 0) if n <= 7 else (1, 1) if n <= 10 else (2, 1) if n <= 13 else (2, 2)
    ends = (
        (x[..., 0], x[..., near], x[..., n - 1 - far]),
        (x[..., n - 1], x[..., n - 1 - near], x[..., far]),
    )
    at_low, at_high = (_ratio(abs(b - a), abs(c - a)) for a, b, c in ends)
    low = at_low >= at_high
    suspect, neighbour, opposite = (np.where(low, *pair) for pair in zip(*ends, strict=True))
    steps = [
        Step("x", "", suspect, unit, "Suspect: the end with the larger ratio"),
        Step("x_a", "", neighbour, unit, f"Value no. {near + 1} from that end"),
        Step("x_b", "", opposite, unit, f"Value no. {far + 1} from the other end"),
        Step("Q", "(x_a - x)/(x_b - x)", np.maximum(at_low, at_high), "", "Statistic"),
        Step("Q_lim", "", _tabulated(n, DIXON_N, DIXON[alpha]), "", "Limit, from Dixon's table"),
    ]
    return Round(steps, low)


def dhp(sample: Sample, alpha: float, unit: str) -> Round:
    lowest, highest = sample.ordered[..., 0], sample.ordered[..., -1]
    steps = [
        *_moments(sample, unit),
        Step("x_1", "", lowest, unit, "Lowest value"),
        Step("x_n", "", highest, unit, "Highest value"),
        Step("Q", "(x_n - x_1)/s", (highest - lowest) / sample.sd, "", "Statistic"),
        Step("Q_lim", "", _tabulated(sample.n, DHP_N, DHP[alpha]), "", "Limit, from the table"),
    ]
    return Round(steps, _farthest(sample, sample.mean, unit)[0])


def bs6089(sample: Sample, alpha: float, unit: str) -> Round:
    n, lowest, others = sample.n, sample.ordered[..., 0], sample.ordered[..., 1:].mean(axis=-1)
    if unit:
        shortfall = Step("d", "1 - x_1/m_o", 1 - lowest / others, "", "Statistic")
    else:
        # A ratio of logarithms would depend on the unit; their difference does not.
        shortfall = Step("d", "m_o - x_1", others - lowest, "", "Statistic", "Our form for ln x")
    limit, first = BS_COV * special.stdtrit(n - 2, [1 - alpha, 1 - BS_SUSPICIOUS]) * _spread(n)
    steps = [
        Step("x_1", "", lowest, unit, "Lowest value"),
        Step("m_o", "", others, unit, "Mean of the others"),
        shortfall,
        Step("d_lim", f"{BS_COV}*t(1 - alpha, n - 2)*sqrt(n/(n - 1))", limit, "", "Limit"),
    ]
    return Round(steps, True, suspicious=shortfall.value > first)


def median(sample: Sample, alpha: float, unit: str) -> Round:
    n, x = sample.n, sample.ordered
    centre, trimmed = _hazen(sample, 0.5), trimmed_mean(sample)
    low, suspect = _farthest(sample, centre, unit)
    distance = abs(suspect.value - centre)
    lower, upper = _hazen(sample, 0.1), _hazen(sample, 0.9)
    first = np.exp(-1 / n) * (upper - lower)
    deviation = np.abs(x - centre[..., None]).mean(axis=-1)
    limit = special.stdtrit(n - 3, 1 - alpha / 2) + trimmed - centre
    steps = [
        Step("x_50", "", centre, unit, "Median"),
        Step("x_10", "", lower, unit, "10 % quantile (Hazen)"),
        Step("x_90", "", upper, unit, "90 % quantile (Hazen)"),
        Step("m_t", "", trimmed, unit, "Mean trimmed by 10 %"),
        Step("d", "", deviation, unit, "Mean absolute deviation from the median"),
        suspect,
        Step("D", "abs(x - x_50)", distance, unit, "First stage: distance from the median"),
        Step("D_lim", "exp(-1/n)*(x_90 - x_10)", first, unit, "Suspicious from this distance"),
        Step("T", "D/d", distance / deviation, "", "Second stage: statistic"),
        Step("T_lim", "t(1 - alpha/2, n - 3) + m_t - x_50", limit, "", "Limit"),
    ]
    return Round(steps, low, suspicious=distance >= first, gate=distance >= first)


@dataclass(frozen=True)
class Criterion:
    """`run` takes the sample, α, and the values' unit, which is empty for logarithms."""

    run: Callable[[Sample, float, str], Round]
    name: str
    alpha: float
    least: int
    most: float = np.inf
    tabulated: tuple[float, ...] = ()


CRITERIA = {
    "grubbs": Criterion(grubbs, "Grubbs", 0.01, 3),
    "dixon": Criterion(dixon, "Dixon", 0.05, 3, DIXON_N[-1], tuple(DIXON)),
    "dhp": Criterion(dhp, "David-Hartley-Pearson", 0.05, 4, DHP_N[-1], tuple(DHP)),
    "bs6089": Criterion(bs6089, "BS 6089", 0.025, 3),
    "median": Criterion(median, "Weber's median test", 0.05, 4),
}


def _moments(sample: Sample, unit: str) -> list[Step]:
    return [
        Step("m", "", sample.mean, unit, "Mean"),
        Step("s", "", sample.sd, unit, "Standard deviation"),
    ]


def _farthest(sample: Sample, centre: Any, unit: str) -> tuple[Any, Step]:
    lowest, highest = sample.ordered[..., 0], sample.ordered[..., -1]
    low = centre - lowest >= highest - centre
    return low, Step("x", "", np.where(low, lowest, highest), unit, "Suspect: the farthest value")


def _hazen(sample: Sample, p: float) -> Any:
    """As numpy's quantile(method="hazen"), without sorting many sorted samples again."""
    rank = min(max(sample.n * p - 0.5, 0), sample.n - 1)
    below, above = sample.ordered[..., int(rank)], sample.ordered[..., int(np.ceil(rank))]
    return below + (rank % 1) * (above - below)


def _ratio(gap: Any, span: Any) -> Any:
    return gap / np.where(span > 0, span, 1)


def _spread(n: int) -> float:
    return float(np.sqrt(n / (n - 1)))


def _tabulated(n: int, sizes: tuple[int, ...], limits: tuple[float, ...]) -> float:
    return float(np.interp(np.log(n), np.log(sizes), limits))
