"""The cover for a repair or a new member: fully probabilistic, and by partial factor."""

import itertools
import operator
from dataclasses import dataclass, replace

import pandas as pd
from scipy import special

from corewise.carbonation import model
from corewise.carbonation.characteristic import characteristic_depth, depth_steps, factors
from corewise.carbonation.forecast import beta_text, share_text, years_text
from corewise.carbonation.inputs import DesignInputs
from corewise.carbonation.member import Member
from corewise.carbonation.tables import SOURCE
from corewise.errors import InputError
from corewise.findings.carbonation import conditions_sentence, in_turn, member_of, target_of
from corewise.steps import Step, Steps, worked

COVER_SD = {5: 3.0, 10: 6.0, 15: 9.0}  # by allowance Δc, Table 13
CALIBRATED_ALLOWANCE = 15
CALIBRATED_C_MIN = 10
CALIBRATED_C_NOM = 60
PROBABILISTIC = "Fully probabilistic"
PARTIAL_FACTOR = "Partial factor"
COVER_FORMATS = {"Nominal cover (mm)": ".1f", "Minimum cover (mm)": ".1f", "Partial factor": ".2f"}


@dataclass(frozen=True)
class Cover:
    """A nominal cover in mm, the γ_f that gives it, and the β that it reaches."""

    c_nom: float
    gamma_f: float
    beta: float


@dataclass(frozen=True, eq=False)
class CoverDesign:
    """`partial_factor` is None for a target to which no factor was calibrated.

    `chain` is the nomogram: step, operation, before, after, unit.
    """

    answer: str
    detail: str
    target_beta: float
    probabilistic: Cover
    partial_factor: Cover | None
    table: pd.DataFrame
    chain: pd.DataFrame
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    steps: Steps


def partial_factor(target_beta: float) -> float | None:
    """γ_f of Table 24."""
    calibrated = {c.target_beta: c.gamma_f for c in model.exposure_classes().values()}
    return calibrated.get(target_beta)


@in_turn
def design_cover(inputs: DesignInputs) -> CoverDesign:
    """Raises InputError for XC1 without a target, and for a mix outside the known rates."""
    target, years, allowance = target_of(inputs), inputs.years, inputs.allowance
    if target is None:
        raise InputError(
            "XC1 has no target β, as steel hardly corrodes in dry air, so carbonation asks for no "
            "cover. Bond and fire still do. Enter a target β to design for one all the same."
        )
    cover_sd = COVER_SD[allowance] if inputs.cover_sd is None else inputs.cover_sd
    member = member_of(inputs, allowance, cover_sd)
    x_k = characteristic_depth(member, years)

    def reached(c_nom: float) -> Cover:
        beta = replace(member.forecast, cover=c_nom).beta(years)
        return Cover(c_nom, (c_nom - allowance) / x_k, beta)

    needed = reached(member.required_cover(years, target))
    gamma_f = partial_factor(target)
    simple = None if gamma_f is None else reached(gamma_f * x_k + allowance)
    covers = {PROBABILISTIC: needed} | ({PARTIAL_FACTOR: simple} if simple else {})

    answer = (
        f"β = {target:g} after {years_text(years)} in {inputs.exposure} needs a nominal cover of "
        f"{needed.c_nom:.1f} mm"
    )
    if simple:
        answer += f"; the partial factor gives {simple.c_nom:.1f} mm and β {_equals(simple.beta)}"
    share = share_text(float(special.ndtr(-target)))
    detail = (
        f"The front is then expected at {share} of the steel, where corrosion can begin. "
        "Bond and fire may need more cover."
    )
    notes = [
        f"The partial factor is a research proposal by {SOURCE}, not a code's rule."
        if simple
        else "Partial factors are calibrated for a target β of 0.5 and 1.5 only.",
        member.concrete.basis,
        conditions_sentence(inputs, member),
    ]
    return CoverDesign(
        answer=f"{answer}.",
        detail=detail,
        target_beta=target,
        probabilistic=needed,
        partial_factor=simple,
        table=_table(covers, allowance),
        chain=_chain(member, inputs, simple or needed),
        warnings=(
            *_shortfall(simple, target, inputs, member),
            *replace(member, cover=min(needed.c_nom, 1000)).warnings,
        ),
        notes=tuple(notes),
        steps=_steps(member, inputs, needed, simple),
    )


