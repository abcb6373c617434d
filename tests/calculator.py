"""A pocket calculator for worked steps."""

import math

from scipy import stats

FUNCTIONS = {
    "min": min,
    "max": max,
    "abs": abs,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "sqrt": math.sqrt,
    "t": stats.t.ppf,
    "t_nc": stats.nct.ppf,
    "T": stats.t.cdf,
    "Gamma": math.gamma,
    "Phi": stats.norm.cdf,
    "Phi_inv": stats.norm.ppf,
}


def assert_steps_recompute(steps):
    """Each formula gives its value exactly, and its printed numbers give it within rounding."""
    assert any(step.formula for step in steps)
    exact, rounding = {}, {}
    for step in steps:
        if step.formula:
            value = eval(step.formula, FUNCTIONS | exact)
            assert math.isclose(value, step.value, rel_tol=1e-9, abs_tol=1e-12), str(step)
            # What rounding each input to its printed digits can move the result by.
            moved = sum(
                abs(eval(step.formula, FUNCTIONS | exact | {name: exact[name] + error}) - value)
                for name, error in rounding.items()
            )
            allowed = 1.05 * moved + abs(float(step.printed) - step.value) + 1e-9 * abs(value)
            assert abs(eval(step.numbers, dict(FUNCTIONS)) - float(step.printed)) <= allowed + 1e-12
        exact[step.symbol] = step.value
        rounding[step.symbol] = float(step.printed) - step.value
