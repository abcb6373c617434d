"""From the tested strength to the strength of a cylinder twice as high as wide."""

import math
from collections.abc import Sequence

import pandas as pd

from corewise.cores.core import Core
from corewise.errors import InputError

CUBE_FACTOR = 0.82
DRY_STORAGE_FACTOR = 0.92
CUBE_SLENDERNESS = (0.9, 1.1)
CYLINDER_SLENDERNESS = (1.9, 2.1)


def strength_from_load(load: float, diameter: float) -> float:
    """In MPa, from kN and mm."""
    return load * 1000 / (math.pi / 4 * diameter**2)


def slenderness(core: Core) -> float | None:
    """Height over diameter, rounded so that 110/100 counts as 1.1 in floating point too."""
    return None if core.slenderness is None else round(core.slenderness, 9)


def factor(core: Core, dry_cubes: bool = False) -> float:
    """The factor that puts this core's strength on the cylinder basis."""
    cube = CUBE_FACTOR * (DRY_STORAGE_FACTOR if dry_cubes else 1)
    ratio = slenderness(core)
    if core.factor is not None:
        return core.factor
    if core.basis is not None:
        return cube if core.basis == "cube" else 1.0
    if ratio is None:
        raise InputError(
            f'Core "{core.name}" has no height and diameter, so its basis is unknown, and the '
            'basis changes the result by 18 %. Give the basis: "cylinder" (height twice the '
            'diameter) or "cube" (height equal to the diameter, or a 150 mm cube).'
        )
    if ratio < CUBE_SLENDERNESS[0]:
        raise InputError(
            f'Core "{core.name}" has height/diameter {ratio:.3g}, and no source converts cores '
            f"below {CUBE_SLENDERNESS[0]}. Give your own factor for it in a column "
            '"factor", or leave it out.'
        )
    if ratio <= CUBE_SLENDERNESS[1]:
        return cube
    share = (ratio - CUBE_SLENDERNESS[1]) / (CYLINDER_SLENDERNESS[0] - CUBE_SLENDERNESS[1])
    return CUBE_FACTOR + (1 - CUBE_FACTOR) * min(share, 1)


def density(core: Core) -> float | None:
    """In kg/m³."""
    if not (core.mass and core.diameter and core.height):
        return None
    return core.mass / (math.pi / 4 * core.diameter**2 * core.height) * 1e6


def convert(cores: Sequence[Core], dry_cubes: bool = False) -> pd.DataFrame:
    """One row per core that has a result, indexed by its position in `cores`."""
    tested = {i: core for i, core in enumerate(cores) if core.tested is not None}
    rows = tested.values()
    numbers = {
        "tested_mpa": [c.tested for c in rows],
        "factor": [factor(c, dry_cubes) for c in rows],
        "diameter_mm": [c.diameter for c in rows],
        "height_mm": [c.height for c in rows],
        "h_over_d": [c.slenderness for c in rows],
        "failure_load_kn": [c.load for c in rows],
        "mass_g": [c.mass for c in rows],
        "density_kg_m3": [density(c) for c in rows],
    }
    frame = pd.DataFrame(numbers, index=list(tested), dtype=float)
    frame.insert(0, "region", [c.region for c in rows])
    frame.insert(1, "core", [c.name for c in rows])
    frame.insert(2, "strength", frame["tested_mpa"] * frame["factor"])
    frame["rebar"] = pd.array([c.rebar for c in rows], dtype="boolean")
    return frame
