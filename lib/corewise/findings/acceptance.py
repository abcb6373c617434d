"""Whether a region's cores meet the specified strength, as page and report show it."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from corewise.acceptance.codes import CODES, CORE_SHARE, MEAN_SHARE, SHORTEST
from corewise.acceptance.inputs import AcceptanceInputs
from corewise.acceptance.verdict import NO_FCK, UNITS, Criterion, Verdict, check
from corewise.cores.checks import named
from corewise.cores.conversion import CUBE_SLENDERNESS, CYLINDER_SLENDERNESS, slenderness
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH, Core
from corewise.errors import InputError
from corewise.printing import notation
from corewise.project.region import Region

CODE_NAMES = {key: f"{code.name} with {code.conversion}" for key, code in CODES.items()}
SPECIFIED = {"aci318": "Specified cylinder strength f′c", "is456": "Specified cube grade"}
KNOWN = "We know these rules from guides and papers, not from the codes' own text."
_SHAPES = {"cube": CUBE_SLENDERNESS, "cylinder": CYLINDER_SLENDERNESS}


@dataclass(frozen=True, eq=False)
class Acceptance:
    """`verdict` is None, and `table` empty, while the cores cannot be put to the code."""

    answer: str
    detail: str
    unit: str
    verdict: Verdict | None = None
    cores: tuple[Core, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def table(self) -> pd.DataFrame:
        """Each core against the two limits, and last their mean."""
        found, scale = self.verdict, UNITS[self.unit]
        if found is None or found.mean is None:
            return pd.DataFrame()

        def row(
            name: str, strength: float, share: float, tested: float | None
        ) -> dict[str, object]:
            criterion = Criterion(name, strength, share, found.specified)
            return {
                f"Tested ({self.unit})": tested and tested / scale,
                "Factor": tested and strength / tested,
                f"Converted ({self.unit})": strength / scale,
                f"Limit ({self.unit})": criterion.limit / scale,
                "Of the specified": criterion.percent,
                "Limit is": "met" if criterion.met else "not met",
            }

        cores = zip(self.cores, found.h_over_d, found.strengths, found.tested, strict=True)
        rows = [
            {"Core": core.name, "Height/diameter": ratio}
            | row(core.name, value, CORE_SHARE, tested)
            for core, ratio, value, tested in cores
        ]
        return pd.DataFrame([*rows, {"Core": "Mean"} | row("", found.mean, MEAN_SHARE, None)])

    @property
    def formats(self) -> dict[str, str]:
        digits = f".{self.verdict.decimals(self.unit) if self.verdict else 1}f"
        strengths = {f"{name} ({self.unit})": digits for name in ("Tested", "Converted", "Limit")}
        return strengths | {"Height/diameter": ".2f", "Factor": ".3f"}


def acceptance(region: Region) -> Acceptance:
    inputs = region.settings.acceptance or AcceptanceInputs()
    code, unit, cores = CODES[inputs.code], inputs.unit, counted(region)
    try:
        found = _check(cores, inputs)
    except InputError as error:
        return Acceptance(f"No verdict by {code.name} yet.", f"{error} {NO_FCK}", unit)
    answer, notes = found.sentence(unit), list(found.notes)
    if found.accepted is None:
        detail = notes.pop(0)
    else:
        other = found.clause(found.criteria[1], unit)
        detail = f"{other[0].upper()}{other[1:]}."
    if found.accepted:
        answer = " ".join([answer, *_hidden_failures(region, inputs)])
    warnings = (*notes, *_about_cores(region))
    return Acceptance(answer, f"{detail} {NO_FCK}", unit, found, tuple(cores), warnings)


def counted(region: Region) -> list[Core]:
    """The cores with a result that are not excluded."""
    return [core for at, core in region.cores.items() if core.tested and at not in region.reasons]


def lacking(region: Region) -> set[str]:
    """The fields of the inputs that some core needs, for want of its own sizes."""
    cores = [core for core in region.cores.values() if core.tested]
    by_diameter = (region.settings.acceptance or AcceptanceInputs()).code == "is456"
    needs = {
        "h_over_d": any(core.slenderness is None for core in cores),
        "diameter": by_diameter and any(core.diameter is None for core in cores),
    }
    return {field for field, needed in needs.items() if needed}


def in_unit(strength: float | None, unit: str) -> float | None:
    """From MPa, without the noise of converting there and back."""
    return strength and float(f"{strength / UNITS[unit]:.6g}")


def from_unit(typed: float | None, unit: str) -> float | None:
    """To MPa. Raises InputError for what can only be a strength in the other unit."""
    if typed is None:
        return None
    if not MIN_STRENGTH <= typed * UNITS[unit] <= MAX_STRENGTH:
        other = next(name for name in UNITS if name != unit)
        raise InputError(
            f"{typed:g} {unit} is not a concrete strength. If it is in {other}, choose that unit "
            "first."
        )
    return typed * UNITS[unit]


def _check(cores: Sequence[Core], inputs: AcceptanceInputs) -> Verdict:
    """Raises InputError with the question or the reason that stands before a verdict."""
    if not cores:
        raise InputError("This region has no cores that count. Add some on the Data page.")
    conversion = CODES[inputs.code].conversion
    if short := [core for core in cores if (slenderness(core) or 1) < SHORTEST]:
        raise InputError(
            f"{conversion} has no factor for {named(short)}, with a height under {SHORTEST} "
            "diameters. Exclude such cores on the Outliers page."
        )
    if converted := [core for core in cores if core.factor or (core.basis and core.slenderness)]:
        raise InputError(
            f"A basis or a factor marks {named(converted)} as converted, but {conversion} starts "
            "from the strength as tested. On the Data page, give that strength with the sizes, "
            "and no basis or factor."
        )
    if sizeless := [core for core in cores if core.slenderness is None]:
        _confirm_shape(sizeless, inputs.h_over_d)
    if inputs.specified is None:
        raise InputError(f"Enter the {SPECIFIED[inputs.code].lower()}.")
    return check(
        [core.tested for core in cores if core.tested],
        inputs.specified,
        inputs.code,
        [core.slenderness or inputs.h_over_d for core in cores],
        [core.diameter or inputs.diameter for core in cores],
    )


def _confirm_shape(cores: Sequence[Core], h_over_d: float | None) -> None:
    """A basis alone does not say whether the laboratory has converted the strength."""
    if h_over_d is None:
        raise InputError(
            f"What was height/diameter for {named(cores)}? Enter it only if the strengths are as "
            "tested: converted ones cannot be used."
        )
    for basis, (low, high) in _SHAPES.items():
        odd = [core for core in cores if core.basis == basis]
        if odd and not low <= h_over_d <= high:
            raise InputError(
                f"Height/diameter {h_over_d:g} does not fit the {basis} basis of {named(odd)}, so "
                "the strengths are converted already or the basis is wrong. On the Data page, "
                "give the tested strengths with their sizes."
            )


def _hidden_failures(region: Region, inputs: AcceptanceInputs) -> list[str]:
    """Where an acceptance rests on leaving cores out, or on one region carrying another."""

    def fails(cores: Sequence[Core]) -> bool:
        try:
            found = _check(cores, inputs)
        except InputError:
            return False
        return any(not criterion.met for criterion in found.criteria)

    found, cores = [], counted(region)
    excluded = [region.cores[at] for at in region.reasons if region.cores[at].tested]
    if back := [core for core in excluded if fails([*cores, core])]:
        found.append(f"With the excluded {named(back)}, it would fail.")
    elif len(excluded) > 1 and fails([*cores, *excluded]):
        found.append(f"With the excluded {named(excluded)}, it would fail.")
    parts = dict.fromkeys(core.region for core in cores)
    if failing := [p for p in parts if fails([core for core in cores if core.region == p])]:
        names = notation.listed([f'"{name}"' for name in failing])
        found.append(f"That holds only for the pool: taken alone, {names} would fail.")
    return found


def _about_cores(region: Region) -> list[str]:
    kept = [core for at, core in region.cores.items() if at not in region.reasons]
    findings = [
        ("Excluded, and not counted: {}.", [region.cores[at] for at in region.reasons]),
        ("No result for {}: not counted.", [c for c in kept if not (c.tested or c.only_surveyed)]),
        ("Reinforcement in {}: it can change the result.", [c for c in counted(region) if c.rebar]),
    ]
    found = [sentence.format(named(cores)) for sentence, cores in findings if cores]
    if region.pooled:
        found.append("This is a pool. Check each of its regions against its own specification.")
    return found
