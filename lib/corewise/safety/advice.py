"""What an assessment says in words: the answer, the gain, and the conditions attached."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from scipy.special import chdtri

from corewise.safety import factors, routes
from corewise.safety.routes import ROUTES, SPECIMEN_TO_STRUCTURE
from corewise.safety.target import BETA_NEW

if TYPE_CHECKING:
    from corewise.safety.assessment import Assessment

FEW_SPECIMENS = 15
CONDITIONS = (
    "The methods of fib Bulletin 80 hold only for a structure without damage, and a target below "
    "that for new structures needs the consent of the building authority."
)
NEW = factors.MATERIALS["concrete"]


def answer(result: Assessment) -> str:
    route = result.inputs.route
    if not result.concrete:
        return "There is no assessment value for the concrete of this region yet."
    gamma = result.concrete[route].gamma
    if result.fca is None:
        return f"The {ROUTES[route].lower()} gives no assessment value for this concrete."
    steel = "" if result.fya is None else f" and f_ya = {result.fya:.1f} MPa for the steel"
    basis = {
        "code": f"γ_c = {gamma:g} as for new structures, times {SPECIMEN_TO_STRUCTURE} for cores",
        "own": f"your own γ_c = {gamma:g}",
    }.get(route, f"{ROUTES[route].lower()}, γ_c = {gamma:.2f} at β = {result.target.beta:.2f}")
    return f"Put f_ca = {result.fca:.1f} MPa into your check for the concrete ({basis}){steel}."


def gain(result: Assessment) -> str:
    """Against design without cores. What a lower target gives is not credited to the tests."""
    inputs, fck, fca = result.inputs, result.fck, result.fca
    if fck is None or fca is None:
        return ""
    without = inputs.alpha_cc * (inputs.documented_fck or fck) / NEW.gamma_new
    source = (
        f"the documented f_ck = {inputs.documented_fck:g} MPa gives without cores"
        if inputs.documented_fck
        else f"f_ck = {fck:.1f} MPa would give without cores"
    )
    percent = round(100 * (fca / without - 1))
    change = (
        f"{abs(percent)} % {'more' if percent > 0 else 'less'} than" if percent else "level with"
    )
    text = (
        f"f_ca replaces f_cd and includes α_cc = {inputs.alpha_cc:g}. "
        f"It is {change} the {without:.1f} MPa that {source}."
    )
    if inputs.route in factors.NAMES and result.target.beta < BETA_NEW:
        cov = result.scatter["concrete"].used
        usual = routes.concrete(inputs, inputs.route, BETA_NEW, cov, fck).strength
        if usual is not None:
            text += (
                f" The tests alone lead to {usual:.1f} MPa; the rest comes from lowering β "
                f"from {BETA_NEW}."
            )
    return text


def notes(result: Assessment) -> tuple[str, ...]:
    route = result.inputs.route
    found = list(result.problems.values())
    for values in (result.concrete, result.steel):
        found += values[route].notes if values else ()
    for series in (result.bars, result.splitting):
        found += series.notes if series else ()
    if route in factors.NAMES:
        found += [CONDITIONS, *_poor_scatter(result)]
    elif route == "own":
        found.append(
            f"Your factor is taken as it is, without the {SPECIMEN_TO_STRUCTURE} for cores: a "
            "modified factor, such as one from the DBV guide, already contains it. The target β "
            "does not enter."
        )
    else:
        found += _code_factor_doubts(result)
    return tuple(dict.fromkeys(found))


def remarks(result: Assessment) -> tuple[str, ...]:
    found = [CONDITIONS, *_poor_scatter(result)]
    for material, scatter in result.scatter.items():
        if scatter.used > scatter.measured:
            found.append(
                f"The {material} has V = {scatter.measured:.3f}; the factors use the least value, "
                f"{scatter.used:g}."
            )
    for value in (*result.concrete.values(), *result.steel.values()):
        found += value.notes
    said = result.notes
    return tuple(text for text in dict.fromkeys(found) if text not in said)


def table_remark(result: Assessment, route: str) -> str:
    parts = ["chosen"] if route == result.inputs.route else []
    if route == "code" and result.concrete:
        parts.append(f"γ_c times {SPECIMEN_TO_STRUCTURE} for cores")
    for material, values in (("concrete", result.concrete), ("steel", result.steel)):
        if values and values[route].gamma is None:
            parts.append(f"out of range for the {material}")
    return "; ".join(parts)


def _poor_scatter(result: Assessment) -> list[str]:
    found = []
    for material, scatter in result.scatter.items():
        if scatter.n >= FEW_SPECIMENS:
            continue
        # The 95 % confidence limit of a normal standard deviation.
        upper = scatter.measured * math.sqrt((scatter.n - 1) / chdtri(scatter.n - 1, 0.95))
        limit = f", and the true one may be as high as {upper:.2f}" if upper > scatter.used else ""
        found.append(
            f"{scatter.n} specimens give only a rough V for the {material}: the modified factors "
            f"use {scatter.used:.2f}{limit}."
        )
    return found


def _code_factor_doubts(result: Assessment) -> list[str]:
    found = []
    beta = result.target.beta
    if beta > BETA_NEW:
        found.append(
            f"The factors for new structures are set for β = {BETA_NEW} and do not by themselves "
            f"reach your target of {beta:.2f}. Choose one of the two methods that follow it."
        )
    elif beta < BETA_NEW:
        found.append(
            f"The factors for new structures stay at β = {BETA_NEW}. To use your target of "
            f"{beta:.2f}, choose one of the two methods that follow it."
        )
    scatter = result.scatter.get("concrete")
    if scatter and round(scatter.used, 2) > NEW.cov_new:
        found.append(
            f"This concrete scatters more (V = {scatter.used:.2f}) than the {NEW.cov_new} that "
            f"γ_c = {NEW.gamma_new} allows for. Compare the modified factors, which follow V."
        )
    return found
