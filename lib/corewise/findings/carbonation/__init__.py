"""From what the user entered to a member and its target."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache, wraps
from typing import TypeVar

from corewise.carbonation import model
from corewise.carbonation.concrete import Concrete
from corewise.carbonation.inputs import DesignInputs, ExistingInputs
from corewise.carbonation.member import Member
from corewise.errors import InputError

Inputs = TypeVar("Inputs")
Result = TypeVar("Result")
# One thread, not a lock: the C library keeps freed memory for each thread that has used it.
_WORKER = ThreadPoolExecutor(max_workers=1, thread_name_prefix="carbonation")


def in_turn(calculate: Callable[[Inputs], Result]) -> Callable[[Inputs], Result]:
    """Cached, and one at a time: an update works on 50 MB, and a class would start 30 at once.

    The outer cache spares a known result the wait; the inner one serves those who waited for it.
    A result must keep no sampled points.
    """
    once = lru_cache(maxsize=8)(calculate)

    @lru_cache(maxsize=128)
    @wraps(calculate)
    def queued(inputs: Inputs) -> Result:
        return _WORKER.submit(once, inputs).result()

    return queued


def exposure_of(inputs: ExistingInputs | DesignInputs) -> model.ExposureClass:
    if inputs.exposure is None:
        raise InputError("Choose the exposure class.")
    return model.exposure_class(inputs.exposure)


def member_of(inputs: ExistingInputs | DesignInputs, cover: float, cover_sd: float) -> Member:
    """Raises InputError for a concrete whose value looks like one in another unit."""
    concrete = Concrete.from_inputs(inputs.concrete)
    if concrete.question:
        raise InputError(concrete.question)
    return Member.from_exposure(
        exposure_of(inputs).name,
        concrete=concrete,
        cover=cover,
        cover_sd=cover_sd,
        **inputs.conditions.model_dump(exclude={"target_beta"}),
    )


def target_of(inputs: ExistingInputs | DesignInputs) -> float | None:
    chosen = inputs.conditions.target_beta
    return exposure_of(inputs).target_beta if chosen is None else chosen


def conditions_sentence(inputs: ExistingInputs | DesignInputs, member: Member) -> str:
    climate, preset = member.climate, exposure_of(inputs)
    origin = "the German design climate" if climate == preset.climate else "its own climate"
    humidity = f"{climate.rh:g} ± {climate.rh_sd:g}" if climate.rh_sd else f"{climate.rh:g}"
    rain = "no rain"
    if climate.wetting:
        rain = (
            f"rain on {100 * climate.tow:g} % of days that hits the face with probability "
            f"{climate.p_sr:g}"
        )
    return (
        f"{preset.name}, {preset.description}, with {origin}: humidity {humidity} %, {rain}. "
        f"Days of curing: {member.curing_days:g}."
    )
