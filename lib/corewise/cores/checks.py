"""What an engineer should know about a group of cores before relying on their strengths."""

from collections.abc import Sequence

from corewise.cores import conversion
from corewise.cores.conversion import CUBE_SLENDERNESS, CYLINDER_SLENDERNESS
from corewise.cores.core import Core
from corewise.printing import notation
from corewise.printing.notation import listed

DIAMETER_TOLERANCE = 2.0
FULL_DIAMETER = 100.0
FINE_AGGREGATE = 16.0
RECOMMENDED_CORES = 9
DENSITY_RANGE = (2000, 2600)


def named(cores: Sequence[Core], most: int = 6) -> str:
    """Such as 'cores "K1", "K2"'; a long list is cut short and counted."""
    names = listed([f'"{core.name}"' for core in cores], most)
    return f"core {names}" if len(cores) == 1 else f"cores {names}"


def conversion_notes(cores: Sequence[Core], dry_cubes: bool = False) -> list[str]:
    """Which factors were applied. What is unusual about them is in `warnings`."""
    factors = [
        conversion.factor(c, dry_cubes) for c in cores if c.tested is not None and not c.factor
    ]
    cube = conversion.CUBE_FACTOR * (conversion.DRY_STORAGE_FACTOR if dry_cubes else 1)
    notes = []
    if count := factors.count(cube):
        dry = f" × {conversion.DRY_STORAGE_FACTOR} (dry storage)" if dry_cubes else ""
        notes.append(
            f"{notation.cores(count)} converted from the cube basis to the cylinder basis: "
            f"× {conversion.CUBE_FACTOR}{dry}."
        )
    if count := factors.count(1.0):
        notes.append(f"{notation.cores(count)} on the cylinder basis as tested: factor 1.")
    return notes


def warnings(
    cores: Sequence[Core], max_aggregate: float | None = None, dry_cubes: bool = False
) -> list[str]:
    """Findings about single cores, one sentence per kind."""
    tested = [c for c in cores if c.tested is not None]
    ratios = [(c, conversion.slenderness(c) or 0) for c in tested if not (c.basis or c.factor)]
    lightest, densest = DENSITY_RANGE
    findings = [
        (
            "No result for {}: not counted.",
            [c for c in cores if c.tested is None and not c.only_surveyed],
        ),
        (
            "The file says that {} had dry storage, which gives higher strengths. The option "
            f'"Cubes were stored dry" applies {conversion.DRY_STORAGE_FACTOR} for that, and it is '
            "off (dry_cubes=True, --dry-cubes).",
            [c for c in tested if c.stored_dry and not dry_cubes and is_on_cube_basis(c)],
        ),
        (
            "Height/diameter is between 1.1 and 1.9 for {}. EN 13791 gives no factor there; "
            "ours is interpolated linearly from 0.82 to 1.",
            [c for c, r in ratios if CUBE_SLENDERNESS[1] < r < CYLINDER_SLENDERNESS[0]],
        ),
        (
            "Height/diameter is above 2.1 for {}: factor 1 is used.",
            [c for c, r in ratios if r > CYLINDER_SLENDERNESS[1]],
        ),
        ("Your own conversion factor is used for {}.", [c for c in tested if c.factor]),
        (
            "Reinforcement in {}: it can change the measured strength.",
            [c for c in tested if c.rebar],
        ),
        (
            f"Density is outside {lightest} to {densest} kg/m³ for {{}}. Check mass and size.",
            [c for c in tested if not lightest <= (conversion.density(c) or lightest) <= densest],
        ),
        (
            "The diameter is less than three times the largest aggregate for {}.",
            [
                c
                for c in tested
                if c.diameter and c.diameter + DIAMETER_TOLERANCE < 3 * (max_aggregate or 0)
            ],
        ),
    ]
    sentences = [sentence.format(named(found)) for sentence, found in findings if found]
    return sentences + _across_sheets(tested)


def is_on_cube_basis(core: Core) -> bool:
    return not core.factor and conversion.factor(core, True) != conversion.factor(core)


def _across_sheets(cores: Sequence[Core]) -> list[str]:
    sheets: dict[str, set[int]] = {}
    for core in cores:
        if core.sheet:
            sheets.setdefault(core.region, set()).add(core.sheet)
    spanning = [f'"{region}"' for region, numbers in sheets.items() if len(numbers) > 1]
    if not spanning:
        return []
    return [
        f"The cores of {listed(spanning)} come from several sheets of the file. If the sheets are "
        "of different concretes, give each a region of its own."
    ]


def count_warning(n: int, diameter: float | None, max_aggregate: float | None) -> str | None:
    """Why `n` cores are too few for one region, if they are. `diameter` is their smallest."""
    if diameter is not None and diameter + DIAMETER_TOLERANCE < FULL_DIAMETER:
        least = 5 if max_aggregate is not None and max_aggregate <= FINE_AGGREGATE else 6
        if n < least:
            unless = " (5 if the largest aggregate is at most 16 mm)" if not max_aggregate else ""
            return (
                f"Cores under 100 mm in diameter call for at least {least} per region{unless}, "
                f"and this one has {n}. Drill more before you rely on the result."
            )
    if n < RECOMMENDED_CORES:
        return f"{RECOMMENDED_CORES} or more cores per region are recommended; this one has {n}."
    return None
