"""Whether a region's cores meet the specified strength, in sentences and a table."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from corewise import remarks
from corewise.acceptance.codes import CODES, CORE_SHARE, MEAN_SHARE, Code
from corewise.acceptance.cores import check_cores, why_unusable
from corewise.acceptance.inputs import AcceptanceInputs
from corewise.acceptance.units import UNITS
from corewise.acceptance.verdict import NO_FCK, Criterion, Verdict
from corewise.cores.checks import named
from corewise.cores.core import Core
from corewise.printing import notation
from corewise.project.cautions import OPEN_DOUBT
from corewise.project.region import Region
from corewise.remarks import Remark
from corewise.strength import classes

# The cautions that name a way in which an accepted concrete would fail.
_CAN_TURN_THE_VERDICT = {"fails-if-converted", "fails-with-excluded", "fails-without-pool"}
_NOT_FOR_CHECK = "not-for-structural-check"


@dataclass(frozen=True)
class Specified:
    """A specified strength in MPa that the region's other inputs give, and which of them does."""

    strength: float
    origin: str


@dataclass(frozen=True, eq=False)
class Acceptance:
    """A region's acceptance check.

    `verdict` is None while the cores or the specified strength are missing. If there is no
    verdict, `reason` says why. `stand_in` is set if the user has entered no specified strength,
    and another input is used for it.
    """

    code: Code
    unit: str
    cores: tuple[Core, ...] = ()
    verdict: Verdict | None = None
    reason: Remark | None = None
    stand_in: Specified | None = None
    notes: tuple[Remark, ...] = ()


def of_region(region: Region) -> Acceptance:
    """Check the region's cores by the chosen code."""
    inputs = _inputs(region)
    code, unit, cores = CODES[inputs.code], inputs.unit, tuple(_counted_cores(region))
    if reason := why_unusable(cores, inputs):
        return Acceptance(code, unit, reason=reason)

    stand_in = None if inputs.specified else specified_by_records(region)
    specified = stand_in.strength if stand_in else inputs.specified
    if specified is None:
        text = f"Enter the {code.specified_title.lower()}, or choose the documented class."
        return Acceptance(code, unit, reason=remarks.caution("specified-missing", text))

    verdict = check_cores(cores, inputs, specified)
    notes, reason = list(verdict.notes), None
    if verdict.accepted is None:
        reason = notes.pop(0)
    if verdict.accepted:
        notes += _hidden_failures(region, specified)
        notes += _not_for_structural_check(region)
    notes += _cautions_on_cores(region)
    return Acceptance(code, unit, cores, verdict, reason, stand_in, tuple(notes))


def specified_by_records(region: Region) -> Specified | None:
    """Return the specified strength that the documented class gives, or else the required one."""
    code, documented = CODES[_inputs(region).code], region.documented
    if documented and documented.name is None:
        return _from_cylinder_strength(documented.fck, "the documented f_ck", code)
    if documented and documented.name:
        strength_class = classes.parse(documented.name)
        origin = f"the documented class {documented.name}"
        # A class from before 1972 names a mean, which is no specified strength in this sense.
        if strength_class.era != "1916":
            is_cube = code.basis == "cube"
            return Specified(_cube_strength(strength_class) if is_cube else documented.fck, origin)
    if required := region.settings.required:
        return _from_cylinder_strength(required, "the required strength", code)
    return None


def further_inputs(region: Region) -> list[str]:
    """Return the size fields that the page must show: those in use, and a diameter that lacks."""
    inputs, cores = _inputs(region), _counted_cores(region)
    fields = []
    if inputs.h_over_d is not None and any(core.slenderness is None for core in cores):
        fields.append("h_over_d")
    if inputs.code == "is456" and any(core.diameter is None for core in cores):
        fields.append("diameter")
    return fields


def answer(result: Acceptance) -> str:
    """Give the verdict in one sentence, and point to a caution that could turn or limit it."""
    if result.verdict is None:
        return f"No verdict by {result.code.name} yet."
    sentence = result.verdict.sentence(result.unit)
    if _CAN_TURN_THE_VERDICT & set(remarks.ids(result.notes)):
        return f"{sentence} This may not hold: see the caution."
    if _NOT_FOR_CHECK in remarks.ids(result.notes):
        return f"{sentence} This does not hold for a structural check: see the caution."
    return sentence


def detail(result: Acceptance) -> str:
    """Describe the other criterion and the specified strength, or say why there is no verdict."""
    if result.verdict is None or result.reason:
        return f"{result.reason} {NO_FCK}"
    other = result.verdict.clause(result.verdict.criteria[1], result.unit)
    sentences = [f"{other[0].upper()}{other[1:]}."]
    if result.stand_in:
        sentences.append(f"The specified strength is taken from {result.stand_in.origin}.")
    return " ".join([*sentences, NO_FCK])


