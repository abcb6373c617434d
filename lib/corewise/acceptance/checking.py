"""The acceptance check on plain numbers, and what each code leaves open."""

import math
from collections.abc import Iterable
from dataclasses import replace

from corewise import remarks
from corewise.acceptance import codes
from corewise.acceptance.codes import CODES, MIN_CORES, MIN_SLENDERNESS
from corewise.acceptance.inputs import DIAMETER_RANGE, SLENDERNESS_RANGE
from corewise.acceptance.units import UNITS
from corewise.acceptance.verdict import EXACT_DECIMALS, Verdict, criteria_for, passes
from corewise.cores.conversion import CYLINDER_SLENDERNESS
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError, choice, number
from corewise.printing import notation
from corewise.remarks import Remark

Sizes = float | Iterable[float | None] | None


def check(
    tested: Iterable[float],
    specified: float,
    code: str = "aci318",
    h_over_d: Sizes = 2,
    diameter: Sizes = None,
) -> Verdict:
    """Check whether cores meet the specified strength of new concrete. This gives no f_ck,is.

    Args:
        tested: The strengths in MPa as tested. Each code converts them itself, so never give
            strengths that were converted to the cylinder basis.
        specified: f′c for "aci318", or the cube grade for "is456", in MPa.
        code: "aci318" (with ASTM C42) or "is456" (with IS 516).
        h_over_d: The cores' height over diameter: one value, or one per core.
        diameter: In mm: one value, or one per core. Only "is456" uses it.

    Returns:
        `.accepted`, the converted `.strengths` with their `.mean` and `.lowest`, `.notes` and
        `.steps`. Without a verdict, `.accepted` is None and the first note says why.

    >>> from corewise import acceptance
    >>> verdict = acceptance.check([31.2, 28.4, 30.1], 30, h_over_d=[1.5, 2, 2])
    >>> verdict.accepted, round(verdict.mean, 1)
    (True, 29.5)
    """
    rule = CODES[choice(code, CODES, "code")]
    specified = number(specified, "The specified strength", MIN_STRENGTH, MAX_STRENGTH, "MPa")
    values = _checked_strengths(tested)
    ratios = _one_per_core(h_over_d, len(values), "Height/diameter", *SLENDERNESS_RANGE)
    diameters = _one_per_core(diameter, len(values), "The diameter", *DIAMETER_RANGE, "mm")

    verdict = _converted(Verdict(rule, specified, values), ratios, diameters)
    if reason := _why_no_verdict(verdict):
        return replace(verdict, notes=(reason,))

    verdict = replace(verdict, accepted=passes(verdict.strengths, specified))
    notes = _aci_notes(verdict) if code == "aci318" else _is_456_notes(verdict)
    if max(verdict.h_over_d) > CYLINDER_SLENDERNESS[1]:
        text = f"Cores with a height/diameter above {CYLINDER_SLENDERNESS[1]} count as 2."
        notes.append(remarks.basis("long-cores", text))
    return replace(verdict, notes=tuple(notes))


def _converted(
    verdict: Verdict, ratios: tuple[float | None, ...], diameters: tuple[float | None, ...]
) -> Verdict:
    """Add the converted strengths, or a note on why the cores cannot be converted."""
    known = tuple(ratio for ratio in ratios if ratio is not None)
    if len(known) < len(ratios):
        text = "The conversion needs every core's height/diameter. Give it."
        return replace(verdict, notes=(remarks.caution("slenderness-unknown", text),))
    if known and min(known) < MIN_SLENDERNESS:
        text = (
            f"{verdict.code.conversion} has no factor for height/diameter {min(known):.3g}. It "
            f"starts at 1, and Corewise allows {MIN_SLENDERNESS}. Leave out the shorter cores."
        )
        return replace(verdict, notes=(remarks.caution("too-short", text),))
    strengths = tuple(
        value * math.prod(factor.value for factor in verdict.code.factors(ratio, diameter))
        for value, ratio, diameter in zip(verdict.tested, known, diameters, strict=True)
    )
    return replace(verdict, h_over_d=known, diameters=diameters, strengths=strengths)


