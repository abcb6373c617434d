"""A user's strengths through one method, or through all."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from corewise import errors, remarks
from corewise.errors import InputError
from corewise.strength.bayes import Prior
from corewise.strength.en13791 import SMALL_REGION
from corewise.strength.methods import METHODS, Method
from corewise.strength.options import check_options
from corewise.strength.result import Estimate, Rule, build_estimate, steps_of
from corewise.strength.sample import (
    ALL_EQUAL,
    NOT_CONCRETE,
    Sample,
    checked,
    is_concrete,
    too_few,
)

_NOT_DECLARED_SMALL = remarks.caution(
    "not-declared-small", f"The region is not declared small ({SMALL_REGION})."
)


@errors.refuse_unknown_options
def estimate(
    values: Iterable[float],
    method: str = "en13791",
    *,
    diameter: float | None = None,
    known_cov: float | None = None,
    min_cov: float | None = None,
    confidence: float | None = None,
    slope: float | None = None,
    prior: Prior | None = None,
) -> Estimate:
    """Estimate the characteristic in-situ strength by one method of your choice.

    For the result that governs under a rule set, use `assess`.

    Args:
        values: The cores' strengths in MPa, on the cylinder basis.
        method: A method's id, as in the index of `compare`.
        diameter: The smallest core's diameter in mm (EN 13791 and A20).
        known_cov: A coefficient of variation that is known beforehand (EN 1990).
        min_cov: A minimum for the coefficient of variation (EN 1990).
        confidence: The probability of being on the safe side, 0.75 by default (ISO 16269 and
            order statistics).
        slope: The slope b in 1/MPa, 0.288 by default (ALSR).
        prior: What is known beforehand (the Bayesian updates).

    Returns:
        An estimate with `fck` in MPa (None if there is none), `applicable`, `notes` and `steps`.

    Example:
        >>> round(estimate([31.3, 36.2, 27.8, 39.9, 33.2], "a20").fck, 1)
        25.3
    """
    known_options = METHODS[errors.choice(method, METHODS, "method")].options
    options = _given_options(diameter, known_cov, min_cov, confidence, slope, prior)
    for name in options:
        if name not in known_options:
            remedy = f"It takes: {', '.join(known_options) or 'none'}."
            raise InputError(f'Method "{method}" has no option "{name}". {remedy}')
    return estimate_sample(checked(values), method, options)


@errors.refuse_unknown_options
def compare(
    values: Iterable[float],
    prior: Prior | None = None,
    *,
    diameter: float | None = None,
    known_cov: float | None = None,
    min_cov: float | None = None,
    confidence: float | None = None,
    slope: float | None = None,
) -> pd.DataFrame:
    """Estimate the characteristic in-situ strength by every method.

    Args:
        values: The cores' strengths in MPa, on the cylinder basis.
        prior, diameter, known_cov, min_cov, confidence, slope: As for `estimate`. Each method
            takes the options that it knows.

    Returns:
        A table with a row per method id, and the columns `name`, `group`, `fck` (MPa),
        `applicable` and `notes`. Where `fck` is missing (`pandas.isna`), `notes` says why.

    Example:
        >>> table = compare([31.3, 36.2, 27.8, 39.9, 33.2])
        >>> print(table.loc["a20", "fck"].round(1), table.loc["en13791", "applicable"])
        25.3 False
    """
    sample = checked(values)
    options = _given_options(diameter, known_cov, min_cov, confidence, slope, prior)
    estimates = [estimate_sample(sample, method, options) for method in METHODS]
    return pd.DataFrame(
        {
            "name": [each.name for each in estimates],
            "group": [METHODS[each.method].group for each in estimates],
            "fck": pd.array([each.fck for each in estimates], dtype=float),
            "applicable": [each.applicable for each in estimates],
            "notes": [" ".join(each.notes) for each in estimates],
        },
        index=pd.Index(METHODS, name="method"),
    )


def estimate_sample(sample: Sample, method_id: str, options: Mapping[str, Any]) -> Estimate:
    """Put one sample through one method. The input has been checked already."""
    method = METHODS[method_id]
    if sample.n < method.least_cores:
        reason = f"{too_few(sample.n)} Drill more, or use a prior."
        return build_estimate(
            method_id, method.name, Rule([], [remarks.caution("too-few-cores", reason)])
        )

    rule = method.apply(sample, **options)
    if not rule.steps:
        return build_estimate(method_id, method.name, rule)
    # Only a project says whether its region is small. Elsewhere, asking for the rule says so.
    if method_id == "en13791-small" and options.get("small") is False:
        rule = replace(rule, out_of_range=[_NOT_DECLARED_SMALL, *rule.out_of_range], notes=())
    rule = _with_checks_on_strengths(rule, sample, method)
    return build_estimate(method_id, method.name, rule, steps_of(sample, rule, method.source))


def _with_checks_on_strengths(rule: Rule, sample: Sample, method: Method) -> Rule:
    """Add what is odd about the strengths: as a limit of the method if it is one, or as a note."""
    if sample.n > 1 and sample.all_equal:
        rule = rule.but(ALL_EQUAL) if rule.needs_scatter else rule.noting(ALL_EQUAL)
    if not is_concrete(sample.values):
        rule = rule.noting(NOT_CONCRETE) if method.any_material else rule.but(NOT_CONCRETE)
    return rule


def _given_options(
    diameter: float | None,
    known_cov: float | None,
    min_cov: float | None,
    confidence: float | None,
    slope: float | None,
    prior: Prior | None,
) -> dict[str, Any]:
    """Check the options, and return those that are set."""
    options = {
        "diameter": diameter,
        "known_cov": known_cov,
        "min_cov": min_cov,
        "confidence": confidence,
        "slope": slope,
        "prior": prior,
    }
    check_options(options)
    check_prior(prior)
    return {name: value for name, value in options.items() if value is not None}


def check_prior(prior: object) -> None:
    """Raise an InputError unless `prior` is a Prior or None."""
    if not isinstance(prior, Prior | None):
        raise InputError('The prior must be a Prior, such as Prior.from_class("C35/45").')
