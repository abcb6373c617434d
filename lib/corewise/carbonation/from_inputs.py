"""From what the user entered to a member and its target."""

from corewise.carbonation import model
from corewise.carbonation.concrete import Concrete
from corewise.carbonation.inputs import DesignInputs, ExistingInputs
from corewise.carbonation.member import Member
from corewise.errors import InputError

Inputs = ExistingInputs | DesignInputs


def exposure_of(inputs: Inputs) -> model.ExposureClass:
    """Return the chosen exposure class, or raise InputError if none is chosen."""
    if inputs.exposure is None:
        raise InputError("Choose the exposure class.")
    return model.exposure_class(inputs.exposure)


def member_of(inputs: Inputs, cover: float, cover_sd: float) -> Member:
    """Make the member. Raise InputError for a concrete that looks like one in another unit."""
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


def target_of(inputs: Inputs) -> float | None:
    """Return the user's target β, or else that of the exposure class. XC1 has none."""
    chosen = inputs.conditions.target_beta
    return exposure_of(inputs).target_beta if chosen is None else chosen
