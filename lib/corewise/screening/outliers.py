"""Running an outlier test to its end, and saying how far to trust it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from corewise import errors, remarks
from corewise.printing import display, notation
from corewise.screening import simulation
from corewise.screening.criteria import ALPHA_RANGE, CRITERIA, Criterion
from corewise.steps import Step, Steps, worked
from corewise.strength.sample import ALL_EQUAL, Sample, checked, too_few

WEAK_SPOT = remarks.caution(
    "weak-spot",
    "A weak core may come from a damaged spot. If its value is excluded, that spot needs repair "
    "or a check of its own.",
)
_MANY_FLAGGED = remarks.caution(
    "many-flagged",
    "More than two cores are flagged. The region is probably not one concrete, or the test does "
    "not suit its scatter. Split the region rather than exclude them.",
)
_ONLY_SUSPECTS = remarks.caution(
    "only-suspects", "With 4 cores this test can find a suspicious value, but no outlier."
)
# A verdict names at most this many flagged values.
_MOST_NAMED = 5


@dataclass(frozen=True)
class Screening:
    """What one outlier test finds. It only flags: excluding a core is the engineer's decision.

    `outliers` are the flagged values in the order found, and `positions` their indices in the
    input. `suspicious` holds a further value that only the first of two stages objects to.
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
        """What the test finds, in a sentence or two."""
        test = f"{self.name} (α = {self.alpha:g})"
        if not self.applicable:
            return f"{test} does not apply. {self.notes[0]}"
        finding = "finds no outlier"
        if self.outliers:
            finding = f"flags {notation.cores(len(self.outliers))}"
        if 0 < len(self.outliers) <= _MOST_NAMED:
            listed = ", ".join(f"{value:.1f}" for value in self.outliers)
            finding += f": {listed} MPa"
        if self.suspicious:
            return f"{test} {finding}. {self.suspicious[0]:.1f} MPa is suspicious."
        return f"{test} {finding}."

    def _repr_html_(self) -> str:
        if self.false_alarms is None:
            return display.summary(self.verdict)
        rate = {"Clean samples that it flags": f"{100 * self.false_alarms:.0f} %"}
        return display.summary(self.verdict, rate, self.notes)


def screen(
    values: Iterable[float], test: str = "grubbs", alpha: float | None = None, *, log: bool = False
) -> Screening:
    """Test a sample of strengths for outliers.

    The test removes each outlier that it finds and starts again, until it finds none.

    Args:
        values: The strengths in MPa, as a list, array or Series.
        test: "grubbs", "dixon", "dhp" (David-Hartley-Pearson), "bs6089" or "median" (Weber).
        alpha: The level of the test, from 0.0001 to 0.25. The default is 0.01 for "grubbs", 0.025
            for "bs6089" and 0.05 for the others.
        log: Whether to test the logarithms, as for a log-normal concrete.

    Returns:
        A `Screening`, with the `outliers` in MPa, their `positions` in `values`, a `verdict` in
        words, and the share of clean samples in which the test gives `false_alarms`. Outside the
        test's range `applicable` is false, and `notes` say why.

    Raises:
        InputError: If a value is not a positive number, or `test` or `alpha` is not allowed.

    Example:
        >>> import corewise as cw
        >>> screening = cw.screen([43.5, 47.4, 53.2, 50.0, 20.0, 51.4, 45.3, 46.2])
        >>> screening.outliers, screening.positions
        ([20.0], [4])
    """
    criterion = CRITERIA[errors.choice(test, CRITERIA, "outlier test")]
    alpha = criterion.alpha if alpha is None else errors.number(alpha, "α", *ALPHA_RANGE)
    sample = checked(values)
    if reason := _why_out_of_range(criterion, sample, alpha):
        return Screening(test, criterion.name, alpha, applicable=False, notes=[reason])

    tested = Sample(np.log(sample.values)) if log else sample
    unit = "" if log else "MPa"
    flagged, suspicious = _run_to_the_end(criterion, tested, alpha, unit)
    return Screening(
        test,
        criterion.name,
        alpha,
        applicable=True,
        notes=[*_cautions(test, sample, flagged), *criterion.basis],
        outliers=sample.values[flagged].tolist(),
        positions=flagged,
        suspicious=sample.values[suspicious].tolist(),
        false_alarms=_false_alarms(criterion, tested, alpha, unit),
        steps=_first_round(criterion, tested, alpha, unit),
    )


def _why_out_of_range(criterion: Criterion, sample: Sample, alpha: float) -> str | None:
    if sample.n < criterion.least_cores:
        shortage = too_few(sample.n, criterion.least_cores)
        return remarks.caution(shortage.id, f"{shortage} Add cores to use it.")
    if sample.n > criterion.most_cores:
        reason = f"Its table ends at {criterion.most_cores} cores."
        return remarks.caution("too-many-cores", f"{reason} Use Grubbs' test.")
    if criterion.tabulated_alphas and alpha not in criterion.tabulated_alphas:
        reason = "Its table has α = 0.01 and 0.05 only."
        return remarks.caution("level-not-tabulated", f"{reason} Choose one of those.")
    if sample.all_equal:
        return ALL_EQUAL
    return None


def _run_to_the_end(
    criterion: Criterion, tested: Sample, alpha: float, unit: str
) -> tuple[list[int], list[int]]:
    """Return the indices of the outliers, and that of a further suspicious value, if any."""
    remaining = np.argsort(tested.values, kind="stable")
    flagged: list[int] = []
    while len(remaining) >= criterion.least_cores:
        values = tested.values[remaining]
        if values[0] == values[-1]:
            break
        this_round = criterion.run(Sample(values), alpha, unit)
        end = 0 if this_round.at_low_end else -1
        suspect = int(remaining[end])
        if not this_round.flags:
            return flagged, [suspect] if this_round.suspicious else []
        flagged.append(suspect)
        remaining = np.delete(remaining, end)
    return flagged, []


def _cautions(test: str, sample: Sample, flagged: list[int]) -> list[str]:
    cautions: list[str] = []
    if len(flagged) > 2:
        cautions.append(_MANY_FLAGGED)
    weakest_unflagged = np.delete(sample.values, flagged).min()
    if sample.lowest < weakest_unflagged:
        cautions.append(WEAK_SPOT)
    if test == "median" and sample.n == CRITERIA[test].least_cores:
        cautions.append(_ONLY_SUSPECTS)
    return cautions


def _false_alarms(criterion: Criterion, tested: Sample, alpha: float, unit: str) -> float:
    """Return the share of normal samples of this size, mean and scatter that the test flags."""
    clean = Sample(tested.mean + tested.sd * simulation.standard_normal(tested.n))
    return float(np.mean(criterion.run(clean, alpha, unit).flags))


def _first_round(criterion: Criterion, tested: Sample, alpha: float, unit: str) -> Steps:
    steps = criterion.run(tested, alpha, unit).steps
    if not unit:
        # Logarithms lie close together, so their differences need a further digit.
        steps = [replace(step, digits=5) for step in steps]
    given = [Step("n", "", tested.n, "", "Number of cores"), Step("alpha", "", alpha, "", "Level")]
    return worked([*given, *steps])
