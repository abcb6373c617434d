"""EN 1990 annex D: the 5 % quantile of the next result, normal or log-normal."""

from collections.abc import Sequence

import numpy as np

from corewise import remarks
from corewise.steps import Step
from corewise.strength.result import Rule, k_n, result
from corewise.strength.sample import Z_95, Sample


def en1990_normal(
    sample: Sample, known_cov: float | None = None, min_cov: float | None = None
) -> Rule:
    """Take the 5 % quantile of the next result under a normal model."""
    if known_cov is not None:
        s = Step("s_d", "V*m", known_cov * sample.mean, "MPa", "Scatter")
        return normal(sample, _k_known(sample), [_known(known_cov), s])
    if min_cov is not None:
        floored = np.maximum(sample.sd, min_cov * sample.mean)
        s = Step("s_d", "max(s, V*m)", floored, "MPa", "Scatter")
        return normal(sample, k_n(sample), [_minimum(min_cov), s])
    return normal(sample, k_n(sample))


def en1990_lognormal(
    sample: Sample, known_cov: float | None = None, min_cov: float | None = None
) -> Rule:
    """Take the 5 % quantile of the next result under a log-normal model."""
    if known_cov is not None:
        s = Step("s_d", "sqrt(ln(1 + V**2))", log_sd(known_cov), "", "Scatter")
        return lognormal(sample, _k_known(sample), [_known(known_cov), s])
    if min_cov is not None:
        floored = np.maximum(sample.log_sd, log_sd(min_cov))
        s = Step("s_d", "max(s_y, sqrt(ln(1 + V**2)))", floored, "", "Scatter")
        return lognormal(sample, k_n(sample), [_minimum(min_cov), s])
    return lognormal(sample, k_n(sample))


def log_sd(cov: float) -> float:
    """Return the standard deviation of ln x for a log-normal x with this V."""
    return float(np.sqrt(np.log1p(cov**2)))


def normal(sample: Sample, k: Step, scatter: Sequence[Step] = ()) -> Rule:
    """Return the rule m − k·s. The last step of `scatter`, if any, replaces the sample's s."""
    s = scatter[-1] if scatter else Step("s", "", sample.sd)
    final = result(f"m - {k.symbol}*{s.symbol}", sample.mean - k.value * s.value)
    rule = Rule([k, *scatter, final], needs_scatter=not scatter)
    if sample.single and sample.scatters_widely:
        advice = f"With v = {sample.cov:.2f}, above 0.20, the log-normal model is advised."
        return rule.noting(remarks.caution("lognormal-advised", advice))
    return rule


def lognormal(sample: Sample, k: Step, scatter: Sequence[Step] = ()) -> Rule:
    """Return the rule exp(m_y − k·s_y). The last step of `scatter`, if any, replaces s_y."""
    s = scatter[-1] if scatter else Step("s_y", "", sample.log_sd)
    value = np.exp(sample.log_mean - k.value * s.value)
    final = result(f"exp(m_y - {k.symbol}*{s.symbol})", value)
    return Rule([k, *scatter, final], needs_scatter=not scatter)


def _k_known(sample: Sample) -> Step:
    value = Z_95 * np.sqrt(1 + 1 / sample.n)
    return Step("k_n", f"{Z_95}*sqrt(1 + 1/n)", value, "", "Factor for known scatter")


def _known(cov: float) -> Step:
    return Step("V", "", cov, "", "Coefficient of variation, taken as known")


def _minimum(cov: float) -> Step:
    return Step("V", "", cov, "", "Minimum coefficient of variation")
