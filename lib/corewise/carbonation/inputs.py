"""What the user enters about carbonation, as the project file holds it."""

from typing import Annotated, Literal

from pydantic import Field

from corewise.saved import Saved

OLDEST = 150
DEEPEST = 300
MOST_READINGS = 5000

Exposure = Literal["XC1", "XC2", "XC3", "XC4"]
Cement = Literal["CEM I", "CEM II/A", "CEM II/B", "CEM III/A", "CEM III/B"]
ResistanceClass = Literal["RC20", "RC30", "RC40", "RC50", "RC60"]
Millimetres = Annotated[float, Field(ge=0, le=DEEPEST)]
Age = Annotated[float, Field(ge=1, le=OLDEST)]
Days = Annotated[float, Field(ge=0, le=10_000)]
Rate = Annotated[float, Field(ge=0, le=20)]


class ConcreteInputs(Saved):
    """What is known of the concrete. `known_by` says which fields count; None is not entered."""

    known_by: Literal["mix", "class", "rate", "r_acc"] = "mix"
    cement: Cement | None = None
    w_c: float | None = Field(None, ge=0.3, le=1)
    resistance_class: ResistanceClass | None = "RC40"
    rate: float | None = Field(4.0, ge=0.7, le=20)
    r_acc: float | None = Field(8500.0, ge=1, le=250_000)


class Conditions(Saved):
    """Target, climate and curing. None stands for the value of the exposure class."""

    target_beta: float | None = Field(None, ge=0, le=4)
    rh: float | None = Field(None, ge=1, le=99)
    rh_sd: float | None = Field(None, ge=0, le=30)
    tow: float | None = Field(None, ge=0, le=1)
    p_sr: float | None = Field(None, ge=0, le=1)
    curing_days: float = Field(4.0, ge=0.5, le=365)
    co2: float = Field(0.00083, ge=0.0003, le=0.01)


class ScatterInputs(Saved):
    """The uncertainties that Corewise's update assumes. `updating.Scatter` explains them."""

    model_sd: float = Field(0.2, ge=0, le=1)
    exponent_sd: float = Field(0.05, ge=0, le=0.2)
    local_cov: float = Field(0.3, ge=0.01, le=1)
    local_cov_sd: float = Field(0.4, ge=0, le=1)
    reading_sd: float = Field(1.0, ge=0.1, le=10)


class DepthSummary(Saved):
    """Depths that are known by their statistics alone. `n` is None where it was not reported."""

    mean: Millimetres = 10.0
    sd: Millimetres = 3.0
    n: int | None = Field(None, ge=1, le=MOST_READINGS)


class EarlierSurvey(Saved):
    """Depths that were measured at an earlier age. It counts only if it has some."""

    age: Age | None = 10.0
    depths: tuple[Millimetres, ...] = Field((), max_length=MOST_READINGS)


class ExistingInputs(Saved):
    """One face of a structure. `age` is its age at the latest survey.

    `example` is the number of the field structure that the values were loaded from. `summary`
    stands in for `depths` while there are none. An exposure or age of None is not entered yet.
    """

    example: int | None = Field(None, ge=1, le=7)
    exposure: Exposure | None = "XC4"
    concrete: ConcreteInputs = ConcreteInputs()
    age: Age | None = 30.0
    depths: tuple[Millimetres, ...] = Field((), max_length=MOST_READINGS)
    summary: DepthSummary | None = None
    earlier: EarlierSurvey = EarlierSurvey()
    covers: tuple[Millimetres, ...] = Field((), max_length=MOST_READINGS)
    cover: float | None = Field(None, ge=1, le=DEEPEST)
    cover_sd: float = Field(9.0, ge=0, le=30)
    conditions: Conditions = Conditions()
    scatter: ScatterInputs = ScatterInputs()


class DesignInputs(Saved):
    """A repair or a new member. `cover_sd` of None goes with the allowance."""

    exposure: Exposure = "XC4"
    concrete: ConcreteInputs = ConcreteInputs(cement="CEM III/B", w_c=0.6)
    years: Age = 50.0
    allowance: Literal[5, 10, 15] = 15
    cover_sd: float | None = Field(None, ge=0, le=30)
    conditions: Conditions = Conditions()
    rates: tuple[Rate, ...] = Field((), max_length=MOST_READINGS)
    prism_days: tuple[Days, ...] = Field((), max_length=100)
    prism_depths: tuple[Millimetres, ...] = Field((), max_length=100)
    verification: bool = True


class CarbonationInputs(Saved):
    """The inputs of the page's three views. None marks a view that nobody has worked on.

    `set_aside` keeps the user's own structure while `existing` holds an example.
    """

    view: Literal["existing", "design", "national"] = "existing"
    existing: ExistingInputs | None = None
    set_aside: ExistingInputs | None = None
    design: DesignInputs | None = None
    national_exposure: Literal["XC3", "XC4"] = "XC3"
    national_years: Age = 50.0
