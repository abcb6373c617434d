"""The remaining service life of an existing structure, by each forecast that its readings allow."""

from dataclasses import dataclass

import numpy as np

from corewise import remarks
from corewise.carbonation import cover_update
from corewise.carbonation.curves import Curves, curves
from corewise.carbonation.forecast import USUAL_LIFE, Forecast
from corewise.carbonation.from_inputs import member_of, target_of
from corewise.carbonation.inputs import ExistingInputs
from corewise.carbonation.life_steps import life_steps, model_depth_steps
from corewise.carbonation.member import Inspected, Member
from corewise.carbonation.queueing import one_at_a_time
from corewise.carbonation.readings import Readings, summarise
from corewise.carbonation.updating import Scatter, Survey
from corewise.carbonation.wording import years_text
from corewise.errors import InputError
from corewise.remarks import Remark
from corewise.steps import Steps

# The names of the forecasts. The last one that the readings allow governs.
MODEL_ALONE = "Before the measurements"
SOURCE_UPDATE = "Von Greve-Dierfeld's update"
OWN_UPDATE = "Corewise's update"

_NO_COUNT = remarks.caution(
    "number-of-readings-unknown",
    f"{OWN_UPDATE} needs the number of readings, so von Greve-Dierfeld's is used. That is usually "
    "the more favourable of the two. Enter the number if you can find it.",
)
_NO_DEPTHS = remarks.caution(
    "no-depths-measured",
    "This is the model alone, with an assumed climate and curing. It expected too shallow a "
    "front in all seven published field structures. Measure a few depths before you rely on it.",
)
_SOURCE_UPDATE_BASIS = remarks.basis(
    "source-update",
    f"{SOURCE_UPDATE} treats the scatter between locations as measuring error and ignores measured "
    "covers, so it can be too favourable. It needs two different depths in each survey, and is "
    "left out if too few fronts fit them.",
)
_OWN_UPDATE_BASIS = remarks.basis(
    "own-update",
    f"{OWN_UPDATE} of the carbonation forecast is its own extension. It keeps the scatter between "
    "locations in the forecast, and uses measured covers. Its uncertainties are assumed, not "
    "calibrated.",
)


@dataclass(frozen=True)
class Outcome:
    """What one forecast gives. `service_life` is None without a target or a usable forecast."""

    service_life: float | None
    probability_now: float
    beta_now: float
    beta_later: float


@dataclass(frozen=True, eq=False)
class RemainingLife:
    """The forecasts for one face. It holds no sampled points, so that it can be cached.

    `outcomes` go by the forecast's name, and `governing` names the one that gives the answer. If
    the depths contradict the model, `governing` is None and only the model alone has an outcome.
    `later` is the age of `Outcome.beta_later`.
    """

    inputs: ExistingInputs
    member: Member
    age: float
    later: float
    target_beta: float | None
    surveys: tuple[Survey, ...]
    covers: Readings | None
    outcomes: dict[str, Outcome]
    governing: str | None
    curves: Curves
    notes: tuple[Remark, ...]
    steps: Steps

    @property
    def service_life(self) -> float | None:
        """The age at which the governing forecast falls to the target, if there are both."""
        return self.outcomes[self.governing].service_life if self.governing else None


