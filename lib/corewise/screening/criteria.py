"""The five outlier tests, each as one round over the last axis of an array.

Each takes the sample, the level α, and the values' unit, which is empty for logarithms.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from corewise import remarks
from corewise.remarks import Remark
from corewise.screening.description import trimmed_mean
from corewise.steps import Step
from corewise.strength.sample import Sample

ALPHA_RANGE = (0.0001, 0.25)
# The tables' sample sizes, and for each level α the limits at those sizes.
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
# BS 6089 presumes this coefficient of variation, and calls a value suspicious at this level.
BS_COV = 0.06
BS_SUSPICIOUS_ALPHA = 0.05


@dataclass(frozen=True)
class Round:
    """One round of a test, which judges a single suspect.

    The last two steps are the statistic and its limit. The suspect is the lowest value where
    `at_low_end` is true, and otherwise the highest.
    """

    steps: list[Step]
    at_low_end: Any
    suspicious: Any = False
    # False where the first stage of the median test has already cleared the suspect.
    statistic_counts: Any = True

    @property
    def flags(self) -> Any:
        """Whether the suspect is an outlier."""
        statistic, limit = self.steps[-2:]
        return self.statistic_counts & (statistic.value > limit.value)


def grubbs(sample: Sample, alpha: float, unit: str) -> Round:
    """Compare the largest distance from the mean with the standard deviation."""
    n = sample.n
    at_low_end, x = _farthest(sample, sample.mean, unit)
    t = special.stdtrit(n - 2, 1 - alpha / (2 * n))
    limit = (n - 1) / np.sqrt(n) * np.sqrt(t**2 / (n - 2 + t**2))
    steps = [
        *_mean_and_sd(sample, unit),
        x,
        Step("t_0", "t(1 - alpha/(2*n), n - 2)", t, "", "Student's quantile"),
        Step("G", "abs(x - m)/s", abs(x.value - sample.mean) / sample.sd, "", "Statistic"),
        Step("G_lim", "(n - 1)/sqrt(n)*sqrt(t_0**2/(n - 2 + t_0**2))", limit, "", "Limit"),
    ]
    return Round(steps, at_low_end)


def dixon(sample: Sample, alpha: float, unit: str) -> Round:
    """Compare the gap at each end of the sample with its range, and judge the larger ratio."""
    near, far = _dixon_offsets(sample.n)

    def ratio(values: Any) -> Any:
        gap = abs(values[..., near] - values[..., 0])
        span = abs(values[..., -1 - far] - values[..., 0])
        return gap / np.where(span > 0, span, 1)

    rising, falling = sample.ordered, sample.ordered[..., ::-1]
    at_low_end = ratio(rising) >= ratio(falling)
    # The values in order, starting from the suspect's end.
    x = np.where(at_low_end[..., None], rising, falling)
    limit = _from_table(sample.n, DIXON_N, DIXON[alpha])
    steps = [
        Step("x", "", x[..., 0], unit, "Suspect: the end with the larger ratio"),
        Step("x_a", "", x[..., near], unit, f"Value no. {near + 1} from that end"),
        Step("x_b", "", x[..., -1 - far], unit, f"Value no. {far + 1} from the other end"),
        Step("Q", "(x_a - x)/(x_b - x)", ratio(x), "", "Statistic"),
        Step("Q_lim", "", limit, "", "Limit, from Dixon's table"),
    ]
    return Round(steps, at_low_end)


def dhp(sample: Sample, alpha: float, unit: str) -> Round:
    """Compare the range with the standard deviation (David, Hartley and Pearson)."""
    lowest, highest = sample.ordered[..., 0], sample.ordered[..., -1]
    steps = [
        *_mean_and_sd(sample, unit),
        Step("x_1", "", lowest, unit, "Lowest value"),
        Step("x_n", "", highest, unit, "Highest value"),
        Step("Q", "(x_n - x_1)/s", (highest - lowest) / sample.sd, "", "Statistic"),
        Step("Q_lim", "", _from_table(sample.n, DHP_N, DHP[alpha]), "", "Limit, from the table"),
    ]
    at_low_end, _ = _farthest(sample, sample.mean, unit)
    return Round(steps, at_low_end)


def bs6089(sample: Sample, alpha: float, unit: str) -> Round:
    """Compare the lowest value with the mean of the others."""
    n = sample.n
    lowest, others = sample.ordered[..., 0], sample.ordered[..., 1:].mean(axis=-1)
    if unit:
        shortfall = Step("d", "1 - x_1/m_o", 1 - lowest / others, "", "Statistic")
    else:
        # A ratio of logarithms would depend on the unit; their difference does not.
        source = "Corewise's form for logarithms"
        shortfall = Step("d", "m_o - x_1", others - lowest, "", "Statistic", source)

    def limit(level: float) -> float:
        return float(BS_COV * special.stdtrit(n - 2, 1 - level) * np.sqrt(n / (n - 1)))

    steps = [
        Step("x_1", "", lowest, unit, "Lowest value"),
        Step("m_o", "", others, unit, "Mean of the others"),
        shortfall,
        Step("d_lim", f"{BS_COV}*t(1 - alpha, n - 2)*sqrt(n/(n - 1))", limit(alpha), "", "Limit"),
    ]
    return Round(steps, at_low_end=True, suspicious=shortfall.value > limit(BS_SUSPICIOUS_ALPHA))


def median(sample: Sample, alpha: float, unit: str) -> Round:
    """Judge the largest distance from the median in two stages (Weber's test)."""
    n = sample.n
    centre, trimmed = _hazen_quantile(sample, 0.5), trimmed_mean(sample)
    at_low_end, suspect = _farthest(sample, centre, unit)
    distance = abs(suspect.value - centre)
    lower, upper = _hazen_quantile(sample, 0.1), _hazen_quantile(sample, 0.9)
    first_limit = np.exp(-1 / n) * (upper - lower)
    deviation = np.abs(sample.ordered - centre[..., None]).mean(axis=-1)
    second_limit = special.stdtrit(n - 3, 1 - alpha / 2) + trimmed - centre
    steps = [
        Step("x_50", "", centre, unit, "Median"),
        Step("x_10", "", lower, unit, "10 % quantile (Hazen)"),
        Step("x_90", "", upper, unit, "90 % quantile (Hazen)"),
        Step("m_t", "", trimmed, unit, "Mean trimmed by 10 %"),
        Step("d", "", deviation, unit, "Mean absolute deviation from the median"),
        suspect,
        Step("D", "abs(x - x_50)", distance, unit, "First stage: distance from the median"),
        Step("D_lim", "exp(-1/n)*(x_90 - x_10)", first_limit, unit, "Suspicious from here on"),
        Step("T", "D/d", distance / deviation, "", "Second stage: statistic"),
        Step("T_lim", "t(1 - alpha/2, n - 3) + m_t - x_50", second_limit, "", "Limit"),
    ]
    suspicious = distance >= first_limit
    return Round(steps, at_low_end, suspicious, statistic_counts=suspicious)


@dataclass(frozen=True)
class Criterion:
    """An outlier test, with its usual level `alpha` and its range.

    `tabulated_alphas` is empty for a test that takes any level.
    """

    run: Callable[[Sample, float, str], Round]
    name: str
    alpha: float
    least_cores: int
    most_cores: float = np.inf
    tabulated_alphas: tuple[float, ...] = ()
    basis: tuple[Remark, ...] = ()


BS_WITHDRAWN = remarks.basis(
    "bs6089-withdrawn",
    f"BS 6089 was withdrawn in 2020. Its outlier test presumes v = {BS_COV}, and flags most "
    "samples that scatter more.",
)
CRITERIA = {
    "grubbs": Criterion(grubbs, "Grubbs", 0.01, 3),
    "dixon": Criterion(dixon, "Dixon", 0.05, 3, DIXON_N[-1], tuple(DIXON)),
    "dhp": Criterion(dhp, "David-Hartley-Pearson", 0.05, 4, DHP_N[-1], tuple(DHP)),
    "bs6089": Criterion(bs6089, "BS 6089", 0.025, 3, basis=(BS_WITHDRAWN,)),
    "median": Criterion(median, "Weber's median test", 0.05, 4),
}


def _mean_and_sd(sample: Sample, unit: str) -> list[Step]:
    return [
        Step("m", "", sample.mean, unit, "Mean"),
        Step("s", "", sample.sd, unit, "Standard deviation"),
    ]


def _farthest(sample: Sample, centre: Any, unit: str) -> tuple[Any, Step]:
    """Return whether the value farthest from `centre` is the lowest, and that value as a step."""
    lowest, highest = sample.ordered[..., 0], sample.ordered[..., -1]
    is_lowest = centre - lowest >= highest - centre
    value = np.where(is_lowest, lowest, highest)
    return is_lowest, Step("x", "", value, unit, "Suspect: the farthest value")


def _dixon_offsets(n: int) -> tuple[int, int]:
    """Return how many values the gap spans, and how many the range skips at the other end."""
    if n <= 7:
        return 1, 0
    if n <= 10:
        return 1, 1
    if n <= 13:
        return 2, 1
    return 2, 2


def _hazen_quantile(sample: Sample, p: float) -> Any:
    """Return numpy's quantile(method="hazen"), without sorting many sorted samples again."""
    rank = min(max(sample.n * p - 0.5, 0), sample.n - 1)
    below, above = sample.ordered[..., int(rank)], sample.ordered[..., int(np.ceil(rank))]
    return below + (rank % 1) * (above - below)


def _from_table(n: int, sizes: tuple[int, ...], limits: tuple[float, ...]) -> float:
    """Return the limit for a sample of `n`, interpolated in ln n."""
    return float(np.interp(np.log(n), np.log(sizes), limits))
