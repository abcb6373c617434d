"""The verdict by the two criteria that ACI 318 and IS 456 share: the mean, and the weakest core."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from corewise.acceptance.codes import CORE_SHARE, MEAN_SHARE, Code
from corewise.acceptance.units import UNITS
from corewise.printing import display, notation
from corewise.printing.digits import decimals_apart
from corewise.remarks import Remark
from corewise.steps import Step, Steps, worked

NO_FCK = "This is an acceptance check for new concrete. It is no estimate of f_ck,is."
# Rounding to so many decimals undoes only the noise of floating point, such as from psi to MPa.
EXACT_DECIMALS = 9


@dataclass(frozen=True)
class Criterion:
    """A converted strength in MPa, which must reach a `share` of the specified strength."""

    name: str
    strength: float
    share: float
    specified: float

    @property
    def limit(self) -> float:
        """The least strength that meets the criterion, in MPa."""
        return self.share * self.specified

    @property
    def margin(self) -> float:
        """How far the strength lies above the limit, as a share of the limit."""
        return round(self.strength / self.limit - 1, EXACT_DECIMALS)

    @property
    def met(self) -> bool:
        """Whether the strength reaches the limit."""
        return self.margin >= 0

    @property
    def percent(self) -> str:
        """The strength in % of the specified one, with enough decimals to show a near miss."""
        percent = 100 * self.strength / self.specified
        decimals = 1 if self.met else decimals_apart(percent, 100 * self.share, 1)
        return f"{percent:.{decimals}f} %"

    def decimals(self, unit: str) -> int:
        """Return enough decimals for the strength in `unit` to show a near miss."""
        usual = 1 if unit == "MPa" else 0
        if self.met:
            return usual
        return decimals_apart(self.strength / UNITS[unit], self.limit / UNITS[unit], usual)


def criteria_for(strengths: Sequence[float], specified: float) -> list[Criterion]:
    """Return both criteria for these converted strengths. The one that decides comes first."""
    both = (
        Criterion("the mean", fmean(strengths), MEAN_SHARE, specified),
        Criterion("the weakest core", min(strengths), CORE_SHARE, specified),
    )
    return sorted(both, key=lambda criterion: criterion.margin)


def passes(strengths: Sequence[float], specified: float) -> bool:
    """Return whether these converted strengths meet both criteria."""
    return all(criterion.met for criterion in criteria_for(strengths, specified))


@dataclass(frozen=True)
class Verdict:
    """The result of an acceptance check. Strengths are in MPa.

    `strengths` are converted by the code, and empty if one of the cores cannot be converted.
    Without a verdict, `accepted` is None and the first note says why.
    """

    code: Code
    specified: float
    tested: tuple[float, ...]
    h_over_d: tuple[float, ...] = ()
    diameters: tuple[float | None, ...] = ()
    strengths: tuple[float, ...] = ()
    accepted: bool | None = None
    notes: tuple[Remark, ...] = ()

    @property
    def mean(self) -> float | None:
        """The mean of the converted strengths."""
        return fmean(self.strengths) if self.strengths else None

    @property
    def lowest(self) -> float | None:
        """The lowest converted strength."""
        return min(self.strengths, default=None)

    @property
    def criteria(self) -> list[Criterion]:
        """Both criteria, with the one that decides first."""
        return criteria_for(self.strengths, self.specified) if self.strengths else []

    def decimals(self, unit: str) -> int:
        """Return enough decimals for strengths in `unit` to show a near miss."""
        return max((criterion.decimals(unit) for criterion in self.criteria), default=1)

    def sentence(self, unit: str = "MPa") -> str:
        """Give the verdict in words, with the criterion that decides it."""
        if self.accepted is None:
            return f"No verdict by {self.code.name}."
        outcome = "Accepted" if self.accepted else "Not accepted"
        return f"{outcome} by {self.code.name}: {self.clause(self.criteria[0], unit)}."

    def clause(self, criterion: Criterion, unit: str) -> str:
        """Describe one criterion, in words that can follow a colon."""
        strength = f"{criterion.strength / UNITS[unit]:.{self.decimals(unit)}f} {unit}"
        specified = f"{self.code.specified} ({self.specified / UNITS[unit]:g} {unit})"
        conjunction = "and" if criterion.met else "but"
        return (
            f"{criterion.name}, {strength}, is {criterion.percent} of {specified}, "
            f"{conjunction} {100 * criterion.share:g} % is required"
        )

    @property
    def steps(self) -> Steps:
        """The conversion of the weakest core, and both limits, in MPa."""
        return self.steps_in("MPa")

    def steps_in(self, unit: str) -> Steps:
        """Work out the conversion of the weakest core, and both limits, in `unit`."""
        if not self.strengths:
            return Steps()

        def in_unit(symbol: str, formula: str, mpa: float, label: str, source: str = "") -> Step:
            value = mpa / UNITS[unit]
            digits = max(len(str(int(value))) + self.decimals(unit), 4)
            return Step(symbol, formula, value, unit, label, source, digits)

        def limit(symbol: str, share: float, label: str) -> Step:
            return in_unit(symbol, f"{share}*f_spec", share * self.specified, label, self.code.name)

        weakest = self.strengths.index(min(self.strengths))
        factors = self.code.factors(self.h_over_d[weakest], self.diameters[weakest])
        product = "*".join([*(factor.symbol for factor in factors), "f_test"])
        mean_label = f"Mean of {notation.cores(len(self.strengths))}, each converted like this"
        return worked(
            [
                in_unit("f_test", "", self.tested[weakest], "The weakest core, as tested"),
                Step("N", "", self.h_over_d[weakest], label="Its height over diameter"),
                *factors,
                in_unit("f_low", product, self.strengths[weakest], "Its converted strength"),
                in_unit("f_m", "", fmean(self.strengths), mean_label),
                in_unit("f_spec", "", self.specified, f"Specified: {self.code.specified}"),
                limit("f_m_req", MEAN_SHARE, "Limit for the mean"),
                limit("f_low_req", CORE_SHARE, "Limit for every core"),
            ]
        )

    def _repr_html_(self) -> str:
        return display.summary(self.sentence(), notes=(*self.notes, NO_FCK))
