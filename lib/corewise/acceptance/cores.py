"""The acceptance check on a laboratory's cores, with their own sizes and basis."""

from collections.abc import Sequence
from dataclasses import replace

from corewise import remarks
from corewise.acceptance.checking import check
from corewise.acceptance.codes import CODES, MIN_SLENDERNESS
from corewise.acceptance.inputs import AcceptanceInputs
from corewise.acceptance.verdict import Verdict, criteria_for
from corewise.cores.checks import named
from corewise.cores.conversion import CUBE_SLENDERNESS, CYLINDER_SLENDERNESS, slenderness
from corewise.cores.core import Core
from corewise.remarks import Remark

# The height/diameter that each basis stands for, and the range that agrees with it.
SLENDERNESS_OF_BASIS = {"cube": 1.0, "cylinder": 2.0}
_RANGE_OF_BASIS = {"cube": CUBE_SLENDERNESS, "cylinder": CYLINDER_SLENDERNESS}


def why_unusable(cores: Sequence[Core], inputs: AcceptanceInputs) -> Remark | None:
    """Return the reason if the code cannot convert these cores, which must all have a result."""
    conversion = CODES[inputs.code].conversion
    if not cores:
        text = "This region has no cores that count. Add some on the Data page."
        return remarks.caution("no-cores", text)
    if short := [core for core in cores if (slenderness(core) or 1) < MIN_SLENDERNESS]:
        return remarks.caution(
            "too-short",
            f"{conversion} has no factor for {named(short)}, with a height under "
            f"{MIN_SLENDERNESS} diameters. Exclude such cores on the Outliers page.",
        )
    if converted := [core for core in cores if _is_converted(core, inputs)]:
        return remarks.caution(
            "converted-already",
            f"{conversion} starts from the strength as tested. It is not known for "
            f"{named(converted)}, where a factor is given or the basis disagrees with "
            "height/diameter. On the Data page, give the tested strengths with their sizes, and "
            "no basis or factor.",
        )
    return None


def check_cores(cores: Sequence[Core], inputs: AcceptanceInputs, specified: float) -> Verdict:
    """Check cores against the `specified` strength in MPa. See `why_unusable` first."""
    verdict = check(
        [core.tested for core in cores if core.tested],
        specified,
        inputs.code,
        [_slenderness(core, inputs) for core in cores],
        [core.diameter or inputs.diameter for core in cores],
    )
    if verdict.accepted and (caution := _caution_if_converted(cores, inputs, verdict)):
        return replace(verdict, notes=(caution, *verdict.notes))
    return verdict


def _slenderness(core: Core, inputs: AcceptanceInputs) -> float | None:
    """Return the core's own height/diameter, or else the entered one, or else that of its basis."""
    return slenderness(core) or inputs.h_over_d or SLENDERNESS_OF_BASIS.get(core.basis or "")


def _is_converted(core: Core, inputs: AcceptanceInputs) -> bool:
    """Return whether the core's strength is evidently not the tested one."""
    if core.factor:
        return True
    ratio = _slenderness(core, inputs)
    if core.basis is None or ratio is None:
        return False
    low, high = _RANGE_OF_BASIS[core.basis]
    return not low <= ratio <= high


def _caution_if_converted(
    cores: Sequence[Core], inputs: AcceptanceInputs, verdict: Verdict
) -> Remark | None:
    """Return a caution if the concrete fails in case the laboratory has converted the strengths.

    A basis does not say whether a core had that shape, or its strength was converted to it. By
    entering a height/diameter, the user says that the cores without sizes had that shape.
    """
    strengths = list(verdict.strengths)
    for index, core in enumerate(cores):
        is_confirmed = core.slenderness is None and inputs.h_over_d is not None
        if core.basis and not is_confirmed:
            strengths[index] = verdict.tested[index] * verdict.code.from_basis[core.basis]
    criterion = criteria_for(strengths, verdict.specified)[0]
    if criterion.met:
        return None
    return remarks.caution(
        "fails-if-converted",
        "The strengths are taken as tested. If the laboratory has converted them already, "
        f"{criterion.name} is only {criterion.percent} of {verdict.code.specified}, and the "
        "concrete fails. Check the laboratory's report.",
    )