def _why_no_verdict(verdict: Verdict) -> Remark | None:
    if verdict.notes:
        return verdict.notes[0]
    if len(verdict.tested) < MIN_CORES:
        return remarks.caution(
            "too-few-for-acceptance",
            f"A verdict needs {MIN_CORES} cores, and this is "
            f"{notation.cores(len(verdict.tested))}. Drill more.",
        )
    if verdict.code is CODES["is456"] and _diameter_decides(verdict):
        return remarks.caution(
            "diameter-decides",
            "The verdict depends on the factor of IS 516 for thin cores. Give their diameter.",
        )
    return None


def _diameter_decides(verdict: Verdict) -> bool:
    """Return whether the cores without a diameter would change the verdict if they were thin."""
    if_thin = [
        strength * codes.IS516_UNDER_70_MM if diameter is None else strength
        for strength, diameter in zip(verdict.strengths, verdict.diameters, strict=True)
    ]
    return passes(if_thin, verdict.specified) != passes(verdict.strengths, verdict.specified)


def _is_456_notes(verdict: Verdict) -> list[Remark]:
    if None not in verdict.diameters:
        return []
    text = "Cores without a diameter get no factor for it. No diameter would change the verdict."
    return [remarks.basis("diameter-unknown", text)]


def _aci_notes(verdict: Verdict) -> list[Remark]:
    notes = [_other_reading_note(verdict), _high_strength_note(verdict), _set_size_note(verdict)]
    return [note for note in notes if note]


def _other_reading_note(verdict: Verdict) -> Remark | None:
    above = codes.C42_OTHER_READING_ABOVE
    cores = zip(verdict.tested, verdict.h_over_d, verdict.strengths, strict=True)
    lenient = [tested if ratio > above else converted for tested, ratio, converted in cores]
    if passes(lenient, verdict.specified) == verdict.accepted:
        return None
    return remarks.caution(
        "c42-other-reading",
        f"Some read ASTM C42 as needing no factor above height/diameter {above}. The concrete "
        "would then be accepted. Agree on one reading.",
    )


def _high_strength_note(verdict: Verdict) -> Remark | None:
    limit = codes.C42_STATED_UP_TO
    cores = zip(verdict.tested, verdict.h_over_d, strict=True)
    if not any(tested > limit and ratio < 2 for tested, ratio in cores):
        return None
    return remarks.caution(
        "c42-out-of-range",
        f"The factors of ASTM C42 are stated for up to {limit} MPa ({limit / UNITS['psi']:.0f} "
        "psi), and are applied here above that. Cores twice as high as wide need no factor.",
    )


def _set_size_note(verdict: Verdict) -> Remark | None:
    """Say that more than three cores form one set. It is a caution if the weakest three fail."""
    n = len(verdict.strengths)
    if n <= MIN_CORES:
        return None
    rule = "ACI 318's rule is written for three cores per doubtful result."
    weakest_three = criteria_for(sorted(verdict.strengths)[:MIN_CORES], verdict.specified)[0]
    if verdict.accepted and not weakest_three.met:
        return remarks.caution(
            "weakest-three-fail",
            f"{rule} The weakest three of these {n} average {weakest_three.percent} of f′c, and "
            "would fail. If they belong to one doubtful result, give them a region of their own.",
        )
    return remarks.basis("cores-form-one-set", f"{rule} Corewise takes more cores as one set.")


def _checked_strengths(tested: Iterable[float]) -> tuple[float, ...]:
    if isinstance(tested, str) or not isinstance(tested, Iterable):
        raise InputError("Give the tested strengths in a list of numbers, such as [27.6, 28.3].")
    return tuple(
        number(value, f"Strength {i}", MIN_STRENGTH, MAX_STRENGTH, "MPa")
        for i, value in enumerate(tested, start=1)
    )


def _one_per_core(
    sizes: Sizes, n: int, what: str, low: float, high: float, unit: str = ""
) -> tuple[float | None, ...]:
    """Check a size that is given once or for each of `n` cores, and return one for each."""
    each: list[object] = [sizes] * n
    if isinstance(sizes, Iterable) and not isinstance(sizes, str):
        each = list(sizes)
    if len(each) != n:
        raise InputError(
            f"{what} has {len(each)} values for {notation.cores(n)}. Give one, or one per core."
        )
    return tuple(
        None if size is None else round(number(size, what, low, high, unit), EXACT_DECIMALS)
        for size in each
    )
