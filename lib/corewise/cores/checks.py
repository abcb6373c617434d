"""What an engineer should know about a group of cores before relying on their strengths."""

from collections.abc import Sequence

from corewise import remarks
from corewise.cores import conversion
from corewise.cores.conversion import CUBE_SLENDERNESS, CYLINDER_SLENDERNESS
from corewise.cores.core import Core
from corewise.printing import notation
from corewise.printing.notation import listed
from corewise.remarks import Remark

# Sizes in mm.
DIAMETER_TOLERANCE = 2.0
FULL_DIAMETER = 100.0
WIDEST_DIAMETER = 150.0
FINE_AGGREGATE = 16.0
RECOMMENDED_CORES = 9
DENSITY_RANGE = (2000, 2600)


def named(cores: Sequence[Core], most: int = 6) -> str:
    """Return words such as 'cores "K1", "K2"'. A long list is cut short and counted."""
    names = listed([f'"{core.name}"' for core in cores], most)
    return f"core {names}" if len(cores) == 1 else f"cores {names}"


def conversion_notes(cores: Sequence[Core], dry_cubes: bool = False) -> list[Remark]:
    """Return reading remarks on the factors that put these cores on the cylinder basis."""
    tested = [core for core in cores if core.tested is not None]
    factors = [conversion.factor(core, dry_cubes) for core in tested if not core.factor]
    notes = []
    if count := factors.count(conversion.cube_factor(dry_cubes)):
        dry = f" × {conversion.DRY_STORAGE_FACTOR} (dry storage)" if dry_cubes else ""
        text = (
            f"{notation.cores(count)} converted from the cube basis to the cylinder basis: "
            f"× {conversion.CUBE_FACTOR}{dry}."
        )
        notes.append(remarks.reading("converted-from-cube", text))
    if count := factors.count(1.0):
        text = f"{notation.cores(count)} on the cylinder basis as tested: factor 1."
        notes.append(remarks.reading("on-cylinder-basis", text))
    if slender := [core for core in tested if _slenderness_used(core) > CYLINDER_SLENDERNESS[1]]:
        text = f"Height/diameter is above 2.1 for {named(slender)}: factor 1 is used."
        notes.append(remarks.reading("very-slender", text))
    if own := [core for core in tested if core.factor]:
        text = f"Your own conversion factor is used for {named(own)}."
        notes.append(remarks.reading("own-conversion-factor", text))
    return notes


def warnings(
    cores: Sequence[Core], max_aggregate: float | None = None, dry_cubes: bool = False
) -> list[Remark]:
    """Return the cautions about single cores, one for each kind of finding."""
    findings = cautions_with_cores(cores, max_aggregate, dry_cubes)
    return [caution for caution, _ in findings]


def cautions_with_cores(
    cores: Sequence[Core], max_aggregate: float | None, dry_cubes: bool
) -> list[tuple[Remark, list[Core]]]:
    """Return each caution about single cores, together with the cores that it names."""
    tested = [core for core in cores if core.tested is not None]
    lightest, densest = DENSITY_RANGE
    checks = [
        (
            "no-result",
            [core for core in cores if core.tested is None and not core.only_surveyed],
            "No result for {}: not counted. If the concrete was too weak to test, the region is "
            "weaker than the other cores say.",
        ),
        (
            "stored-dry",
            [
                core
                for core in tested
                if core.stored_dry and not dry_cubes and is_on_cube_basis(core)
            ],
            "The file says that {} had dry storage, which gives higher strengths. The option "
            f'"Cubes were stored dry" applies {conversion.DRY_STORAGE_FACTOR} for that, and it is '
            "off (dry_cubes=True, --dry-cubes).",
        ),
        (
            "interpolated-factor",
            [core for core in tested if _is_between_cube_and_cylinder(core)],
            "Height/diameter is between 1.1 and 1.9 for {}. EN 13791 gives no factor there; "
            "Corewise interpolates linearly from 0.82 to 1.",
        ),
        (
            "bar-in-core",
            [core for core in tested if core.rebar],
            "There is reinforcement in {}. A bar along the axis disqualifies a core: exclude it "
            "then.",
        ),
        (
            "wide-core",
            [core for core in tested if _is_too_wide(core)],
            f"The diameter is over {WIDEST_DIAMETER:g} mm for {{}}, but the conversion is stated "
            f"for 50 to {WIDEST_DIAMETER:g} mm. Check the size, or give your own factor.",
        ),
        (
            "odd-density",
            [core for core in tested if _has_odd_density(core)],
            f"Density is outside {lightest} to {densest} kg/m³ for {{}}. Check mass and size.",
        ),
        (
            "thin-for-aggregate",
            [core for core in tested if _is_thin_for_aggregate(core, max_aggregate)],
            "The diameter is less than three times the largest aggregate for {}. Drill larger "
            "cores.",
        ),
    ]
    findings = [
        (remarks.caution(check, sentence.format(named(concerned))), concerned)
        for check, concerned, sentence in checks
        if concerned
    ]
    if several_sheets := _about_several_sheets(tested):
        findings.append((several_sheets, []))
    return findings


