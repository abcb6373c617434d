"""How each code converts a tested core. N is height over diameter, and diameters are in mm."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass

from corewise.steps import Step

MEAN_SHARE, CORE_SHARE = 0.85, 0.75
LEAST_CORES = 3
SHORTEST = 0.95  # N = 1, with an allowance for sawing and grinding

C42_FACTORS = {1: 0.87, 1.25: 0.93, 1.5: 0.96, 1.75: 0.98, 2: 1.0}
C42_STATED_UP_TO = 40  # MPa
C42_OTHER_READING_ABOVE = 1.75
THINNEST_FACTOR = 1.06
CYLINDER_TO_CUBE = 1.25


def astm_c42(slenderness: float, diameter: float | None) -> list[Step]:
    """The factor for the length. The diameter plays no part."""
    label, nodes = "Factor for the length", list(C42_FACTORS)
    within = min(max(slenderness, nodes[0]), nodes[-1])
    if within in C42_FACTORS:
        return [Step("k_N", "", C42_FACTORS[within], "", label, "ASTM C42")]
    low, high = nodes[bisect_right(nodes, within) - 1 :][:2]
    start, end = C42_FACTORS[low], C42_FACTORS[high]
    formula = f"{start} + ({end} - {start})*(N - {low})/{high - low}"
    factor = start + (end - start) * (slenderness - low) / (high - low)
    return [Step("k_N", formula, factor, "", label, "ASTM C42")]


def is_516(slenderness: float, diameter: float | None) -> list[Step]:
    """The factors for diameter and length, and to a cube. An unknown diameter gains nothing."""
    source = "IS 516 part 4"
    if diameter is None:
        k_d, which = 1.0, "an unknown diameter"
    else:
        k_d = THINNEST_FACTOR if diameter < 70 else 1.03 if diameter <= 80 else 1.0
        which = f"a diameter of {diameter:g} mm"
    formula, k_n = ("0.11*N + 0.78", 0.11 * slenderness + 0.78) if slenderness < 2 else ("", 1.0)
    return [
        Step("k_d", "", k_d, "", f"Factor for {which}", source),
        Step("k_N", formula, k_n, "", "Factor for the length", source),
        Step("k_cube", "", CYLINDER_TO_CUBE, "", "From cylinder to cube", source),
    ]


@dataclass(frozen=True)
class Code:
    """`specified` names the strength that the cores are held against."""

    name: str
    conversion: str
    specified: str
    factors: Callable[[float, float | None], list[Step]]


CODES = {
    "aci318": Code("ACI 318", "ASTM C42", "f′c", astm_c42),
    "is456": Code("IS 456", "IS 516", "the cube grade", is_516),
}