@one_at_a_time
def remaining_life(inputs: ExistingInputs) -> RemainingLife:
    """Forecast the service life. Raise InputError if inputs are missing or do not fit together."""
    age = _age_if_complete(inputs)
    later = USUAL_LIFE * (1 + age // USUAL_LIFE)
    surveys, covers = _surveys(inputs, age), summarise(inputs.covers, "Cover")
    nominal_cover = inputs.cover or max(float(np.mean(inputs.covers)), 1)
    member, target = member_of(inputs, nominal_cover, inputs.cover_sd), target_of(inputs)

    updates = _updates(inputs, member, surveys, covers)
    best_name = next(reversed(updates), MODEL_ALONE)
    best: Member | Inspected = updates.get(best_name, member)
    forecasts = {MODEL_ALONE: member.forecast}
    if isinstance(best, Inspected) and best.conflict:
        governing, life = None, None
        outcomes = {MODEL_ALONE: _outcome(member.forecast, age, later, target=None)}
        steps = model_depth_steps(member, age)
    else:
        forecasts |= {name: each.forecast for name, each in updates.items() if not each.conflict}
        outcomes = {name: _outcome(each, age, later, target) for name, each in forecasts.items()}
        governing, life = best_name, outcomes[best_name].service_life
        steps = life_steps(best, age, life)

    notes = [*best.warnings, *_notes_on_forecast(governing, has_depths=bool(surveys))]
    if life and life > age:
        notes += _front_at_steel_cautions(inputs)
    return RemainingLife(
        inputs=inputs,
        member=member,
        age=age,
        later=later,
        target_beta=target,
        surveys=surveys,
        covers=covers,
        outcomes=outcomes,
        governing=governing,
        curves=curves(forecasts, governing or MODEL_ALONE, inputs, age, surveys, life),
        notes=tuple(notes),
        steps=steps,
    )


def _age_if_complete(inputs: ExistingInputs) -> float:
    """Return the age, or raise InputError with all that a forecast still needs."""
    needed = {
        "the age": inputs.age,
        "the exposure class": inputs.exposure,
        "the measured covers or the nominal cover": inputs.covers or inputs.cover,
    }
    missing = [name for name, value in needed.items() if not value]
    if missing or inputs.age is None:
        raise InputError(f"Still to enter: {', '.join(missing)}.")
    return inputs.age


def _surveys(inputs: ExistingInputs, age: float) -> tuple[Survey, ...]:
    """Return the surveys that have depths, the earlier one first."""
    surveys = []
    if earlier := summarise(inputs.earlier.depths, "Depth"):
        age_then = inputs.earlier.age
        if age_then is None:
            raise InputError("Enter the structure's age at the earlier survey.")
        if age_then >= age:
            raise InputError(
                f"The earlier survey is dated at {years_text(age_then)}, but the structure's age "
                f"is {years_text(age)}. Give the age at the latest survey as its age."
            )
        surveys.append(Survey(age_then, earlier))
    if latest := summarise(inputs.depths, "Depth"):
        surveys.append(Survey(age, latest))
    elif inputs.summary:
        surveys.append(Survey(age, Readings(**inputs.summary.model_dump())))
    return tuple(surveys)


def _updates(
    inputs: ExistingInputs, member: Member, surveys: tuple[Survey, ...], covers: Readings | None
) -> dict[str, Inspected]:
    """Return the updates that the readings allow, by name, with the preferred one last."""
    updates = {}
    if surveys and all(survey.depths.sd > 0 for survey in surveys):
        updates[SOURCE_UPDATE] = Inspected(member, "source", surveys=surveys, covers=covers)
    if (surveys or covers) and all(survey.depths.n for survey in surveys):
        updates[OWN_UPDATE] = Inspected(
            member,
            scatter=Scatter(**inputs.scatter.model_dump()),
            surveys=surveys,
            covers=covers,
            # Without a drawing, the readings alone set the mean cover.
            cover_mean_weight=0 if inputs.cover is None else cover_update.MEAN_WEIGHT,
        )
    if surveys and not updates:
        raise InputError("Give the number of depth readings, or their standard deviation.")
    return updates


def _outcome(forecast: Forecast, age: float, later: float, target: float | None) -> Outcome:
    return Outcome(
        service_life=None if target is None else forecast.service_life(target),
        probability_now=forecast.probability(age),
        beta_now=forecast.beta(age),
        beta_later=forecast.beta(later),
    )


def _notes_on_forecast(governing: str | None, has_depths: bool) -> list[Remark]:
    notes = [_SOURCE_UPDATE_BASIS if has_depths else _NO_DEPTHS]
    if governing == SOURCE_UPDATE:
        notes.append(_NO_COUNT)
    if governing == OWN_UPDATE:
        notes.append(_OWN_UPDATE_BASIS)
    return notes


def _front_at_steel_cautions(inputs: ExistingInputs) -> list[Remark]:
    """Return a caution if a measured front reaches a measured cover.

    The target accepts a share of depassivated steel, so life can remain all the same.
    """
    deepest = max((*inputs.earlier.depths, *inputs.depths), default=0)
    if not inputs.covers or deepest < min(inputs.covers):
        return []
    text = (
        f"The deepest front ({deepest:g} mm) reaches the thinnest measured cover "
        f"({min(inputs.covers):g} mm), so some steel may be depassivated already. Look at it there."
    )
    return [remarks.caution("front-at-steel", text)]
