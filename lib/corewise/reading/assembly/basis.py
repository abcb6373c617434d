"""Each core's way to the cylinder basis. It is never guessed, and nothing is converted twice."""

import math
from collections.abc import Sequence
from functools import lru_cache

from corewise import remarks
from corewise.cores import checks, conversion
from corewise.cores.core import Core
from corewise.errors import InputError
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns.column import Column, list_names
from corewise.reading.columns.value_checks import LOAD_TOLERANCE
from corewise.reading.rows.entry import Entry

# The one size of cube (mm) that has a factor, and how far its edges may be off.
CUBE_EDGE, EDGE_TOLERANCE = 150, 0.03


def load_over_area(entry: Entry) -> float | None:
    """Return the failure load over the cross-section in MPa, if both are known."""
    numbers = entry.numbers
    if "load" in numbers and entry.is_cube:
        width, depth = (entry.edges * 2)[:2]
        return 1000 * numbers["load"] / (width * depth)
    if "load" in numbers and "diameter" in numbers:
        return conversion.strength_from_load(numbers["load"], numbers["diameter"])
    return None


def tested_strength(entry: Entry) -> float | None:
    """Return the strength in MPa as the file gives it, or else load over area."""
    if entry.failed:
        return None
    return entry.numbers.get("strength") or load_over_area(entry)


def is_standard_cube(entry: Entry) -> bool:
    """Say whether the entry is a 150 mm cube by its edges."""
    return entry.is_cube and math.isclose(entry.edges[0], CUBE_EDGE, rel_tol=EDGE_TOLERANCE)


def factor_by_shape(entry: Entry) -> float | None:
    """Return the factor to the cylinder basis that the entry's sizes give, if they give one."""
    if is_standard_cube(entry):
        return conversion.CUBE_FACTOR
    ratio = entry.slenderness
    if ratio is None or round(ratio, 9) < conversion.CUBE_SLENDERNESS[0]:
        return None
    return _factor_by_ratio(ratio)


@lru_cache(maxsize=4096)
def _factor_by_ratio(ratio: float) -> float:
    return conversion.factor(Core(name="", tested=None, h_over_d=ratio))


def compare_with_loads(cores: list[Core], entries: Sequence[Entry]) -> list[str]:
    """Compare each strength with its load, and return the notes.

    Cores that the laboratory has converted with Corewise's own factors are marked as converted.
    """
    ratios = {}
    for index, entry in enumerate(entries):
        if "strength" in entry.numbers and not entry.basis and (stress := load_over_area(entry)):
            ratios[index] = entry.numbers["strength"] / stress
    differing = [index for index, ratio in ratios.items() if abs(ratio - 1) > LOAD_TOLERANCE]
    concerned = checks.named([cores[index] for index in differing])
    notes: list[str] = []
    if differing and all(is_converted(entries[index], ratios[index]) for index in differing):
        _update(cores, differing, basis="cylinder")
        text = (
            f"The strength of {concerned} is the load over the cross-section times the factor to "
            "the cylinder basis, so it was not converted again."
        )
        notes.append(remarks.reading("converted-already", text))
    elif differing:
        text = (
            f"Strength and failure load differ by more than {100 * LOAD_TOLERANCE:g} % for "
            f"{concerned}. The strength was used."
        )
        notes.append(remarks.reading("load-differs", text))
    return notes + _load_notes(cores, entries)


def is_converted(entry: Entry, ratio: float) -> bool:
    """Say whether `ratio`, the strength over load by area, is the factor for the entry's shape."""
    factor = None if "factor" in entry.numbers else factor_by_shape(entry)
    return factor is not None and math.isclose(ratio, factor, rel_tol=0.01)


def _load_notes(cores: list[Core], entries: Sequence[Entry]) -> list[str]:
    notes: list[str] = []
    pairs = list(zip(cores, entries, strict=True))
    computed = [core for core, entry in pairs if core.tested and "strength" not in entry.numbers]
    if computed and any("strength" in entry.numbers for entry in entries):
        text = f"The strength of {checks.named(computed)} comes from the failure load."
        notes.append(remarks.reading("strength-from-load", text))
    sizeless = [c for c, entry in pairs if not c.tested and c.load and not load_over_area(entry)]
    if sizeless:
        text = f"There is a failure load but no diameter for {checks.named(sizeless)}."
        notes.append(remarks.reading("load-without-diameter", text))
    return notes


def _is_short(core: Core) -> bool:
    ratio = conversion.slenderness(core)
    return ratio is not None and ratio < conversion.CUBE_SLENDERNESS[0]


def _update(cores: list[Core], indices: list[int], **changes: object) -> None:
    for index in indices:
        cores[index] = cores[index].model_copy(update=changes)


