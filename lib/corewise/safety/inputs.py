"""What the user enters for the assessment values and for the column."""

from typing import Literal

from pydantic import Field

from corewise.saved import Saved

ConsequenceClass = Literal["CC1", "CC2", "CC3"]
Level = Literal["new", "upgraded", "existing"]
Route = Literal["code", "dvm", "apfm", "own"]
Distribution = Literal["lognormal", "normal"]
Aggregate = Literal["basalt", "quartzite", "limestone", "sandstone"]

MAX_YEARS = 200


class AssessmentInputs(Saved):
    """The choices and further tests for `assess`. Strengths are in MPa, lengths in mm, loads in kN.

    Args:
        consequence_class, level, years: They give the target reliability; see `target_beta`.
        route: The partial factors: "code" (as for new structures), "dvm", "apfm" or "own".
        own_gamma_c, own_gamma_s: The factors of the route "own".
        alpha_cc: The factor for sustained load.
        documented_fck: The f_ck in the records, to compare with.
        distribution, surveyed, fixed_model_factor: As for `dvm`.
        min_cov_concrete, min_cov_steel: The minimum coefficients of variation.
        load_effect_cov: The coefficient of variation of the load-effect model.
        yield_strengths: The results of tests on the reinforcement.
        splitting_results: Splitting strengths, or failure loads if `splitting_as` is "load".
        splitting_diameter, splitting_length: The size of those specimens.
        aggregate: The kind of rock, for the Model Code's modulus.

    Example:
        >>> AssessmentInputs(years=0)
        Traceback (most recent call last):
        corewise.errors.InputError: years: 0 is too small: enter at least 1.
    """

    consequence_class: ConsequenceClass = "CC2"
    level: Level = "new"
    years: int = Field(50, ge=1, le=MAX_YEARS)

    route: Route = "code"
    own_gamma_c: float = Field(1.5, ge=1, le=3)
    own_gamma_s: float = Field(1.15, ge=1, le=3)
    alpha_cc: float = Field(0.85, ge=0.5, le=1)
    documented_fck: float | None = Field(None, ge=1, le=200)

    distribution: Distribution = "lognormal"
    surveyed: bool = False
    fixed_model_factor: bool = False
    min_cov_concrete: float = Field(0.08, ge=0.01, le=0.5)
    min_cov_steel: float = Field(0.04, ge=0.01, le=0.5)
    load_effect_cov: float = Field(0.10, ge=0, le=0.5)

    yield_strengths: tuple[float, ...] = ()
    splitting_results: tuple[float, ...] = ()
    splitting_as: Literal["strength", "load"] = "strength"
    splitting_diameter: float = Field(100.0, ge=20, le=500)
    splitting_length: float = Field(100.0, ge=20, le=1000)
    aggregate: Aggregate = "quartzite"


class ReliabilityInputs(Saved):
    """The column of Derechennik and Tur: its means in MPa, m and kN, and their scatter."""

    margin: float = Field(8.0, ge=0, le=40, title="The mean strength's margin over f_ck (MPa)")
    strength_sd: float = Field(4.8, ge=0.5, le=20, title="The standard deviation of f_c (MPa)")
    steel_ratio: float = Field(0.005, ge=0, le=0.1, title="The reinforcement ratio")
    fy: float = Field(560.0, ge=100, le=2000, title="The yield strength (MPa)")
    fy_cov: float = Field(0.054, ge=0, le=0.5, title="V of the yield strength")
    width: float = Field(0.5, ge=0.05, le=10, title="The width (m)")
    width_cov: float = Field(0.033, ge=0, le=0.15, title="V of the width")
    depth: float = Field(0.5, ge=0.05, le=10, title="The depth (m)")
    depth_cov: float = Field(0.033, ge=0, le=0.15, title="V of the depth")
    permanent: float = Field(2000.0, ge=0, le=1e6, title="The permanent load (kN)")
    permanent_cov: float = Field(0.10, ge=0, le=0.5, title="V of the permanent load")
    variable: float = Field(900.0, ge=0, le=1e6, title="The variable load (kN)")
    variable_cov: float = Field(0.35, ge=0, le=1.5, title="V of the variable load")
    resistance_model: float = Field(1.0, ge=0.5, le=2, title="The resistance model factor")
    resistance_model_cov: float = Field(0.10, ge=0, le=0.5, title="V of the resistance model")
    load_model: float = Field(1.0, ge=0.5, le=2, title="The load model factor")
    load_model_cov: float = Field(0.10, ge=0, le=0.5, title="V of the load model")

    fit_from: float = Field(20.0, ge=1, le=200, title="The lowest f_ck of the fit (MPa)")
    fit_to: float = Field(30.0, ge=1, le=200, title="The highest f_ck of the fit (MPa)")
