"""The worked steps behind a remaining service life."""

import math

from corewise.carbonation.characteristic import depth_steps
from corewise.carbonation.forecast import HIGHEST_SHOWN_BETA, Forecast
from corewise.carbonation.member import Inspected, Member
from corewise.steps import Step, Steps, worked


def model_depth_steps(member: Member, age: float) -> Steps:
    """Work out the depth that the model alone expects at this age."""
    return worked(depth_steps(member, age, "t_0", "Age now"))


def life_steps(governing: Member | Inspected, age: float, life: float | None) -> Steps:
    """Work from the model's depth to the cover, to β now, and to the service life."""
    member = governing.member if isinstance(governing, Inspected) else governing
    steps = [
        *model_depth_steps(member, age),
        Step("c_nom", "", member.cover, "mm", "Nominal cover"),
        Step("sigma_a", "", member.cover_sd, "mm", "Its assumed standard deviation"),
    ]
    if isinstance(governing, Inspected):
        steps += _update_steps(governing)
    steps += _beta_steps(governing.forecast, age)
    if life and life < math.inf:
        steps.append(Step("t_SL", "", life, "years", "Age at the target β, by root finding"))
        if life > age:
            steps.append(Step("t_rest", "t_SL - t_0", life - age, "years", "Remaining life"))
    return worked(steps)


def _update_steps(inspected: Inspected) -> list[Step]:
    steps = inspected.updated_cover.steps if inspected.updated_cover else []
    if inspected.surveys:
        label = "Effective number of Sobol points, weighted by the depths"
        steps.append(Step("n_eff", "", round(inspected.effective_sample), label=label))
    return steps


def _beta_steps(forecast: Forecast, age: float) -> list[Step]:
    mean = float(forecast.mean_depths(age) @ forecast.weight)
    steps = [Step("x_m", "", mean, "mm", "Mean depth now, from the sample")]
    beta = forecast.beta(age)
    if abs(beta) <= HIGHEST_SHOWN_BETA:
        label = "Probability that the front has reached the steel now, from the sample"
        digits = 4 if beta > -3 else 8  # a probability near 1 must not print as 1
        steps += [
            Step("p_f", "", forecast.probability(age), label=label, digits=digits),
            Step("beta", "-Phi_inv(p_f)", beta, label="Reliability index now", digits=3),
        ]
    return steps
