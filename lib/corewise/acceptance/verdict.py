"""The two criteria that ACI 318 and IS 456 share: one for the mean, one for every core."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from corewise.acceptance import codes
from corewise.acceptance.codes import CODES, CORE_SHARE, LEAST_CORES, MEAN_SHARE, SHORTEST, Code
from corewise.acceptance.inputs import DIAMETER_RANGE, SLENDERNESS_RANGE
from corewise.cores.conversion import CYLINDER_SLENDERNESS
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError, choice, number
from corewise.printing import display, notation
from corewise.printing.digits import decimals_apart
from corewise.steps import Step, Steps, worked

UNITS = {"MPa": 1.0, "psi": 0.45359237 * 9.80665 / 25.4**2}  # in MPa
NO_FCK = "This is an acceptance check for new concrete. It is no estimate of f_ck,is."
# Rounding to so many decimals undoes only the noise of floating point, such as from psi to MPa.
_EXACT = 9

Sizes = float | Iterable[float | None] | None


@dataclass(frozen=True)
class Criterion:
    """A converted strength in MPa against its least `share` of the specified one."""

    name: str
    strength: float
    share: float
    specified: float

    @property
    def limit(self) -> float:
        return self.share * self.specified

    @property
    def margin(self) -> float:
        return round(self.strength / self.limit - 1, _EXACT)

    @property
    def met(self) -> bool:
        return self.margin >= 0

    @property
    def percent(self) -> str:
        percent = 100 * self.strength / self.specified
        return f"{percent:.{1 if self.met else decimals_apart(percent, 100 * self.share, 1)}f} %"

    def decimals(self, unit: str) -> int:
        """That show a near miss."""
        least, scale = int(unit == "MPa"), UNITS[unit]
        if self.met:
            return least
        return decimals_apart(self.strength / scale, self.limit / scale, least)


@dataclass(frozen=True)
class Verdict:
    """Strengths are in MPa. Without a verdict, `accepted` is None and the first note says why.

    `strengths` are converted by the code, and empty if one of the cores cannot be.
    """

    code: Code
    specified: float
    tested: tuple[float, ...]
    h_over_d: tuple[float, ...] = ()
    diameters: tuple[float | None, ...] = ()
    strengths: tuple[float, ...] = ()
    accepted: bool | None = None
    notes: tuple[str, ...] = ()

    @property
    def mean(self) -> float | None:
        return fmean(self.strengths) if self.strengths else None

    @property
    def lowest(self) -> float | None:
        return min(self.strengths, default=None)

    @property
    def criteria(self) -> list[Criterion]:
        """The one that decides comes first."""
        return _criteria(self.strengths, self.specified) if self.strengths else []

    def decimals(self, unit: str) -> int:
        return max((criterion.decimals(unit) for criterion in self.criteria), default=1)

    def sentence(self, unit: str = "MPa") -> str:
        if self.accepted is None:
            return f"No verdict by {self.code.name}."
        first = self.criteria[0]
        return (
            f"{'Accepted' if self.accepted else 'Not accepted'} by {self.code.name}: "
            f"{self.clause(first, unit)}."
        )

    def clause(self, criterion: Criterion, unit: str) -> str:
        scale = UNITS[unit]
        return (
            f"{criterion.name}, {criterion.strength / scale:.{self.decimals(unit)}f} {unit}, is "
            f"{criterion.percent} of {self.code.specified} ({self.specified / scale:g} {unit}), "
            f"{'and' if criterion.met else 'but'} {100 * criterion.share:g} % is required"
        )

    @property
    def steps(self) -> Steps:
        return self.steps_in("MPa")

    def steps_in(self, unit: str) -> Steps:
        """The conversion of the weakest core, and both limits."""
        if not self.strengths:
            return Steps()
        weakest, source = self.strengths.index(min(self.strengths)), self.code.name
        factors = self.code.factors(self.h_over_d[weakest], self.diameters[weakest])

        def stress(symbol: str, formula: str, value: float, label: str, source: str = "") -> Step:
            shown = value / UNITS[unit]
            digits = max(len(str(int(shown))) + self.decimals(unit), 4)
            return Step(symbol, formula, shown, unit, label, source, digits)

        product = "*".join([*(factor.symbol for factor in factors), "f_test"])
        mean = f"Mean of {notation.cores(len(self.strengths))}, each converted so"
        limits = [
            ("f_m_req", MEAN_SHARE, "Least mean"),
            ("f_low_req", CORE_SHARE, "Least strength of any core"),
        ]
        return worked(
            [
                stress("f_test", "", self.tested[weakest], "The weakest core, as tested"),
                Step("N", "", self.h_over_d[weakest], label="Its height over diameter"),
                *factors,
                stress("f_low", product, self.strengths[weakest], "Its converted strength"),
                stress("f_m", "", fmean(self.strengths), mean),
                stress("f_spec", "", self.specified, f"Specified: {self.code.specified}"),
                *(
                    stress(symbol, f"{share}*f_spec", share * self.specified, label, source)
                    for symbol, share, label in limits
                ),
            ]
        )

    def _repr_html_(self) -> str:
        return display.summary(self.sentence(), notes=(*self.notes, NO_FCK))


def check(
    tested: Iterable[float],
    specified: float,
    code: str = "aci318",
    h_over_d: Sizes = 2,
    diameter: Sizes = None,
) -> Verdict:
    """Whether cores meet f′c ("aci318") or the cube grade ("is456"), in MPa.

    `tested` are the strengths as tested, never those on the cylinder basis: each code converts
    them itself. `h_over_d` and `diameter` (mm) are one value, or one per core.
    """
    rules = CODES[choice(code, CODES, "code")]
    bounds = MIN_STRENGTH, MAX_STRENGTH, "MPa"
    specified = number(specified, "The specified strength", *bounds)
    if isinstance(tested, str) or not isinstance(tested, Iterable):
        raise InputError("Give the tested strengths in a list of numbers, such as [27.6, 28.3].")
    values = tuple(number(v, f"Strength {i}", *bounds) for i, v in enumerate(tested, start=1))
    given = _per_core(h_over_d, len(values), "Height/diameter", *SLENDERNESS_RANGE)
    diameters = _per_core(diameter, len(values), "The diameter", *DIAMETER_RANGE, "mm")

    found = Verdict(rules, specified, values)
    ratios = tuple(ratio for ratio in given if ratio is not None)
    if len(ratios) < len(values):
        return replace(found, notes=("The conversion needs every core's height/diameter.",))
    if min(ratios, default=1) < SHORTEST:
        reason = (
            f"{rules.conversion} has no factor for height/diameter {min(ratios):.3g}: it starts at "
            f"1, or {SHORTEST} with our allowance. Leave out the cores that are shorter."
        )
        return replace(found, notes=(reason,))
    strengths = tuple(
        value * math.prod(factor.value for factor in rules.factors(ratio, size))
        for value, ratio, size in zip(values, ratios, diameters, strict=True)
    )
    found = replace(found, h_over_d=ratios, diameters=diameters, strengths=strengths)
    if len(values) < LEAST_CORES:
        reason = f"A verdict needs {LEAST_CORES} cores, and this is {notation.cores(len(values))}."
        return replace(found, notes=(reason,))
    found = replace(found, accepted=_passes(strengths, specified))
    if max(ratios) > (longest := CYLINDER_SLENDERNESS[1]):
        found = replace(found, notes=(f"Cores with height/diameter above {longest} count as 2.",))
    return _by_aci(found) if code == "aci318" else _by_is(found)


def _by_aci(found: Verdict) -> Verdict:
    notes, n = [], len(found.strengths)
    cores = list(zip(found.tested, found.h_over_d, found.strengths, strict=True))
    above = codes.C42_OTHER_READING_ABOVE
    lenient = [tested if ratio > above else converted for tested, ratio, converted in cores]
    if _passes(lenient, found.specified) != found.accepted:
        notes.append(
            f"Some read ASTM C42 as needing no factor above height/diameter {above}. Read so, the "
            "concrete would be accepted."
        )
    if any(tested > codes.C42_STATED_UP_TO and ratio < 2 for tested, ratio, _ in cores):
        notes.append(
            f"The factors of ASTM C42 are stated for up to {codes.C42_STATED_UP_TO} MPa "
            f"({codes.C42_STATED_UP_TO / UNITS['psi']:.0f} psi), and are applied here above that."
        )
    if n > LEAST_CORES:
        note = f"ACI 318's rule is for three cores per doubtful result; here all {n} form one set."
        three = _criteria(sorted(found.strengths)[:LEAST_CORES], found.specified)[0]
        if found.accepted and not three.met:
            note += f" The weakest three alone average {three.percent} of f′c, and would fail."
        notes.append(note)
    return replace(found, notes=(*notes, *found.notes))


def _by_is(found: Verdict) -> Verdict:
    if None not in found.diameters:
        return found
    at_best = [
        strength * (codes.THINNEST_FACTOR if size is None else 1)
        for strength, size in zip(found.strengths, found.diameters, strict=True)
    ]
    if _passes(at_best, found.specified) != found.accepted:
        reason = "The verdict turns on the factor of IS 516 for thin cores. Give their diameter."
        return replace(found, accepted=None, notes=(reason, *found.notes))
    note = "Cores without a diameter get no factor for it. No diameter would change the verdict."
    return replace(found, notes=(note, *found.notes))


def _criteria(strengths: Sequence[float], specified: float) -> list[Criterion]:
    both = (
        Criterion("the mean", fmean(strengths), MEAN_SHARE, specified),
        Criterion("the weakest core", min(strengths), CORE_SHARE, specified),
    )
    return sorted(both, key=lambda criterion: criterion.margin)


def _passes(strengths: Sequence[float], specified: float) -> bool:
    return _criteria(strengths, specified)[0].met


def _per_core(
    sizes: Sizes, n: int, what: str, low: float, high: float, unit: str = ""
) -> tuple[float | None, ...]:
    each = (
        list(sizes) if isinstance(sizes, Iterable) and not isinstance(sizes, str) else [sizes] * n
    )
    if len(each) != n:
        raise InputError(
            f"{what} has {len(each)} values for {notation.cores(n)}. Give one, or one per core."
        )
    return tuple(v if v is None else round(number(v, what, low, high, unit), _EXACT) for v in each)