def settle(
    cores: list[Core], entries: Sequence[Entry], choices: Choices, unread: list[Column]
) -> tuple[list[str], list[str]]:
    """Give the chosen basis or factor to the cores that need one, or ask for it.

    Returns notes on what was settled, and notes on choices that were not needed.
    """
    notes, basis_was_used = _settle_headed(cores, entries, choices)
    undecided = [i for i, c in enumerate(cores) if c.tested and not (c.basis or c.factor)]
    converted = [i for i in undecided if entries[i].basis == "unknown"]
    sizeless = [i for i in undecided if cores[i].slenderness is None]
    short = [i for i in undecided if _is_short(cores[i]) and entries[i].basis != "unknown"]
    if converted and not choices.basis:
        raise _which_basis(
            "The laboratory has converted these strengths, and the file does not say to what"
        )
    if sizeless and not choices.basis:
        lacking = [cores[i] for i in sizeless]
        raise _which_basis(_missing_sizes(lacking, entries[sizeless[0]], cores, unread))
    if short and not choices.factor:
        raise _which_factor([cores[i] for i in short])
    _update(cores, converted + sizeless, basis=choices.basis)
    _update(cores, short, factor=choices.factor)
    unused: list[str] = []
    if choices.basis and not (converted or sizeless or basis_was_used):
        text = f'The basis "{choices.basis}" was not used: the file settles that of every core.'
        unused.append(remarks.reading("basis-not-used", text))
    if choices.factor and not short:
        text = "Your factor was not used: it is for short cores that have none, and there are none."
        unused.append(remarks.reading("factor-not-used", text))
    return notes, unused


def _which_basis(cause: str) -> Unsettled:
    return Unsettled(
        f"{cause}. Choose the basis of the strengths, cylinder or cube: it changes the result "
        "by 18 %.",
        "basis",
    )


def _which_factor(short: list[Core]) -> Unsettled:
    shortest = min(core.slenderness or 0 for core in short)
    return Unsettled(
        f"Height/diameter is below {conversion.CUBE_SLENDERNESS[0]} (down to {shortest:.3g}) "
        f"for {checks.named(short)}, and Corewise has no factor for cores so short. Give your own "
        "factor to the cylinder basis, or delete the rows.",
        "factor",
    )


def _settle_headed(
    cores: list[Core], entries: Sequence[Entry], choices: Choices
) -> tuple[list[str], bool]:
    """Settle strengths that are headed "cylinder". Return notes, and whether the choice was used.

    Every core is a cylinder, so that word over a short one need not mean a conversion.
    """
    headed = [i for i, entry in enumerate(entries) if entry.basis == "headed"]
    tall = conversion.CYLINDER_SLENDERNESS[0]
    not_tall = [i for i in headed if (conversion.slenderness(cores[i]) or tall) < tall]
    if not not_tall:
        if any(cores[i].slenderness is None for i in headed):
            text = "By its header, the strength is on the cylinder basis."
            return [remarks.reading("basis-by-header", text)], False
        return [], False
    concerned = checks.named([cores[i] for i in not_tall])
    if not choices.basis:
        raise Unsettled(
            f"The strength's header says cylinder, but height/diameter is below {tall} for "
            f"{concerned}, and nothing says that the laboratory has converted the strengths. "
            'Choose "cylinder" if it has, or "cube" if they are as tested: then each shape gives '
            "its factor.",
            "basis",
            "as tested",
        )
    if choices.basis == "cylinder":
        text = f"The strength of {concerned} was taken as converted already, as chosen."
    else:
        _update(cores, not_tall, basis=None)
        text = f"The strength of {concerned} was taken as tested, as chosen."
    return [remarks.reading("basis-as-chosen", text)], True


def _missing_sizes(
    lacking: list[Core], first: Entry, cores: list[Core], unread: list[Column]
) -> str:
    """Say which sizes the cores `lacking` do not have. `first` is the entry of the first."""
    if first.edges:
        size = " × ".join(f"{edge:g}" for edge in first.edges)
        return f"Only a {CUBE_EDGE} mm cube has a factor, and {first.name or 'one'} is {size} mm"
    if any(core.slenderness for core in cores):
        return f"Height or diameter is missing for {checks.named(lacking)}"
    sizes = [size for size in ("height", "diameter") if not any(getattr(c, size) for c in cores)]
    cause = f"No {' or '.join(sizes or ['height', 'diameter'])} of the cores was found"
    if possible := [c for c in unread if any(cell.number or cell.numbers for cell in c.sample)]:
        return f"{cause}, unless among the columns left unread: {list_names(possible, 12)}"
    return cause


def without_our_factor(core: Core) -> Core:
    """Return the core without its factor, if that only follows from its sizes or from a basis."""
    for basis in (core.basis, "cylinder", "cube"):
        plain = core.model_copy(update={"factor": None, "basis": basis})
        try:
            if core.factor and abs(conversion.factor(plain) - core.factor) < 1e-9:
                return plain
        except InputError:
            continue
    return core