def is_on_cube_basis(core: Core) -> bool:
    """Say whether the core's strength is converted as that of a cube."""
    return not core.factor and conversion.factor(core, dry_cubes=True) != conversion.factor(core)


def _slenderness_used(core: Core) -> float:
    """Return height over diameter if the conversion goes by it, and otherwise 0."""
    if core.basis or core.factor:
        return 0
    return conversion.slenderness(core) or 0


def _is_between_cube_and_cylinder(core: Core) -> bool:
    return CUBE_SLENDERNESS[1] < _slenderness_used(core) < CYLINDER_SLENDERNESS[0]


def _is_too_wide(core: Core) -> bool:
    return not core.factor and (core.diameter or 0) > WIDEST_DIAMETER + DIAMETER_TOLERANCE


def _has_odd_density(core: Core) -> bool:
    density = conversion.density(core)
    return density is not None and not DENSITY_RANGE[0] <= density <= DENSITY_RANGE[1]


def _is_thin_for_aggregate(core: Core, max_aggregate: float | None) -> bool:
    if core.diameter is None or max_aggregate is None:
        return False
    return core.diameter + DIAMETER_TOLERANCE < 3 * max_aggregate


def _about_several_sheets(cores: Sequence[Core]) -> Remark | None:
    sheets: dict[str, set[int]] = {}
    for core in cores:
        if core.sheet:
            sheets.setdefault(core.region, set()).add(core.sheet)
    spanning = [f'"{region}"' for region, numbers in sheets.items() if len(numbers) > 1]
    if not spanning:
        return None
    return remarks.caution(
        "several-sheets",
        f"The cores of {listed(spanning)} come from several sheets of the file. If the sheets are "
        "of different concretes, give each a region of its own.",
    )


def count_warning(n: int, diameter: float | None, max_aggregate: float | None) -> Remark | None:
    """Return a caution if `n` cores are too few for a region. `diameter` is their smallest."""
    is_thin = diameter is not None and diameter + DIAMETER_TOLERANCE < FULL_DIAMETER
    has_fine_aggregate = max_aggregate is not None and max_aggregate <= FINE_AGGREGATE
    least_thin_cores = 5 if has_fine_aggregate else 6
    if is_thin and n < least_thin_cores:
        unless = "" if max_aggregate else " (5 if the largest aggregate is at most 16 mm)"
        return remarks.caution(
            "too-few-thin-cores",
            f"Cores under 100 mm in diameter call for at least {least_thin_cores} per "
            f"region{unless}, and this one has {n}. Drill more before you rely on the result.",
        )
    if n < RECOMMENDED_CORES:
        return remarks.caution(
            "few-cores",
            f"{RECOMMENDED_CORES} or more cores per region are recommended; this one has {n}. "
            "Drill more if the check is close.",
        )
    return None
