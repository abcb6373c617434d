"""The cover for a repair or a new member, in sentences and tables."""

import pandas as pd
from scipy import special

from corewise.carbonation.characteristic import depth_factors
from corewise.carbonation.design import CoverDesign
from corewise.carbonation.forecast import HIGHEST_SHOWN_BETA
from corewise.carbonation.wording import beta_text, share_text, years_text

FORMATS = {"Nominal cover (mm)": ".1f", "Minimum cover (mm)": ".1f", "Partial factor": ".2f"}


def answer(design: CoverDesign) -> str:
    """Give the probabilistic cover, and that by partial factor with its β."""
    inputs, by_factor = design.inputs, design.partial_factor
    needed = (
        f"β = {design.target_beta:g} after {years_text(inputs.years)} in {inputs.exposure} needs a "
        f"nominal cover of {design.probabilistic.c_nom:.1f} mm"
    )
    if by_factor is None:
        return f"{needed}."
    equals = "= " if abs(by_factor.beta) <= HIGHEST_SHOWN_BETA else ""
    beta = f"β {equals}{beta_text(by_factor.beta)}"
    return f"{needed}; the partial factor gives {by_factor.c_nom:.1f} mm and {beta}."


def detail(design: CoverDesign) -> str:
    """Say what the target means, and whose rule the partial factor is."""
    share = share_text(float(special.ndtr(-design.target_beta)))
    if design.partial_factor:
        factor = "The partial factor is a research proposal."
    else:
        factor = "There is no partial factor for this target."
    return (
        f"The front is then expected at {share} of the steel, where corrosion can begin. "
        f"Bond and fire may need more cover. {factor}"
    )


def table(design: CoverDesign) -> pd.DataFrame:
    """Tabulate the cover by each method, the probabilistic one first."""
    covers = {"Fully probabilistic": design.probabilistic, "Partial factor": design.partial_factor}
    rows = []
    for method, cover in covers.items():
        if cover is None:
            continue
        minimum, factor = None, None
        if cover.has_minimum:
            minimum = round(cover.c_nom - design.inputs.allowance, 1)
            factor = round(cover.gamma_f, 2)
        rows.append((method, round(cover.c_nom, 1), minimum, factor, beta_text(cover.beta)))
    return pd.DataFrame(rows, columns=["Method", *FORMATS, "β reached"])


def chain(design: CoverDesign) -> pd.DataFrame:
    """Tabulate the nomogram's steps from the laboratory rate to the nominal cover.

    The columns are step, operation, the value before and after it, and the unit.
    """
    cover = design.partial_factor or design.probabilistic
    factors = depth_factors(design.member, design.inputs.years)
    if cover.has_minimum:
        factors["Partial factor"] = cover.gamma_f

    (first_step, value), *further = factors.items()
    unit = "mm/√year"
    rows = [(first_step, "", 0.0, value, unit)]
    for step, factor in further:
        if step == "Service life":
            unit = "mm"
        rows.append((step, f"× {factor:.2f}", value, value * factor, unit))
        value *= factor
    if cover.has_minimum:
        rows.append(("Allowance", f"+ {design.inputs.allowance} mm", value, cover.c_nom, unit))
    return pd.DataFrame(rows, columns=["step", "operation", "before", "after", "unit"])
