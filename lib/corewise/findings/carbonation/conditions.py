"""The concrete and the climate that a result on carbonation rests on, in words."""

from corewise import remarks
from corewise.carbonation.from_inputs import Inputs, exposure_of
from corewise.carbonation.member import Member

MODEL_SOURCE = remarks.basis(
    "carbonation-model",
    "The carbonation model is that of S. von Greve-Dierfeld (2015), dissertation, TU München. It "
    "holds for uncracked concrete, and its default CO₂ allows for 50 years of growth only.",
)
SAMPLING = remarks.basis(
    "carbonation-sampling",
    "The carbonation model is sampled at fixed Sobol points, each of which gives one front over "
    "time. An update weights every front by how well it explains the measured depths. p_f is the "
    "weighted mean chance that a front is deeper than the cover, and β = −Φ⁻¹(p_f).",
)


def description(inputs: Inputs, member: Member) -> str:
    """Describe the member's concrete, exposure, climate and curing."""
    climate, exposure = member.climate, exposure_of(inputs)
    origin = "the German design climate" if climate == exposure.climate else "its own climate"
    humidity = f"{climate.rh:g} ± {climate.rh_sd:g}" if climate.rh_sd else f"{climate.rh:g}"
    if climate.wetting:
        rain = (
            f"rain on {100 * climate.tow:g} % of days that hits the face with probability "
            f"{climate.p_sr:g}"
        )
    else:
        rain = "no rain"
    return (
        f"{member.concrete.basis} The face is in {exposure.name} ({exposure.description}), with "
        f"{origin}: humidity {humidity} %, {rain}. Days of curing: {member.curing_days:g}."
    )