def _equals(beta: float) -> str:
    text = beta_text(beta)
    return text if text[0] in "<>" else f"= {text}"


def _shortfall(
    simple: Cover | None, target: float, inputs: DesignInputs, member: Member
) -> list[str]:
    """One sentence if the partial factor misses the target or is used outside its calibration."""
    if simple is None:
        return []
    outside = []
    if (inputs.allowance, member.cover_sd) != (
        CALIBRATED_ALLOWANCE,
        COVER_SD[CALIBRATED_ALLOWANCE],
    ):
        outside.append(
            f"an allowance of {CALIBRATED_ALLOWANCE} mm with a standard deviation of "
            f"{COVER_SD[CALIBRATED_ALLOWANCE]:g} mm"
        )
    if simple.c_nom - inputs.allowance < CALIBRATED_C_MIN or simple.c_nom > CALIBRATED_C_NOM:
        outside.append(f"c_min from {CALIBRATED_C_MIN} mm and c_nom up to {CALIBRATED_C_NOM} mm")
    if len(member.concrete.mixes) > 1:
        outside.append("one known mix")
    parts = [f"was calibrated only for {', and for '.join(outside)}"] if outside else []
    if round(simple.beta, 2) < target:
        parts.insert(0, "misses the target here")
    if not parts:
        return []
    return [f"The partial factor {'. It '.join(parts)}. Use the probabilistic cover."]


def _table(covers: dict[str, Cover], allowance: float) -> pd.DataFrame:
    # Where the allowance alone is more than enough, there is no c_min and no factor to give.
    return pd.DataFrame(
        {
            "Method": name,
            "Nominal cover (mm)": round(cover.c_nom, 1),
            "Minimum cover (mm)": round(cover.c_nom - allowance, 1) if cover.gamma_f > 0 else None,
            "Partial factor": round(cover.gamma_f, 2) if cover.gamma_f > 0 else None,
            "β reached": beta_text(cover.beta),
        }
        for name, cover in covers.items()
    )


def _chain(member: Member, inputs: DesignInputs, cover: Cover) -> pd.DataFrame:
    links = factors(member, inputs.years)
    if cover.gamma_f > 0:
        links["Partial factor"] = cover.gamma_f
    after = list(itertools.accumulate(links.values(), operator.mul))
    rates = list(links).index("Service life")
    chain = pd.DataFrame(
        {
            "step": list(links),
            "operation": ["", *(f"× {factor:.2f}" for factor in list(links.values())[1:])],
            "before": [0, *after[:-1]],
            "after": after,
            "unit": ["mm/√year" if i < rates else "mm" for i in range(len(links))],
        }
    )
    if cover.gamma_f > 0:
        last = ["Allowance", f"+ {inputs.allowance} mm", after[-1], cover.c_nom, "mm"]
        chain.loc[len(chain)] = last
    return chain


def _steps(member: Member, inputs: DesignInputs, needed: Cover, simple: Cover | None) -> Steps:
    steps = [
        *depth_steps(member, inputs.years, "t_SL", "Design service life"),
        Step("Delta_c", "", inputs.allowance, "mm", "Allowance for deviations"),
        Step("sigma_a", "", member.cover_sd, "mm", "Standard deviation of the cover"),
    ]
    if simple:
        c_min = simple.c_nom - inputs.allowance
        steps += [
            Step("gamma_f", "", round(simple.gamma_f, 2), "", "Partial factor", "Table 24"),
            Step("c_min", "gamma_f*x_k", c_min, "mm", "Minimum cover", "Eqs. 22–31"),
            Step("c_nom", "c_min + Delta_c", simple.c_nom, "mm", "Nominal cover"),
            Step("beta", "", simple.beta, "", "β of that cover, from the sample", digits=3),
        ]
    label = "Nominal cover at the target β, by root finding on the sample"
    steps.append(Step("c_req", "", needed.c_nom, "mm", label, "Eq. 4"))
    if needed.gamma_f > 0:
        label = "Partial factor that would give it"
        steps.append(
            Step("gamma_req", "(c_req - Delta_c)/x_k", needed.gamma_f, "", label, digits=3)
        )
    return worked(steps)
