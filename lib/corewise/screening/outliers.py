"""Running an outlier test to its end, and saying how far to trust it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from corewise import errors
from corewise.printing import display, notation
from corewise.screening import simulation
from corewise.screening.criteria import CRITERIA, Criterion
from corewise.steps import Step, Steps, worked
from corewise.strength.sample import ALL_EQUAL, Sample, checked, too_few

WEAK_SPOT = (
    "A weak core may be a damaged spot. If you exclude its value, that spot needs repair or a "
    "check of its own."
)


@dataclass(frozen=True)
class Screening:
    """What one test finds. It only flags: excluding a core is the engineer's decision.

    `outliers` are the flagged values in the order found, and `positions` their places in the
    input. `suspicious` holds a further value that passed only the first of two stages.
    `false_alarms` is the simulated share of clean samples like this one in which the test flags
    a value. `steps` are those of the first round.
    """

    test: str
    name: str
    alpha: float
    applicable: bool
    notes: list[str]
    outliers: list[float] = field(default_factory=list)
    positions: list[int] = field(default_factory=list)
    suspicious: list[float] = field(default_factory=list)
    false_alarms: float | None = None
    steps: Steps = field(default=Steps(), repr=False)

    @property
    def verdict(self) -> str:
        test = f"{self.name} (α = {self.alpha:g})"
        if not self.applicable:
            return f"{test} does not apply. {self.notes[0]}"
        doubt = f" {self.suspicious[0]:.1f} MPa is suspicious." if self.suspicious else ""
        if not self.outliers:
            return f"{test} finds no outlier.{doubt}"
        listed = ", ".join(f"{value:.1f}" for value in self.outliers)
        which = f": {listed} MPa" if len(self.outliers) <= 5 else ""
        return f"{test} flags {notation.cores(len(self.outliers))}{which}.{doubt}"

    def _repr_html_(self) -> str:
        if self.false_alarms is None:
            return display.summary(self.verdict)
        rate = {"Clean samples that it flags": f"{100 * self.false_alarms:.0f} %"}
        return display.summary(self.verdict, rate, self.notes)


def screen(
    values: Iterable[float], test: str = "grubbs", alpha: float | None = None, *, log: bool = False
) -> Screening:
    """Test `values` (MPa) for outliers, or their logarithms if `log` is true.

    Tests, with the default of `alpha`: "grubbs" 0.01, "dixon" 0.05, "dhp" 0.05, "bs6089" 0.025
    and "median" 0.05.
    """
    criterion = CRITERIA[errors.choice(test, CRITERIA, "outlier test")]
    alpha = criterion.alpha if alpha is None else errors.number(alpha, "α", 0.0001, 0.25)
    sample = checked(values)
    if reason := _out_of_range(criterion, sample, alpha):
        return Screening(test, criterion.name, alpha, False, [reason])

    unit = "" if log else "MPa"
    order = np.argsort(sample.values, kind="stable")
    tested = np.log(sample.ordered) if log else sample.ordered
    first = criterion.run(Sample(tested), alpha, unit)
    positions, suspicious = [], []
    while len(order) >= criterion.least and tested[0] < tested[-1]:
        found = criterion.run(Sample(tested), alpha, unit)
        end, rest = (0, slice(1, None)) if found.at_low_end else (-1, slice(-1))
        if not found.flags:
            suspicious = [float(sample.values[order[end]])] if found.suspicious else []
            break
        positions.append(int(order[end]))
        order, tested = order[rest], tested[rest]

    outliers = [float(sample.values[i]) for i in positions]
    notes = []
    if len(outliers) > 2:
        notes.append(
            "More than two cores are flagged. The region is then likely not one concrete, or "
            "the test does not suit its scatter: split it rather than exclude them."
        )
    if any(value < sample.values[order[0]] for value in outliers):
        notes.append(WEAK_SPOT)
    if test == "bs6089":
        notes.append("BS 6089 was withdrawn in 2020.")
    if test == "median" and sample.n == criterion.least:
        notes.append("With 4 cores this test can find a suspicious value, but no outlier.")
    given = [Step("n", "", sample.n, "", "Number of cores"), Step("alpha", "", alpha, "", "Level")]
    steps = [replace(s, digits=5) if log else s for s in first.steps]
    rate = false_alarms(criterion, sample, alpha, log)
    return Screening(
        test, criterion.name, alpha, True, notes, outliers, positions, suspicious, rate,
        worked([*given, *steps]),
    )  # fmt: skip


def false_alarms(criterion: Criterion, sample: Sample, alpha: float, log: bool) -> float:
    """In normal samples of this size, mean and scatter; log-normal ones for a test on ln x."""
    mean, sd = (sample.log_mean, sample.log_sd) if log else (sample.mean, sample.sd)
    clean = Sample(mean + sd * simulation.standard_normal(sample.n))
    return float(np.mean(criterion.run(clean, alpha, "" if log else "MPa").flags))


def _out_of_range(criterion: Criterion, sample: Sample, alpha: float) -> str | None:
    if sample.n < criterion.least:
        return f"{too_few(sample.n, criterion.least)} Add cores to use it."
    if sample.n > criterion.most:
        return f"Its table ends at {criterion.most} cores. Use Grubbs' test."
    if criterion.tabulated and alpha not in criterion.tabulated:
        return "Its table has α = 0.01 and 0.05 only. Choose one of those."
    return ALL_EQUAL if sample.all_equal else None
