"""Each core's way to the cylinder basis. It is never guessed, and nothing is converted twice."""

import math
from collections.abc import Sequence

from corewise.cores import checks, conversion
from corewise.cores.core import Core
from corewise.errors import InputError
from corewise.reading.choices import Choices, Unsettled
from corewise.reading.columns.column import Column, names
from corewise.reading.columns.testimony import LOAD_TOLERANCE
from corewise.reading.rows.entry import Entry

# The one size of cube (mm) that has a factor, and how far its edges may be off.
CUBE_EDGE, EDGE_TOLERANCE = 150, 0.03


def from_load(entry: Entry) -> float | None:
    numbers = entry.numbers
    if "load" in numbers and entry.is_cube:
        return 1000 * numbers["load"] / math.prod((entry.edges * 2)[:2])
    if "load" in numbers and "diameter" in numbers:
        return conversion.strength_from_load(numbers["load"], numbers["diameter"])
    return None


def is_standard_cube(entry: Entry) -> bool:
    return entry.is_cube and math.isclose(entry.edges[0], CUBE_EDGE, rel_tol=EDGE_TOLERANCE)


def against_loads(cores: list[Core], entries: Sequence[Entry]) -> list[str]:
    """Compare each strength with its load. Marks those that the laboratory has converted."""
    ratios = {
        i: entry.numbers["strength"] / stress
        for i, entry in enumerate(entries)
        if "strength" in entry.numbers and not entry.basis and (stress := from_load(entry))
    }
    differing = [i for i, ratio in ratios.items() if abs(ratio - 1) > LOAD_TOLERANCE]
    concerned = checks.named([cores[i] for i in differing])
    notes = []
    if differing and all(_is_converted(cores[i], ratios[i]) for i in differing):
        _update(cores, differing, basis="cylinder")
        notes.append(
            f"The strength of {concerned} is the load over the cross-section times the factor to "
            "the cylinder basis, so it was not converted again."
        )
    elif differing:
        notes.append(
            f"Strength and failure load differ by more than {100 * LOAD_TOLERANCE:g} % for "
            f"{concerned}. The strength was used."
        )
    pairs = list(zip(cores, entries, strict=True))
    computed = [c for c, e in pairs if c.tested and "strength" not in e.numbers]
    if computed and any("strength" in entry.numbers for entry in entries):
        notes.append(f"The strength of {checks.named(computed)} comes from the failure load.")
    if lacking := [c for c, e in pairs if c.tested is None and c.load and not from_load(e)]:
        notes.append(f"There is a failure load but no diameter for {checks.named(lacking)}.")
    return notes


def _is_converted(core: Core, ratio: float) -> bool:
    if core.factor or _is_short(core) or not (core.slenderness or core.basis):
        return False
    return math.isclose(ratio, conversion.factor(core), rel_tol=0.01)


def _is_short(core: Core) -> bool:
    ratio = conversion.slenderness(core)
    return ratio is not None and ratio < conversion.CUBE_SLENDERNESS[0]


def _update(cores: list[Core], places: list[int], **changes: object) -> None:
    for i in places:
        cores[i] = cores[i].model_copy(update=changes)


def settle(
    cores: list[Core], entries: Sequence[Entry], choices: Choices, unread: list[Column]
) -> tuple[list[str], list[str]]:
    """Notes on what was settled, and on choices that were not needed."""
    notes, asked = _settle_headed(cores, entries, choices)
    undecided = [i for i, c in enumerate(cores) if c.tested and not (c.basis or c.factor)]
    unnamed = [i for i in undecided if entries[i].basis == "unknown"]
    unknown = unnamed + [i for i in undecided if cores[i].slenderness is None]
    short = [i for i in undecided if _is_short(cores[i]) and entries[i].basis != "unknown"]
    if unknown and not choices.basis:
        cause = "The laboratory has converted these strengths, and the file does not say to what"
        if not unnamed:
            cause = _lacking([cores[i] for i in unknown], entries[unknown[0]], cores, unread)
        raise Unsettled(
            f"{cause}. Choose the basis of the strengths, cylinder or cube: it changes the result "
            "by 18 %.",
            "basis",
        )
    if short and not choices.factor:
        shortest = min(cores[i].slenderness or 0 for i in short)
        raise Unsettled(
            f"Height/diameter is below {conversion.CUBE_SLENDERNESS[0]} (down to {shortest:.3g}) "
            f"for {checks.named([cores[i] for i in short])}, and Corewise has no factor for cores "
            "so short. Give your own factor to the cylinder basis, or delete the rows.",
            "factor",
        )
    _update(cores, unknown, basis=choices.basis)
    _update(cores, short, factor=choices.factor)
    unused = []
    if choices.basis and not (unknown or asked):
        unused.append(
            f'The basis "{choices.basis}" was not used: the file settles that of every core.'
        )
    if choices.factor and not short:
        unused.append(
            "Your factor was not used: it is for short cores that have none, and there are none."
        )
    return notes, unused


def _settle_headed(
    cores: list[Core], entries: Sequence[Entry], choices: Choices
) -> tuple[list[str], bool]:
    """Every core is a cylinder, so that word over a short one need not mean a conversion."""
    headed = [i for i, entry in enumerate(entries) if entry.basis == "headed"]
    tall = conversion.CYLINDER_SLENDERNESS[0]
    stubby = [i for i in headed if (conversion.slenderness(cores[i]) or tall) < tall]
    if not stubby:
        sizeless = any(cores[i].slenderness is None for i in headed)
        return ["By its header, the strength is on the cylinder basis."] * sizeless, False
    concerned = checks.named([cores[i] for i in stubby])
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
        return [f"The strength of {concerned} was taken as converted already, as chosen."], True
    _update(cores, stubby, basis=None)
    return [f"The strength of {concerned} was taken as tested, as chosen."], True


def _lacking(lacking: list[Core], first: Entry, cores: list[Core], unread: list[Column]) -> str:
    if first.edges:
        size = " × ".join(f"{edge:g}" for edge in first.edges)
        return f"Only a {CUBE_EDGE} mm cube has a factor, and {first.name or 'one'} is {size} mm"
    if any(core.slenderness for core in cores):
        return f"Height or diameter is missing for {checks.named(lacking)}"
    sizes = [size for size in ("height", "diameter") if not any(getattr(c, size) for c in cores)]
    cause = f"No {' or '.join(sizes or ['height', 'diameter'])} of the cores was found"
    if possible := [c for c in unread if any(cell.number or cell.numbers for cell in c.sample)]:
        return f"{cause}, unless among the columns left unread: {names(possible, 12)}"
    return cause


def without_our_factor(core: Core) -> Core:
    """A factor that follows from the geometry or from a basis is not the user's own."""
    for basis in (core.basis, "cylinder", "cube"):
        plain = core.model_copy(update={"factor": None, "basis": basis})
        try:
            if core.factor and abs(conversion.factor(plain) - core.factor) < 1e-9:
                return plain
        except InputError:
            continue
    return core
