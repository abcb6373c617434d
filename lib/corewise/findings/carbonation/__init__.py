"""From what the user entered to a member and its target."""

from corewise.carbonation import model
from corewise.carbonation.concrete import Concrete
from corewise.carbonation.inputs import DesignInputs, ExistingInputs
from corewise.carbonation.member import Member


def member_of(inputs: ExistingInputs | DesignInputs, cover: float, cover_sd: float) -> Member:
    return Member.from_exposure(
        inputs.exposure,
        concrete=Concrete.from_inputs(inputs.concrete),
        cover=cover,
        cover_sd=cover_sd,
        **inputs.conditions.model_dump(exclude={"target_beta"}),
    )


def target_of(inputs: ExistingInputs | DesignInputs) -> float | None:
    chosen = inputs.conditions.target_beta
    return model.exposure_class(inputs.exposure).target_beta if chosen is None else chosen


def conditions_sentence(exposure: str, member: Member) -> str:
    climate, preset = member.climate, model.exposure_class(exposure)
    origin = "the German design climate" if climate == preset.climate else "its own climate"
    humidity = f"{climate.rh:g} ± {climate.rh_sd:g}" if climate.rh_sd else f"{climate.rh:g}"
    rain = "no rain"
    if climate.wetting:
        rain = (
            f"rain on {100 * climate.tow:g} % of days that hits the face with probability "
            f"{climate.p_sr:g}"
        )
    return (
        f"{exposure}, {preset.description}, with {origin}: humidity {humidity} %, {rain}. "
        f"Days of curing: {member.curing_days:g}."
    )
