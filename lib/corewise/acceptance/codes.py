"""How each code converts a tested core. N is height over diameter, and diameters are in mm."""

from bisect import bisect_right
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from corewise.cores.conversion import CUBE_FACTOR
from corewise.steps import Step

# Both codes ask for these shares of the specified strength: in the mean, and in every core.
MEAN_SHARE, CORE_SHARE = 0.85, 0.75
MIN_CORES = 3
MIN_SLENDERNESS = 0.95  # N = 1, with an allowance for sawing and grinding

C42_FACTORS = {1: 0.87, 1.25: 0.93, 1.5: 0.96, 1.75: 0.98, 2: 1.0}  # by N
C42_STATED_UP_TO = 40  # MPa
C42_OTHER_READING_ABOVE = 1.75  # some take no factor above this N
IS516_UNDER_70_MM, IS516_UP_TO_80_MM = 1.06, 1.03
CYLINDER_TO_CUBE = 1.25


def astm_c42(slenderness: float, diameter: float | None) -> list[Step]:
    """Return the factor of ASTM C42 for the length. The diameter plays no part."""
    label, source = "Factor for the length", "ASTM C42"
    tabulated = list(C42_FACTORS)
    n = min(max(slenderness, tabulated[0]), tabulated[-1])
    if n in C42_FACTORS:
        return [Step("k_N", "", C42_FACTORS[n], "", label, source)]
    above = bisect_right(tabulated, n)
    low, high = tabulated[above - 1], tabulated[above]
    start, end = C42_FACTORS[low], C42_FACTORS[high]
    formula = f"{start} + ({end} - {start})*(N - {low})/{high - low}"
    factor = start + (end - start) * (n - low) / (high - low)
    return [Step("k_N", formula, factor, "", label, source)]


def is_516(slenderness: float, diameter: float | None) -> list[Step]:
    """Return the factors of IS 516 for the diameter, for the length, and to a cube."""
    source = "IS 516 part 4"
    size = "an unknown diameter" if diameter is None else f"a diameter of {diameter:g} mm"
    if slenderness < 2:
        formula, k_n = "0.11*N + 0.78", 0.11 * slenderness + 0.78
    else:
        formula, k_n = "", 1.0
    return [
        Step("k_d", "", _is_516_diameter_factor(diameter), "", f"Factor for {size}", source),
        Step("k_N", formula, k_n, "", "Factor for the length", source),
        Step("k_cube", "", CYLINDER_TO_CUBE, "", "From cylinder to cube", source),
    ]


def _is_516_diameter_factor(diameter: float | None) -> float:
    if diameter is None or diameter > 80:
        return 1.0
    return IS516_UNDER_70_MM if diameter < 70 else IS516_UP_TO_80_MM


@dataclass(frozen=True)
class Code:
    """A code's acceptance rule.

    `conversion` names the standard whose `factors` convert a tested core. `specified` is the short
    name of the strength that the cores must meet, and `specified_title` its full name. That
    strength is on the code's `basis`, to which `from_basis` converts a strength on either basis.
    """

    name: str
    conversion: str
    factors: Callable[[float, float | None], list[Step]]
    specified: str
    specified_title: str
    basis: str
    from_basis: Mapping[str, float] = field(hash=False)


CODES = {
    "aci318": Code(
        name="ACI 318",
        conversion="ASTM C42",
        factors=astm_c42,
        specified="f′c",
        specified_title="Specified cylinder strength f′c",
        basis="cylinder",
        from_basis={"cylinder": 1.0, "cube": CUBE_FACTOR},
    ),
    "is456": Code(
        name="IS 456",
        conversion="IS 516",
        factors=is_516,
        specified="the cube grade",
        specified_title="Specified cube grade",
        basis="cube",
        from_basis={"cylinder": CYLINDER_TO_CUBE, "cube": 1.0},
    ),
}
