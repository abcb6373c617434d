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
    """Return the strength in MPa from a failure load in kN and a diameter in mm."""
    return load * 1000 / (math.pi / 4 * diameter**2)


def slenderness(core: Core) -> float | None:
    """Return height over diameter, rounded so that 110/100 is 1.1 in floating point too."""
    return None if core.slenderness is None else round(core.slenderness, 9)


def cube_factor(dry_cubes: bool) -> float:
    """Return the factor from the cube basis to the cylinder basis."""
    return CUBE_FACTOR * DRY_STORAGE_FACTOR if dry_cubes else CUBE_FACTOR


def factor(core: Core, dry_cubes: bool = False) -> float:
    """Return the factor that puts this core's strength on the cylinder basis."""
    cube = cube_factor(dry_cubes)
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
    """Return the density in kg/m³, or None if mass or size is unknown."""
    if not (core.mass and core.diameter and core.height):
        return None
    return core.mass / (math.pi / 4 * core.diameter**2 * core.height) * 1e6


def convert(cores: Sequence[Core], dry_cubes: bool = False) -> pd.DataFrame:
    """Return a row per core that has a result, with its index in `cores` as the row's index."""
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
    """Return the worked steps from the test to the cylinder basis, for a core with a result."""
    tested, k = _tested_steps(core), _factor_step(core, dry_cubes)
    converted = k.value * tested[-1].value
    result = Step("f_c_is", "k * f_test", converted, "MPa", "On the cylinder basis", digits=3)
    return worked([*tested, *_slenderness_steps(core), k, result])


def _tested_steps(core: Core) -> list[Step]:
    if core.load and core.diameter and core.tested == strength_from_load(core.load, core.diameter):
        return [
            Step("F", "", core.load, "kN", "Failure load"),
            Step("A", "", math.pi / 4 * core.diameter**2, "mm²", "Cross-section", digits=5),
            Step("f_test", "1000 * F / A", core.tested, "MPa", "Tested strength"),
        ]
    return [Step("f_test", "", core.tested, "MPa", "Tested strength")]


def _slenderness_steps(core: Core) -> list[Step]:
    """Return the steps to height over diameter, if the factor goes by it."""
    if core.factor or core.basis:
        return []
    if core.height and core.diameter:
        return [
            Step("h", "", core.height, "mm", "Height"),
            Step("d", "", core.diameter, "mm", "Diameter"),
            Step("r", "h / d", core.height / core.diameter, label="Height over diameter"),
        ]
    return [Step("r", "", slenderness(core), label="Height over diameter")]


def _factor_step(core: Core, dry_cubes: bool) -> Step:
    k = factor(core, dry_cubes)
    low, high = CUBE_SLENDERNESS[1], CYLINDER_SLENDERNESS[0]
    if core.factor:
        return Step("k", "", k, label="Your own factor")
    if not core.basis and low < (slenderness(core) or 0) < high:
        formula = f"{CUBE_FACTOR} + (1 - {CUBE_FACTOR}) * (r - {low}) / ({high} - {low})"
        return Step("k", formula, k, label="Factor", source="Corewise's interpolation")
    if k == 1:
        return Step("k", "", k, label="Factor for the cylinder basis")
    if dry_cubes:
        formula = f"{CUBE_FACTOR} * {DRY_STORAGE_FACTOR}"
        return Step("k", formula, k, label="Factor for the cube basis, stored dry")
    return Step("k", "", k, label="Factor for the cube basis")
