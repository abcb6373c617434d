"""Acceptance: cases worked by hand, and a laboratory's published example."""

from pathlib import Path

import corewise as cw
from corewise import acceptance
from corewise.acceptance.units import UNITS
from corewise.cores.conversion import strength_from_load
from tests.reference import Row, Section

SHORT_CORES = Path(__file__).parents[1] / "acceptance" / "data" / "short_cores_psi.csv"
PSI = UNITS["psi"]


def sections():
    cores = cw.Project.from_table(cw.read_cores(SHORT_CORES)).cores
    tested, ratios = [core.tested for core in cores], [core.slenderness for core in cores]
    short = acceptance.check(tested, 4000 * PSI, h_over_d=ratios)
    near = acceptance.check([4000 * PSI, 4100 * PSI, 4130 * PSI], 4800 * PSI)
    load = strength_from_load(210, 94)
    indian = acceptance.check([load], 30, "is456", h_over_d=150 / 94, diameter=94)
    by_hand = zip(ratios, ["3149", "3236", "3754", "3675", "3560"], short.strengths, strict=True)
    rows = [
        *(Row(f"ASTM C42, height/diameter {n:g} (psi)", r, x / PSI, 0.5) for n, r, x in by_hand),
        Row("Their mean (psi)", "3475", short.mean / PSI, 0.5),
        Row("4000, 4100 and 4130 psi against 4800 (%)", "84.9", near.mean / PSI / 48, 0.05),
        Row("210 kN on 94 × 150 mm, as tested (MPa)", "30.26", load, 0.005),
        Row("By IS 516, as a cylinder (MPa)", "28.91", indian.mean / 1.25, 0.005),
        Row("By IS 516, as a cube (MPa)", "36.14", indian.mean, 0.005),
    ]
    text = "The cores in psi are made up. The IS 516 case is a laboratory's published example."
    return [Section("Acceptance", text, rows)]
