"""A region's cores in a sentence, and the conversion of one of them step by step."""

import pandas as pd

from corewise import notation
from corewise.cores import conversion
from corewise.cores.conversion import CUBE_FACTOR, CUBE_SLENDERNESS, CYLINDER_SLENDERNESS
from corewise.cores.core import Core
from corewise.steps import Step, Steps, worked


def answer(region: str, used: pd.DataFrame, excluded: int = 0) -> str:
    """`used` holds the rows of `conversion.convert` that count."""
    strengths = used["strength"]
    besides = f" ({excluded:,} more excluded)" if excluded else ""
    start = f'"{region}" has {notation.cores(len(used))}{besides}'
    if used.empty:
        return f"{start} with a result." if not excluded else f"{start}."
    if strengths.min() == strengths.max():
        return f"{start} of {strengths.min():.1f} MPa on the cylinder basis."
    return (
        f"{start}, from {strengths.min():.1f} to {strengths.max():.1f} MPa on the cylinder basis, "
        f"with a mean of {strengths.mean():.1f} MPa."
    )


def conversion_steps(core: Core, dry_cubes: bool = False) -> Steps:
    """For a core with a result."""
    tested, factor = core.tested or 0, conversion.factor(core, dry_cubes)
    ratio = conversion.slenderness(core) or 0
    steps = [Step("f_test", "", tested, "MPa", "Tested strength")]
    if core.load and core.diameter:
        from_load = conversion.strength_from_load(core.load, core.diameter)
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
        steps.append(Step("k", "", factor, label="Your own factor"))
    elif by_geometry and low < ratio < high:
        formula = f"{CUBE_FACTOR} + (1 - {CUBE_FACTOR}) * (r - {low}) / ({high} - {low})"
        steps.append(Step("k", formula, factor, label="Factor", source="our own interpolation"))
    elif factor == 1:
        steps.append(Step("k", "", factor, label="Factor for the cylinder basis"))
    elif dry_cubes:
        formula = f"{CUBE_FACTOR} * {conversion.DRY_STORAGE_FACTOR}"
        steps.append(Step("k", formula, factor, label="Factor for the cube basis, stored dry"))
    else:
        steps.append(Step("k", "", factor, label="Factor for the cube basis"))
    result = Step("f_c_is", "k * f_test", factor * tested, "MPa", "On the cylinder basis", digits=3)
    return worked([*steps, result])
