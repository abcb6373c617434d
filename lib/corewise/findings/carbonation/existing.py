"""The remaining service life of an existing structure, as page and report show it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd

from corewise.carbonation import examples
from corewise.carbonation.curves import Curves, curves
from corewise.carbonation.forecast import (
    HORIZON,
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
from corewise.findings.carbonation import conditions_sentence, member_of, target_of
from corewise.steps import Steps

BEFORE = "Before the measurements"
SOURCES = "Source's update"
OURS = "Our update"
MEANING = "The life ends at depassivation: the steel can then corrode, but nothing has failed."
METHOD = (
    "The model's variables are drawn at fixed Sobol points, each of which gives one front over "
    "time. An update weights every front by how well it explains the measured depths. p_f is the "
    "weighted mean chance that a front is deeper than the cover. The concrete is uncracked, and "
    "the default CO₂ allows for 50 years of growth only."
)
NO_COUNT = (
    "The number of readings is not reported, and our update needs it. The source's update, used "
    "instead, is usually the more favourable of the two."
)
COMPARED_AGE = 50


@dataclass(frozen=True, eq=False)
class RemainingLife:
    """`headline` names the forecast that the answer uses; it is empty if there is no answer.

    `service_life` is None then, and without a target. `example` is the credit of example data.
    """

    answer: str
    detail: str
    headline: str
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


@lru_cache(maxsize=32)
def remaining_life(inputs: ExistingInputs) -> RemainingLife:
    """Raises InputError while the cover is unknown, or where the inputs do not fit together."""
    covers = summarise(inputs.covers, "Cover")
    surveys = _surveys(inputs)
    member = member_of(inputs, _nominal_cover(inputs, covers), inputs.cover_sd)
    target = target_of(inputs)
    updates, notes = _updates(inputs, member, surveys, covers)

    headline, used = next(reversed(updates.items()), (BEFORE, member))
    forecasts = {BEFORE: member.forecast}
    if isinstance(used, Inspected) and used.conflict:
        headline = ""
    else:
        forecasts |= {name: u.forecast for name, u in updates.items() if not u.conflict}
        if SOURCES in updates and SOURCES not in forecasts:
            notes.append("The source's update is left out: too few fronts fit its narrow scatter.")
    lives = {}
    if headline and target is not None:
        lives = {name: forecast.service_life(target) for name, forecast in forecasts.items()}
    life = lives.get(headline)

    answer = "No service life is given, because the depths do not fit the model."
    if headline:
        answer = _answer(forecasts[headline], inputs.age, target, life, _basis(headline, surveys))
    if inputs.example:
        answer = f"Example: {answer}"
    if inputs.cover is None:
        notes.append("No nominal cover is given, so the mean of the measured covers stands for it.")
    notes += [member.concrete.basis, conditions_sentence(inputs.exposure, member)]
    return RemainingLife(
        answer=answer,
        detail=_detail(headline, bool(surveys), member),
        headline=headline,
        age=inputs.age,
        target_beta=target,
        service_life=life,
        table=_table(forecasts, lives, inputs.age),
        measurements=_measurements(surveys, covers, inputs.age),
        curves=curves(forecasts, headline or BEFORE, inputs, surveys, life),
        warnings=(*used.warnings, *([NO_COUNT] if headline == SOURCES else [])),
        notes=tuple(notes),
        steps=life_steps(used if headline else member, inputs.age, life, forecast=bool(headline)),
        example=examples.field_structures()[inputs.example].credit if inputs.example else "",
    )


def _nominal_cover(inputs: ExistingInputs, covers: Readings | None) -> float:
    if inputs.cover is not None:
        return inputs.cover
    if covers is None:
        raise InputError("Enter the measured covers, or the nominal cover from the drawings.")
    return max(covers.mean, 1)


def _surveys(inputs: ExistingInputs) -> list[tuple[float, Readings]]:
    earlier, latest = summarise(inputs.earlier.depths, "Depth"), summarise(inputs.depths, "Depth")
    if earlier and inputs.earlier.age >= inputs.age:
        raise InputError(
            f"The earlier survey is dated at {years_text(inputs.earlier.age)}, but the structure's "
            f"age is {years_text(inputs.age)}. Give the age at the latest survey as its age."
        )
    if latest is None and inputs.summary:
        latest = Readings(**inputs.summary.model_dump())
    surveys = (inputs.earlier.age, earlier), (inputs.age, latest)
    return [(age, found) for age, found in surveys if found]


def _updates(
    inputs: ExistingInputs,
    member: Member,
    surveys: list[tuple[float, Readings]],
    covers: Readings | None,
) -> tuple[dict[str, Inspected], list[str]]:
    """The updates that the readings allow, the better one last, and a note on each."""
    updates, notes = {}, []
    if surveys and all(found.sd > 0 for _, found in surveys):
        updates[SOURCES] = Inspected(member, "source")
        notes.append(
            "The source's update treats the scatter between places as measuring error and ignores "
            "measured covers, so it can be too favourable."
        )
    elif surveys:
        notes.append("The source's update needs at least two different depths in each survey.")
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


def _detail(headline: str, measured: bool, member: Member) -> str:
    if not headline:
        return "The charts and the table show the model alone, which the depths contradict."
    if headline == OURS and measured:
        return f"{MEANING} Our update rests on assumed scatter."
    if not measured and len(member.concrete.mixes) > 1:
        return f"{MEANING} The mix is not fully known, so a few depths would tell much."
    return MEANING


def _basis(headline: str, surveys: list[tuple[float, Readings]]) -> str:
    if not surveys:
        return "With no depth measured"
    return "By our update" if headline == OURS else "By the source's update"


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
    later = COMPARED_AGE * (1 + age // COMPARED_AGE)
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
