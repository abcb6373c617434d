"""The remaining service life of an existing structure, as page and report show it."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from corewise.carbonation import examples
from corewise.carbonation.curves import Curves, curves
from corewise.carbonation.forecast import (
    HORIZON,
    USUAL_LIFE,
    Forecast,
    beta_text,
    life_text,
    share_text,
    years_text,
)
from corewise.carbonation.inputs import ExistingInputs
from corewise.carbonation.life_steps import life_steps
from corewise.carbonation.member import Inspected, Member
from corewise.carbonation.readings import Readings, summarise
from corewise.carbonation.updating import COVER_MEAN_WEIGHT, Scatter
from corewise.errors import InputError
from corewise.findings.carbonation import conditions_sentence, in_turn, member_of, target_of
from corewise.steps import Steps

BEFORE = "Before the measurements"
SOURCES = "Von Greve-Dierfeld's update"
OURS = "Our update"
MEANING = "The life ends at depassivation: the steel can then corrode, but nothing has failed."
METHOD = (
    "The model's variables are drawn at fixed Sobol points, each of which gives one front over "
    "time. An update weights every front by how well it explains the measured depths. p_f is the "
    "weighted mean chance that a front is deeper than the cover. The concrete is uncracked, and "
    "the default CO₂ allows for 50 years of growth only."
)
NO_COUNT = (
    "The number of readings is not reported, and our update needs it. Von Greve-Dierfeld's "
    "update, used instead, is usually the more favourable of the two."
)
NO_DEPTHS = (
    "This is the model alone, with an assumed climate and curing. It expected too shallow a "
    "front in all seven published field structures. Measure a few depths before you rely on it."
)


@dataclass(frozen=True, eq=False)
class RemainingLife:
    """`governing` names the forecast that the answer uses; it is empty if there is no answer.

    `service_life` is None then, and without a target. `example` is the credit of example data.
    """

    answer: str
    detail: str
    governing: str
    age: float
    target_beta: float | None
    service_life: float | None
    table: pd.DataFrame
    measurements: pd.DataFrame
    curves: Curves
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    steps: Steps
    example: str


@in_turn
def remaining_life(inputs: ExistingInputs) -> RemainingLife:
    """Raises InputError while something is not entered, or where the inputs do not fit together."""
    age = _entered_age(inputs)
    covers = summarise(inputs.covers, "Cover")
    surveys = _surveys(inputs, age)
    nominal = inputs.cover or max(float(np.mean(inputs.covers)), 1)
    member = member_of(inputs, nominal, inputs.cover_sd)
    target = target_of(inputs)
    updates, notes = _updates(inputs, member, surveys, covers)

    governing, used = next(reversed(updates.items()), (BEFORE, member))
    forecasts = {BEFORE: member.forecast}
    if isinstance(used, Inspected) and used.conflict:
        governing = ""
    else:
        forecasts |= {name: u.forecast for name, u in updates.items() if not u.conflict}
        if SOURCES in updates and SOURCES not in forecasts:
            notes.append(f"{SOURCES} is left out: too few fronts fit its narrow scatter.")
    lives = {}
    if governing and target is not None:
        lives = {name: forecast.service_life(target) for name, forecast in forecasts.items()}
    life = lives.get(governing)

    answer = "No service life is given, because the depths do not fit the model."
    if governing:
        basis = _basis(governing, bool(surveys), bool(covers))
        answer = _answer(forecasts[governing], age, target, life, basis)
    if inputs.example:
        answer = f"Example: {answer}"
    if inputs.cover is None:
        notes.append("No nominal cover is given, so the mean of the measured covers stands for it.")
    notes += [member.concrete.basis, conditions_sentence(inputs, member)]
    return RemainingLife(
        answer=answer,
        detail=_detail(governing, bool(surveys)),
        governing=governing,
        age=age,
        target_beta=target,
        service_life=life,
        table=_table(forecasts, lives, age),
        measurements=_measurements(surveys, covers, age),
        curves=curves(forecasts, governing or BEFORE, inputs, age, surveys, life),
        warnings=(
            *used.warnings,
            *([NO_COUNT] if governing == SOURCES else []),
            *([] if surveys else [NO_DEPTHS]),
            *(_at_the_steel(inputs) if life and life > age else []),
        ),
        notes=tuple(notes),
        steps=life_steps(used if governing else member, age, life, forecast=bool(governing)),
        example=examples.field_structures()[inputs.example].credit if inputs.example else "",
    )


def _entered_age(inputs: ExistingInputs) -> float:
    """The age, once all that a forecast needs is there."""
    needed = {
        "the age": inputs.age,
        "the exposure class": inputs.exposure,
        "the measured covers or the nominal cover": inputs.covers or inputs.cover,
    }
    missing = [name for name, value in needed.items() if not value]
    if missing or inputs.age is None:
        raise InputError(f"Still to enter: {', '.join(missing)}.")
    return inputs.age


def _surveys(inputs: ExistingInputs, age: float) -> list[tuple[float, Readings]]:
    surveys, then = [], inputs.earlier.age
    if earlier := summarise(inputs.earlier.depths, "Depth"):
        if then is None:
            raise InputError("Enter the structure's age at the earlier survey.")
        if then >= age:
            raise InputError(
                f"The earlier survey is dated at {years_text(then)}, but the structure's age is "
                f"{years_text(age)}. Give the age at the latest survey as its age."
            )
        surveys.append((then, earlier))
    if latest := summarise(inputs.depths, "Depth"):
        surveys.append((age, latest))
    elif inputs.summary:
        surveys.append((age, Readings(**inputs.summary.model_dump())))
    return surveys


def _at_the_steel(inputs: ExistingInputs) -> list[str]:
    """The target accepts a share of depassivated steel, so life can remain all the same."""
    deepest = max((*inputs.earlier.depths, *inputs.depths), default=0)
    if not inputs.covers or deepest < min(inputs.covers):
        return []
    return [
        f"The deepest front ({deepest:g} mm) reaches the thinnest measured cover "
        f"({min(inputs.covers):g} mm), so some steel may be depassivated already."
    ]


def _updates(
    inputs: ExistingInputs,
    member: Member,
    surveys: list[tuple[float, Readings]],
    covers: Readings | None,
) -> tuple[dict[str, Inspected], list[str]]:
    """The updates that the readings allow, the better one last, and a note on each."""
    updates, notes = {}, []
    if surveys and all(found.sd > 0 for _, found in surveys):
        updates[SOURCES] = Inspected(member, "source", covers=covers)
        notes.append(
            f"{SOURCES} treats the scatter between places as measuring error and ignores "
            "measured covers, so it can be too favourable."
        )
    elif surveys:
        notes.append(f"{SOURCES} needs at least two different depths in each survey.")
    if (surveys or covers) and all(found.n for _, found in surveys):
        scatter = Scatter(**inputs.scatter.model_dump())
        weight = 0 if inputs.cover is None else COVER_MEAN_WEIGHT
        updates[OURS] = Inspected(member, scatter=scatter, covers=covers, cover_mean_weight=weight)
        if surveys:
            notes.append(
                "Our update keeps that scatter in the forecast. It is our own extension, and its "
                "uncertainties are assumed, not calibrated."
                if SOURCES in updates
                else "Our update is our own extension; its scatter is assumed, not calibrated."
            )
    if surveys and not updates:
        raise InputError("Give the number of depth readings, or their standard deviation.")
    for age, found in surveys:
        updates = {name: update.update(age, found) for name, update in updates.items()}
    return updates, notes


def _detail(governing: str, measured: bool) -> str:
    if not governing:
        return "The charts and the table show the model alone, which the depths contradict."
    if governing == OURS and measured:
        return f"{MEANING} Our update rests on assumed scatter."
    return MEANING


def _basis(governing: str, depths: bool, covers: bool) -> str:
    if not depths:
        return "With no depth measured, and so only as a rough guide"
    if governing == OURS:
        return "By our update"
    return "By von Greve-Dierfeld's update" + (", which ignores your covers" if covers else "")


def _answer(
    forecast: Forecast, age: float, target: float | None, life: float | None, basis: str
) -> str:
    reached = f"the front is expected at {share_text(forecast.probability(age))} of the steel"
    if life is None:
        return f"{basis}, {reached}; XC1 has no target, as steel hardly corrodes in dry air."
    goal = f"the target of {target:g}"
    if life == math.inf:
        return (
            f"{basis}, more than {HORIZON - age:.0f} years of service life remain: β stays above "
            f"{goal} up to an age of {HORIZON} years."
        )
    if life <= age:
        when = "in the first year" if life < 1 else f"at an age of about {life_text(life)}"
        return f"{basis}, no service life remains: β fell below {goal} {when}. Today {reached}."
    left = _remaining(life, age)
    remain = f"about {left} of service life remain"
    if life - age < 1.5:
        remain = "about a year of service life or less remains"
    return f"{basis}, {remain}: β falls to {goal} at an age of {life_text(life)}."


def _remaining(life: float, age: float) -> str:
    if life == math.inf:
        return f"over {HORIZON - age:.0f} years"
    return "none" if life <= age else life_text(life - age)


def _table(forecasts: dict[str, Forecast], lives: dict[str, float], age: float) -> pd.DataFrame:
    later = USUAL_LIFE * (1 + age // USUAL_LIFE)
    rows = []
    for name, forecast in forecasts.items():
        row = {"Forecast": name}
        if lives:
            row["Service life"] = life_text(lives[name])
            row["Remaining"] = _remaining(lives[name], age)
        row["β now"] = beta_text(forecast.beta(age))
        row["Steel reached now"] = share_text(forecast.probability(age))
        row[f"β at {later:g} years"] = beta_text(forecast.beta(later))
        rows.append(row)
    return pd.DataFrame(rows)


def _measurements(
    surveys: list[tuple[float, Readings]], covers: Readings | None, age: float
) -> pd.DataFrame:
    measured = [("Carbonation depth", *survey) for survey in surveys]
    measured += [("Cover", age, covers)] if covers else []
    return pd.DataFrame(
        [(what, t, r.n, r.mean, np.nan if r.n == 1 else r.sd) for what, t, r in measured],
        columns=["Measured", "Age (years)", "Readings", "Mean (mm)", "Standard deviation (mm)"],
    )