def table(result: Acceptance) -> pd.DataFrame:
    """Tabulate each core against its limit, and last their mean. Empty without conversion."""
    verdict, unit = result.verdict, result.unit
    if verdict is None or verdict.mean is None:
        return pd.DataFrame()

    def against_limit(strength: float, share: float) -> dict[str, object]:
        criterion = Criterion("", strength, share, verdict.specified)
        return {
            f"Converted ({unit})": strength / UNITS[unit],
            f"Limit ({unit})": criterion.limit / UNITS[unit],
            "Of the specified": criterion.percent,
            "Limit is": "met" if criterion.met else "not met",
        }

    rows = []
    for core, ratio, tested, converted in zip(
        result.cores, verdict.h_over_d, verdict.tested, verdict.strengths, strict=True
    ):
        conversion = {
            "Core": core.name,
            "Height/diameter": ratio,
            f"Tested ({unit})": tested / UNITS[unit],
            "Factor": converted / tested,
        }
        rows.append(conversion | against_limit(converted, CORE_SHARE))
    rows.append({"Core": "Mean"} | against_limit(verdict.mean, MEAN_SHARE))
    return pd.DataFrame(rows)


def table_formats(result: Acceptance) -> dict[str, str]:
    """Return the number formats of `table`."""
    decimals = result.verdict.decimals(result.unit) if result.verdict else 1
    strengths = [f"{name} ({result.unit})" for name in ("Tested", "Converted", "Limit")]
    return dict.fromkeys(strengths, f".{decimals}f") | {"Height/diameter": ".2f", "Factor": ".3f"}


def table_caption(result: Acceptance) -> str:
    """Say what is assumed of cores without sizes."""
    if all(core.slenderness for core in result.cores):
        return ""
    return (
        "Cores without sizes are taken to have the shape of their basis, and their strengths as "
        "tested."
    )


def source_remark(code: Code) -> Remark:
    """Say how the code's rule is known."""
    return remarks.basis(
        "acceptance-second-hand",
        f"{code.name} and {code.conversion} are applied as guides and papers quote them, not from "
        "their own text.",
    )


def _inputs(region: Region) -> AcceptanceInputs:
    return region.settings.acceptance or AcceptanceInputs()


def _counted_cores(region: Region) -> list[Core]:
    """Return the cores that have a result and are not excluded."""
    return [core for core in _kept_cores(region) if core.tested]


def _kept_cores(region: Region) -> list[Core]:
    return [core for index, core in region.cores.items() if index not in region.reasons]


def _excluded_cores(region: Region) -> list[Core]:
    return [region.cores[index] for index in region.reasons]


def _from_cylinder_strength(strength: float, origin: str, code: Code) -> Specified:
    factor = code.from_basis["cylinder"]
    if factor != 1:
        origin += f", times {factor} for a cube"
    return Specified(factor * strength, origin)


def _cube_strength(strength_class: classes.StrengthClass) -> float:
    """Return the cube strength in MPa that a class names, such as 45 for C35/45 or 25 for B25."""
    if strength_class.era == "eurocode":
        return float(strength_class.name.split("/")[1])
    return strength_class.strength


def _hidden_failures(region: Region, specified: float) -> list[Remark]:
    """Return cautions if an acceptance rests on an exclusion, or on pooling."""
    inputs = _inputs(region)

    def fail(cores: Sequence[Core]) -> bool:
        if why_unusable(cores, inputs):
            return False
        return not all(
            criterion.met for criterion in check_cores(cores, inputs, specified).criteria
        )

    cautions, counted = [], _counted_cores(region)
    excluded = [core for core in _excluded_cores(region) if core.tested]
    decisive = [core for core in excluded if fail([*counted, core])]
    if not decisive and len(excluded) > 1 and fail([*counted, *excluded]):
        decisive = excluded
    if decisive:
        text = f"With the excluded {named(decisive)}, the concrete would fail. Check the reason."
        cautions.append(remarks.caution("fails-with-excluded", text))

    failing = [
        f'"{name}"'
        for name in dict.fromkeys(core.region for core in counted)
        if region.pooled and fail([core for core in counted if core.region == name])
    ]
    if failing:
        text = f"Only the pool is accepted: taken alone, {notation.listed(failing)} would fail."
        cautions.append(remarks.caution("fails-without-pool", text))
    return cautions


def _not_for_structural_check(region: Region) -> list[Remark]:
    """Return a caution if the region's card speaks against concrete that is accepted here."""
    card = region.card
    if card.objection:
        finding = f"f_ck,is must not be used: {card.objection}"
    elif card.borne_out == "no":
        finding = "the cores do not bear out the documented strength"
    elif card.reached == "no":
        finding = "f_ck,is does not reach the required strength"
    elif card.qualified:
        finding = card.qualified
    else:
        return []
    text = (
        "Do not carry this acceptance into a structural check. By the rules for existing "
        f"structures, {finding}."
    )
    return [remarks.caution(_NOT_FOR_CHECK, text)]


def _cautions_on_cores(region: Region) -> list[Remark]:
    kept = _kept_cores(region)
    cautions = [caution for caution in region.strength_cautions if caution.id == OPEN_DOUBT]
    if excluded := _excluded_cores(region):
        text = f"Excluded, and not counted: {named(excluded)}."
        cautions.append(remarks.caution("cores-excluded", text))
    if untested := [core for core in kept if not (core.tested or core.only_surveyed)]:
        text = f"No result for {named(untested)}: not counted."
        cautions.append(remarks.caution("no-result", text))
    if with_bar := [core for core in kept if core.tested and core.rebar]:
        text = f"Reinforcement in {named(with_bar)} can change the result. Check where the bar lay."
        cautions.append(remarks.caution("bar-in-core", text))
    if region.pooled:
        text = "This is a pool. Check each of its regions against its own specification."
        cautions.append(remarks.caution("pool", text))
    return cautions
