"""The strength that the column's concrete must have, as a function of standard normal variables.

The column fails where f_c is at most this demand. The demand does not depend on f_c, so one study
of it serves every distribution of the concrete.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.special import log_ndtr

from corewise.safety.inputs import ReliabilityInputs
from corewise.steps import Step, Steps, worked
from corewise.strength.en1990 import log_sd

Array = NDArray[np.float64]

SOURCE = "Derechennik and Tur"
VARIABLES = (
    "Yield strength",
    "Width",
    "Depth",
    "Permanent load",
    "Variable load",
    "Resistance model",
    "Load model",
)
UNITS = ("MPa", "m", "m", "kN", "kN", "", "")


def physical(column: ReliabilityInputs, u: Array) -> list[Array]:
    """The values of `VARIABLES` at the standard normal coordinates along the first axis of `u`."""
    c = column
    return [
        _lognormal(c.fy, c.fy_cov, u[0]),
        _side(c.width, c.width_cov, u[1]),
        _side(c.depth, c.depth_cov, u[2]),
        c.permanent * (1 + c.permanent_cov * u[3]),
        _gumbel(c.variable, c.variable_cov, u[4]),
        _lognormal(c.resistance_model, c.resistance_model_cov, u[5]),
        _lognormal(c.load_model, c.load_model_cov, u[6]),
    ]


def demand(column: ReliabilityInputs, u: Array) -> Array:
    """In MPa."""
    return _required(column.steel_ratio, *physical(column, u))


def at_the_means(column: ReliabilityInputs) -> Steps:
    """The variables, and the demand with each at its mean."""
    c = column
    given = [
        ("f_y", c.fy, "log-normal", c.fy_cov),
        ("b", c.width, "normal", c.width_cov),
        ("h", c.depth, "normal", c.depth_cov),
        ("G", c.permanent, "normal", c.permanent_cov),
        ("Q", c.variable, "Gumbel", c.variable_cov),
        ("k_R", c.resistance_model, "log-normal", c.resistance_model_cov),
        ("k_E", c.load_model, "log-normal", c.load_model_cov),
    ]
    steps = [
        Step(symbol, "", mean, unit, f"{name}: {shape}, V = {cov:g}")
        for (symbol, mean, shape, cov), name, unit in zip(given, VARIABLES, UNITS, strict=True)
    ]
    formula = "k_E * (G + Q) / (1000 * k_R * b * h) - rho * f_y"
    value = _required(c.steel_ratio, *(step.value for step in steps))
    label = "Strength that the concrete must have, at the means"
    ratio = Step("rho", "", c.steel_ratio, label="Reinforcement ratio")
    return worked([*steps, ratio, Step("f_req", formula, value, "MPa", label, SOURCE)])


def worst_points(column: ReliabilityInputs, radii: Array) -> tuple[Array, Array]:
    """Where the demand peaks on spheres of these radii: points (7, starts, radii) and demands.

    The design point for any concrete lies on one of these ridges. There can be several (a huge
    load, or a very thin section), so the climb starts from each variable that can make its own.
    A step is kept only if it raises the demand, so the search cannot diverge.
    """
    harmful = np.array([0, -1, -1, 1, 1, -1, 1.0])
    starts = np.column_stack([unit(harmful), *(np.eye(7)[i] * harmful for i in (1, 2, 4))])
    direction = np.repeat(starts[:, :, None], len(radii), axis=2)
    nudges = 1e-6 * np.eye(7)[:, :, None, None]
    height = demand(column, direction * radii)
    pace = np.ones_like(height)
    for _ in range(60):
        slope = demand(column, (direction * radii)[:, None] + nudges) - height
        turn = pace * (unit(slope) - direction)
        if np.abs(turn).max() < 2e-3:
            break
        trial = unit(direction + turn)
        reached = demand(column, trial * radii)
        better = reached >= height
        direction = np.where(better, trial, direction)
        height = np.where(better, reached, height)
        pace = np.where(better, pace, pace / 2)
    return direction * radii, height


def ridge(column: ReliabilityInputs, radii: Array) -> tuple[Array, Array]:
    """The highest of the `worst_points` at each radius."""
    points, demands = worst_points(column, radii)
    best, each = demands.argmax(axis=0), np.arange(len(radii))
    return points[:, best, each], demands[best, each]


def _required(rho: float, *variables: Array) -> Array:
    fy, b, h, g, q, k_r, k_e = variables
    return k_e * (g + q) / (1000 * k_r * b * h) - rho * fy


def unit(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=0), 1e-100)


def _lognormal(mean: float, cov: float, u: Array) -> Array:
    sigma = log_sd(cov)
    return mean * np.exp(sigma * u - sigma**2 / 2)


def _side(mean: float, cov: float, u: Array) -> Array:
    # A normal variable can turn negative. Such a section has failed, as one this thin has.
    return mean * np.maximum(1 + cov * u, 1e-6)


def _gumbel(mean: float, cov: float, u: Array) -> Array:
    scale = mean * cov * math.sqrt(6) / math.pi
    return mean - scale * (np.euler_gamma + np.log(-log_ndtr(u)))
