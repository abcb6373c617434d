"""From the tested strength to the strength of a cylinder twice as high as wide."""

import math
from collections.abc import Sequence

import pandas as pd

from corewise.cores.core import Core
from corewise.errors import InputError
from corewise.steps import Step, Steps, worked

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
            f'Core "{core.name}" has height/diameter {ratio:.3g}, and Corewise has no factor '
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


def conversion_steps(core: Core, dry_cubes: bool = False) -> Steps:
    """For a core with a result."""
    tested, k = core.tested or 0, factor(core, dry_cubes)
    ratio = slenderness(core) or 0
    steps = [Step("f_test", "", tested, "MPa", "Tested strength")]
    if core.load and core.diameter:
        from_load = strength_from_load(core.load, core.diameter)
        if from_load == tested:
            steps = [
                Step("F", "", core.load, "kN", "Failure load"),
                Step("A", "", 1000 * core.load / from_load, "mm²", "Cross-section", digits=5),
                Step("f_test", "1000 * F / A", tested, "MPa", "Tested strength"),
            ]
    by_geometry = not (core.factor or core.basis)
    if by_geometry and core.height and core.diameter:
        steps += [
            Step("h", "", core.height, "mm", "Height"),
            Step("d", "", core.diameter, "mm", "Diameter"),
            Step("r", "h / d", core.height / core.diameter, label="Height over diameter"),
        ]
    elif by_geometry:
        steps.append(Step("r", "", ratio, label="Height over diameter"))
    low, high = CUBE_SLENDERNESS[1], CYLINDER_SLENDERNESS[0]
    if core.factor:
        steps.append(Step("k", "", k, label="Your own factor"))
    elif by_geometry and low < ratio < high:
        formula = f"{CUBE_FACTOR} + (1 - {CUBE_FACTOR}) * (r - {low}) / ({high} - {low})"
        steps.append(Step("k", formula, k, label="Factor", source="our own interpolation"))
    elif k == 1:
        steps.append(Step("k", "", k, label="Factor for the cylinder basis"))
    elif dry_cubes:
        formula = f"{CUBE_FACTOR} * {DRY_STORAGE_FACTOR}"
        steps.append(Step("k", formula, k, label="Factor for the cube basis, stored dry"))
    else:
        steps.append(Step("k", "", k, label="Factor for the cube basis"))
    result = Step("f_c_is", "k * f_test", k * tested, "MPa", "On the cylinder basis", digits=3)
    return worked([*steps, result])
