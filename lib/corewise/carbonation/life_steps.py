"""The worked steps behind a remaining service life."""

import math

from corewise.carbonation.characteristic import depth_steps
from corewise.carbonation.forecast import HIGHEST_SHOWN_BETA, Forecast
from corewise.carbonation.member import Inspected, Member
from corewise.carbonation.updating import COVER_VARIANCE_WEIGHT
from corewise.steps import Step, Steps, worked


def life_steps(used: Member | Inspected, age: float, life: float | None, forecast: bool) -> Steps:
    """Without a `forecast`, the steps end at the depth that the model expects."""
    member = used.member if isinstance(used, Inspected) else used
    steps = depth_steps(member, age, "t_0", "Age now")
    if not forecast:
        return worked(steps)
    steps += [
        Step("c_nom", "", member.cover, "mm", "Nominal cover"),
        Step("sigma_a", "", member.cover_sd, "mm", "Its assumed standard deviation"),
    ]
    if isinstance(used, Inspected):
        steps += _cover_steps(used)
        if used.surveys:
            label = "Effective number of Sobol points, weighted by the depths"
            steps.append(Step("n_eff", "", round(used.effective_sample), label=label))
    steps += _beta_steps(used.forecast, age)
    if life and life < math.inf:
        steps.append(Step("t_SL", "", life, "years", "Age at the target β, by root finding"))
        if life > age:
            steps.append(Step("t_rest", "t_SL - t_0", life - age, "years", "Remaining life"))
    return worked(steps)


def _cover_steps(used: Inspected) -> list[Step]:
    covers, update = used.covers, used.cover_update
    if covers is None or update is None:
        return []
    ours = "our extension"
    return [
        Step("n", "", covers.n, label="Measured covers"),
        Step("a", "", covers.mean, "mm", "Their mean"),
        Step("s_a", "", covers.sd, "mm", "Their standard deviation"),
        Step("n_0", "", used.cover_mean_weight, label="Readings that the nominal cover counts as"),
        Step("m_a", "min(a, (n_0*c_nom + n*a)/(n_0 + n))", update.mean, "mm", "Mean cover", ours),
        Step(
            "S",
            f"{COVER_VARIANCE_WEIGHT}*sigma_a**2 + (n - 1)*s_a**2",
            update.squares,
            "mm²",
            "Sum of squares",
        ),
        Step(
            "s_t",
            f"sqrt((1 + 1/(n_0 + n))*S/({COVER_VARIANCE_WEIGHT} + n))",
            update.scale,
            "mm",
            "Scale of the cover at one place (Student's t)",
        ),
    ]


def _beta_steps(forecast: Forecast, age: float) -> list[Step]:
    mean = float(forecast.mean_depths(age) @ forecast.weight)
    steps = [Step("x_m", "", mean, "mm", "Mean depth now, from the sample")]
    beta = forecast.beta(age)
    if abs(beta) <= HIGHEST_SHOWN_BETA:
        label = "Probability that the front has reached the steel now, from the sample"
        steps += [
            Step("p_f", "", forecast.probability(age), label=label, digits=4 if beta > -3 else 8),
            Step("beta", "-Phi_inv(p_f)", beta, label="Reliability index now", digits=3),
        ]
    return steps
