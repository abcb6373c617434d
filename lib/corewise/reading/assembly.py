"""Entries to cores: each with a name, a tested strength, and a way to the cylinder basis."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import cast

from corewise.cores import checks, conversion
from corewise.cores.core import DEFAULT_REGION, MAX_STRENGTH, MIN_STRENGTH, Basis, Core
from corewise.errors import InputError
from corewise.printing.notation import listed
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.entries import Entry
from corewise.reading.units import plain

LOAD_TOLERANCE = 0.02


def assemble(
    entries: Sequence[Entry], choices: Choices, note_unused: bool = True
) -> tuple[tuple[Core, ...], list[str]]:
    counts: Counter[str] = Counter()
    cores = []
    for entry in entries:
        region = entry.region or DEFAULT_REGION
        counts[region] += 1
        cores.append(_core(entry, region, entry.name or str(counts[region])))
    notes = _against_loads(cores, entries)
    unused = _settle_basis(cores, entries, choices)
    return tuple(cores), notes + (unused if note_unused else []) + _name_notes(cores, entries)


def _from_load(numbers: dict[str, float]) -> float | None:
    if "load" not in numbers or "diameter" not in numbers:
        return None
    return conversion.strength_from_load(numbers["load"], numbers["diameter"])


def _core(entry: Entry, region: str, name: str) -> Core:
    numbers = entry.numbers
    tested = None if entry.failed else numbers.get("strength") or _from_load(numbers)
    if tested is not None and not MIN_STRENGTH <= tested <= MAX_STRENGTH:
        raise Unsettled(
            f"{entry.place}: {numbers['load']:g} kN on a diameter of {numbers['diameter']:g} mm is "
            f"{tested:.4g} MPa, which is not a concrete strength. Choose the units of both.",
            "units",
            "load",
        )
    both = "diameter" in numbers and "height" in numbers
    return Core(
        region=region,
        name=name,
        tested=tested,
        diameter=numbers.get("diameter"),
        height=numbers.get("height"),
        h_over_d=None if both else numbers.get("h_over_d"),
        load=numbers.get("load"),
        mass=numbers.get("mass"),
        rebar=entry.rebar,
        basis=None if entry.basis == "unknown" else cast("Basis | None", entry.basis),
        factor=numbers.get("factor"),
        rebound=numbers.get("rebound"),
        upv=numbers.get("upv"),
    )


def _against_loads(cores: list[Core], entries: Sequence[Entry]) -> list[str]:
    """Compare each strength with its load. Marks those that the laboratory has converted."""
    ratios = {
        i: entry.numbers["strength"] / from_load
        for i, entry in enumerate(entries)
        if "strength" in entry.numbers
        and not entry.basis
        and (from_load := _from_load(entry.numbers))
    }
    differing = [i for i, ratio in ratios.items() if abs(ratio - 1) > LOAD_TOLERANCE]
    notes = []
    if differing and all(_is_converted(cores[i], ratios[i]) for i in differing):
        for i in differing:
            cores[i] = cores[i].model_copy(update={"basis": "cylinder"})
        notes.append(
            f"The strength of {checks.named([cores[i] for i in differing])} is the load over the "
            "cross-section times the factor to the cylinder basis, so it was not converted again."
        )
    elif differing:
        notes.append(
            f"Strength and failure load differ by more than {100 * LOAD_TOLERANCE:g} % for "
            f"{checks.named([cores[i] for i in differing])}. The strength was used."
        )
    pairs = list(zip(cores, entries, strict=True))
    computed = [c for c, e in pairs if c.tested and "strength" not in e.numbers]
    if computed and any("strength" in entry.numbers for entry in entries):
        notes.append(f"The strength of {checks.named(computed)} comes from the failure load.")
    if lacking := [c for c, e in pairs if c.tested is None and c.load and not c.diameter]:
        notes.append(f"There is a failure load but no diameter for {checks.named(lacking)}.")
    return notes


def _is_converted(core: Core, ratio: float) -> bool:
    if core.factor or _is_short(core) or core.slenderness is None:
        return False
    return math.isclose(ratio, conversion.factor(core), rel_tol=0.01)


def _is_short(core: Core) -> bool:
    ratio = conversion.slenderness(core)
    return ratio is not None and ratio < conversion.CUBE_SLENDERNESS[0]


def _settle_basis(cores: list[Core], entries: Sequence[Entry], choices: Choices) -> list[str]:
    undecided = [i for i, c in enumerate(cores) if c.tested and not (c.basis or c.factor)]
    unknown = [i for i in undecided if cores[i].slenderness is None or entries[i].basis]
    short = [i for i in undecided if _is_short(cores[i]) and not entries[i].basis]
    if unknown and not choices.basis:
        if entries[unknown[0]].basis:
            cause = (
                "The laboratory has converted these strengths, and the file does not say to what"
            )
        elif len(unknown) == len(cores) or len(unknown) == len(undecided) > 6:
            cause = "The height and diameter of the cores are not given"
        else:
            cause = f"Height or diameter is missing for {checks.named([cores[i] for i in unknown])}"
        raise Unsettled(
            f"{cause}. Choose the basis of the strengths, cylinder or cube: it changes the result "
            "by 18 %.",
            "basis",
        )
    if short and not choices.factor:
        shortest = min(cores[i].slenderness or 0 for i in short)
        raise Unsettled(
            f"Height/diameter is below {conversion.CUBE_SLENDERNESS[0]} (down to {shortest:.3g}) "
            f"for {checks.named([cores[i] for i in short])}, and no source converts cores so "
            "short. Give your own factor to the cylinder basis, or delete the rows.",
            "factor",
        )
    for i in unknown:
        cores[i] = cores[i].model_copy(update={"basis": choices.basis})
    for i in short:
        cores[i] = cores[i].model_copy(update={"factor": choices.factor})
    notes = []
    if choices.basis and not unknown:
        notes.append(
            f'The basis "{choices.basis}" was not used: the file settles that of every core.'
        )
    if choices.factor and not short:
        notes.append(
            "Your factor was not used: it is for short cores that have none, and there are none."
        )
    return notes


def _name_notes(cores: Sequence[Core], entries: Sequence[Entry]) -> list[str]:
    notes = []
    counts = Counter((core.region, core.name) for core in cores)
    if repeated := list(dict.fromkeys(f'"{name}"' for (_, name), n in counts.items() if n > 1)):
        notes.append(
            f"Core names are repeated within a region, and all were kept: {listed(repeated)}."
        )
    for what, given in (
        ("name", [e.name for e in entries]),
        ("region", [e.region for e in entries]),
    ):
        if any(given) and not all(given):
            places = [
                e.sheet.row_label(e.row) for e, text in zip(entries, given, strict=True) if not text
            ]
            instead = "A number stands in" if what == "name" else f'"{DEFAULT_REGION}" stands in'
            notes.append(f"No {what} is given in {listed(places)}. {instead}.")
    spellings: dict[str, list[str]] = {}
    for region in dict.fromkeys(core.region for core in cores):
        spellings.setdefault("".join(plain(region).split()), []).append(f'"{region}"')
    if alike := [" and ".join(names) for names in spellings.values() if len(names) > 1]:
        notes.append(f"Spelt almost alike, but kept as separate regions: {listed(alike)}.")
    return notes


def require_results(cores: Sequence[Core]) -> None:
    if not any(core.tested for core in cores):
        raise InputError(
            "No core in this file has a result. Each needs a strength, or a failure load and a "
            "diameter."
        )
