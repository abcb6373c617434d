"""The model written a second time, in OpenTURNS and in NumPy, sharing no code with Corewise."""

from typing import Any

import numpy as np
import openturns as ot
from scipy import optimize, special, stats

NAMES = ["R", "eps", "kt", "bc", "RH", "bw", "Cs", "a"]


def variables(
    r_acc: float = 25240, rh: float = 75, rh_sd: float = 12, cover: float = 40, cover_sd: float = 9
) -> ot.JointDistribution:
    return ot.JointDistribution(
        [
            ot.Normal(r_acc, 315.5 * 0.69 * (r_acc / 315.5) ** 0.78),
            ot.Normal(1.25, 0.35),
            ot.Normal(315.5, 48),
            ot.Normal(-0.567, 0.024),
            ot.WeibullMaxMuSigma(rh, rh_sd, 100).getDistribution(),
            ot.Normal(0.446, 0.163),
            ot.Normal(0.00083, 0.0001),
            ot.Normal(cover, cover_sd),
        ]
    )


def sorm_betas(
    ages: Any, wetting: float = 0.06, curing_days: float = 4, **member: float
) -> np.ndarray:
    """Hohenbichler's β with exact derivatives, each search starting at the last design point."""
    inputs = variables(**member)
    weather = f"(0.0767/t)^({wetting}^bw/2)" if wetting else "1"
    k_e = "((1-(RH/100)^5)/(1-0.65^5))^2.5"
    formula = f"a - sqrt(2*{k_e}*({curing_days}/7)^bc*(eps*R+kt)*Cs*t)*{weather}"
    margin = ot.SymbolicFunction([*NAMES, "t"], [formula])
    start, betas = inputs.getMean(), []
    for age in ages:
        at_age = ot.ParametricFunction(margin, [len(NAMES)], [float(age)])
        output = ot.CompositeRandomVector(at_age, ot.RandomVector(inputs))
        solver = ot.AbdoRackwitz()
        solver.setStartingPoint(start)
        analysis = ot.SORM(solver, ot.ThresholdEvent(output, ot.Less(), 0))
        analysis.run()
        result = analysis.getResult()
        start = result.getPhysicalSpaceDesignPoint()
        betas.append(result.getGeneralisedReliabilityIndexHohenbichler())
    return np.array(betas)


def fronts(
    u: np.ndarray,
    r_acc: float = 25240,
    rh: float = 75,
    rh_sd: float = 12,
    wetting: float = 0.06,
    curing_days: float = 4,
) -> tuple[np.ndarray, np.ndarray]:
    """A and w of x_c = A·√t·(0.0767/t)^w, from seven columns of uniform numbers."""
    z = special.ndtri(u).T
    shape = optimize.brentq(
        lambda k: stats.weibull_min.std(k) / stats.weibull_min.mean(k) - rh_sd / (100 - rh), 0.5, 50
    )
    dryness = stats.weibull_min.ppf(u[:, 4], shape) * (100 - rh) / stats.weibull_min.mean(shape)
    k_e = ((1 - np.clip(1 - dryness / 100, 0, 1) ** 5) / (1 - 0.65**5)) ** 2.5
    k_c = (curing_days / 7) ** (-0.567 + 0.024 * z[3])
    r = r_acc + 315.5 * 0.69 * (r_acc / 315.5) ** 0.78 * z[0]
    r_nac = np.clip((1.25 + 0.35 * z[1]) * r + 315.5 + 48 * z[2], 0, None)
    w = np.minimum(wetting ** (0.446 + 0.163 * z[5]) / 2, 0.5) if wetting else 0 * k_c
    return np.sqrt(2 * k_e * k_c * r_nac * (0.00083 + 0.0001 * z[6])), w


def depth(a: np.ndarray, w: np.ndarray, age: float) -> np.ndarray:
    return a * np.sqrt(age) * (0.0767 / age) ** w


def sampled_betas(
    ages: Any, blocks: int, seed: int, cover: float = 40, cover_sd: float = 9, **member: float
) -> np.ndarray:
    """From `blocks` times 65,536 plain Sobol points, with the exact Φ."""
    sobol = stats.qmc.Sobol(7, rng=seed)
    total = np.zeros(len(ages))
    for _ in range(blocks):
        a, w = fronts(sobol.random(2**16) + 2.0**-31, **member)
        total += [special.ndtr((depth(a, w, age) - cover) / cover_sd).mean() for age in ages]
    return -special.ndtri(total / blocks)
