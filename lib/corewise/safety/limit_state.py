"""The column's demand: the strength that its concrete must have, in standard normal space.

The column fails where f_c is at most the demand. The demand does not depend on f_c, so one study
of it serves every distribution of the concrete. In every array `u` of standard normal
coordinates, the first axis runs over `VARIABLES`.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_ndtr, ndtri

from corewise.safety.inputs import ReliabilityInputs
from corewise.steps import Step, Steps, worked
from corewise.strength.en1990 import log_sd

Array = NDArray[np.float64]
Cdf = Callable[[Array], Array]

SOURCE = "Derechennik and Tur"
LARGEST_RADIUS = 10  # in standard deviations from the median


@dataclass(frozen=True)
class Variable:
    """A random variable of the column. Its inputs are `field` (the mean) and `field`_cov."""

    field: str
    name: str
    symbol: str
    unit: str
    distribution: str


VARIABLES = (
    Variable("fy", "Yield strength", "f_y", "MPa", "log-normal"),
    Variable("width", "Width", "b", "m", "normal"),
    Variable("depth", "Depth", "h", "m", "normal"),
    Variable("permanent", "Permanent load", "G", "kN", "normal"),
    Variable("variable", "Variable load", "Q", "kN", "Gumbel"),
    Variable("resistance_model", "Resistance model", "k_R", "", "log-normal"),
    Variable("load_model", "Load model", "k_E", "", "log-normal"),
)
# The direction in which each variable raises the demand. The yield strength hardly matters.
_HARMFUL = np.array([0, -1, -1, 1, 1, -1, 1.0])
# Width, depth and variable load can each bring the column down alone.
_FAIL_ALONE = (1, 2, 4)


@dataclass(frozen=True)
class DesignPoint:
    """The most likely failure. Both lists hold the concrete first, and then `VARIABLES`."""

    values: list[float]
    alphas: list[float]


def physical_values(column: ReliabilityInputs, u: Array) -> list[Array]:
    """Convert standard normal coordinates to the values of `VARIABLES`, in their units."""
    return [
        _lognormal(column.fy, column.fy_cov, u[0]),
        _side_length(column.width, column.width_cov, u[1]),
        _side_length(column.depth, column.depth_cov, u[2]),
        column.permanent * (1 + column.permanent_cov * u[3]),
        _gumbel(column.variable, column.variable_cov, u[4]),
        _lognormal(column.resistance_model, column.resistance_model_cov, u[5]),
        _lognormal(column.load_model, column.load_model_cov, u[6]),
    ]


def demand(column: ReliabilityInputs, u: Array) -> Array:
    """Calculate the strength in MPa that the concrete must have at these coordinates."""
    return _demand_of(column.steel_ratio, *physical_values(column, u))


def demand_steps(column: ReliabilityInputs) -> Steps:
    """List the variables, and calculate the demand with each at its mean."""
    means = []
    for variable in VARIABLES:
        mean, cov = getattr(column, variable.field), getattr(column, f"{variable.field}_cov")
        label = f"{variable.name}: {variable.distribution}, V = {cov:g}"
        means.append(Step(variable.symbol, "", mean, variable.unit, label))
    ratio = Step("rho", "", column.steel_ratio, label="Reinforcement ratio")
    needed = Step(
        "f_req",
        "k_E * (G + Q) / (1000 * k_R * b * h) - rho * f_y",
        _demand_of(column.steel_ratio, *(step.value for step in means)),
        "MPa",
        "Strength that the concrete must have, at the means",
        SOURCE,
    )
    return worked([*means, ratio, needed])


def demand_peaks(column: ReliabilityInputs, radii: Array) -> tuple[Array, Array]:
    """Find where the demand peaks on spheres with these radii about the median.

    Returns the points (variable, start, radius) and their demands (start, radius). The design
    point of any concrete is such a peak. A sphere can have several, such as a huge load or a
    very thin section, so the climb starts from several directions. A step is kept only if it
    raises the demand, so the search cannot diverge.
    """
    axes = np.eye(len(VARIABLES))
    starts = np.column_stack([_unit_length(_HARMFUL), *(axes[i] * _HARMFUL for i in _FAIL_ALONE)])
    direction = np.repeat(starts[:, :, None], len(radii), axis=2)
    nudges = 1e-6 * axes[:, :, None, None]
    highest = demand(column, direction * radii)
    step_size = np.ones_like(highest)
    for _ in range(60):
        gradient = demand(column, (direction * radii)[:, None] + nudges) - highest
        turn = step_size * (_unit_length(gradient) - direction)
        if np.abs(turn).max() < 2e-3:
            break
        trial = _unit_length(direction + turn)
        trial_demand = demand(column, trial * radii)
        better = trial_demand >= highest
        direction = np.where(better, trial, direction)
        highest = np.where(better, trial_demand, highest)
        step_size = np.where(better, step_size, step_size / 2)
    return direction * radii, highest


def design_point(column: ReliabilityInputs, cdf: Cdf) -> DesignPoint:
    """Find the most likely failure of a concrete with the distribution function `cdf`.

    It is the point nearest to the median at which the strength equals the demand. The search
    runs over all radii first, and then closely around the best one.
    """
    radii = np.linspace(0.01, LARGEST_RADIUS, 80)
    for _ in range(2):
        points, demands = _highest_peaks(column, radii)
        u_concrete = np.clip(ndtri(cdf(demands)), -40, 40)
        nearest = int(np.argmin(u_concrete**2 + radii**2))
        neighbours = [max(nearest - 1, 0), min(nearest + 1, len(radii) - 1)]
        angle = math.atan2(np.ptp(radii[neighbours]), np.ptp(u_concrete[neighbours]))
        radii = np.linspace(radii[neighbours[0]], radii[neighbours[1]], 60)
    # α is the normal of the limit state, which unlike u/β stays defined as β nears zero.
    u = points[:, nearest]
    alphas = [math.sin(angle), *(-math.cos(angle) * _unit_length(u))]
    values = [demands[nearest], *physical_values(column, u)]
    return DesignPoint([float(value) for value in values], [float(alpha) for alpha in alphas])


def _highest_peaks(column: ReliabilityInputs, radii: Array) -> tuple[Array, Array]:
    """Return the highest of the `demand_peaks` at each radius."""
    points, demands = demand_peaks(column, radii)
    best_start, each_radius = demands.argmax(axis=0), np.arange(len(radii))
    return points[:, best_start, each_radius], demands[best_start, each_radius]


def _demand_of(rho: float, *variables: Array) -> Array:
    fy, b, h, g, q, k_r, k_e = variables
    return k_e * (g + q) / (1000 * k_r * b * h) - rho * fy


def _unit_length(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=0), 1e-100)


def _lognormal(mean: float, cov: float, u: Array) -> Array:
    sigma = log_sd(cov)
    return mean * np.exp(sigma * u - sigma**2 / 2)


def _side_length(mean: float, cov: float, u: Array) -> Array:
    # A normal variable can turn negative. Such a section has failed, as one this thin has.
    return mean * np.maximum(1 + cov * u, 1e-6)


def _gumbel(mean: float, cov: float, u: Array) -> Array:
    scale = mean * cov * math.sqrt(6) / math.pi
    return mean - scale * (np.euler_gamma + np.log(-log_ndtr(u)))
