"""A user's strengths through one method, or through all."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from corewise import errors
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.errors import InputError
from corewise.steps import Steps
from corewise.strength.bayes import Prior
from corewise.strength.en13791 import SMALL_REGION
from corewise.strength.methods import METHODS
from corewise.strength.result import Estimate, Rule, steps_of
from corewise.strength.sample import ALL_EQUAL, Sample, checked, too_few

OPTION_RANGES = {
    "confidence": (0.05, 0.999),
    "diameter": (1.0, 1000.0),
    "known_cov": (0.001, 1.0),
    "min_cov": (0.001, 1.0),
    "slope": (0.001, 10.0),
}
# Below this a result prints as 0.0 MPa.
_NO_STRENGTH = 0.05


def estimate(values: Iterable[float], method: str = "en13791", **options: Any) -> Estimate:
    """The characteristic strength of `values` (MPa, cylinder basis) by one method.

    Options: `diameter` in mm (EN 13791), `known_cov` and `min_cov` (EN 1990), `confidence`
    (ISO 16269, order statistics), `slope` (ALSR) and `prior` (Bayesian update).
    """
    taken = METHODS[errors.choice(method, METHODS, "method")].options
    for name, value in options.items():
        if name not in taken and value is not None:
            remedy = f"It takes: {', '.join(taken)}." if taken else "It takes none."
            raise InputError(f'Method "{method}" has no option "{name}". {remedy}')
    return estimate_sample(checked(values), method, _checked_options(options))


def compare(values: Iterable[float], prior: Prior | None = None, **options: Any) -> pd.DataFrame:
    """All methods side by side, indexed by method id. Each takes the `options` that it knows.

    `fck` is missing (`pandas.isna`) where a method gives no value, and `notes` then says why.
    """
    sample, options = checked(values), _checked_options(options | {"prior": prior})
    found = [estimate_sample(sample, method, options) for method in METHODS]
    return pd.DataFrame(
        {
            "name": [e.name for e in found],
            "group": [METHODS[e.method].group for e in found],
            "fck": pd.array([e.fck for e in found], dtype=float),
            "applicable": [e.applicable for e in found],
            "notes": [" ".join(e.notes) for e in found],
        },
        index=pd.Index(METHODS, name="method"),
    )


def estimate_sample(sample: Sample, method: str, options: Mapping[str, Any]) -> Estimate:
    """One sample through one method, with input that has been checked."""
    entry = METHODS[method]
    if sample.n < entry.least_cores:
        rule = Rule([], [f"{too_few(sample.n)} Drill more, or use a prior."])
    else:
        rule = entry.apply(sample, **options)
    if not rule.steps:
        return Estimate(method, entry.name, None, False, list(rule.out_of_range), Steps())

    reasons, notes = list(rule.out_of_range), list(rule.notes)
    # Only a project says whether its region is small; elsewhere, asking for the rule says so.
    if method == "en13791-small" and options.get("small") is False:
        reasons, notes = [f"The region is not declared small ({SMALL_REGION}).", *reasons], []
    if sample.n > 1 and sample.all_equal:
        (reasons if rule.needs_scatter else notes).append(ALL_EQUAL)
    if not MIN_STRENGTH <= sample.mean <= MAX_STRENGTH or sample.values.max() > MAX_STRENGTH:
        unit = f"Concrete lies between {MIN_STRENGTH:g} and {MAX_STRENGTH:g} MPa. Check the unit."
        (notes if entry.any_material else reasons).append(unit)
    fck = float(rule.fck) if rule.fck >= _NO_STRENGTH else None
    if fck is None:
        value = f"{rule.fck:z.1f}".replace("-", "−")
        reasons.append(
            f"The formula gives {value} MPa, which is no strength: the cores scatter too much for "
            "it. Use another method, or drill more."
        )
    governing = min(rule.terms, key=lambda term: term.value).label if rule.terms else ""
    steps = steps_of(sample, rule, entry.source)
    return Estimate(method, entry.name, fck, not reasons, reasons + notes, steps, governing)


def _checked_options(options: dict[str, Any]) -> dict[str, Any]:
    given = {name: value for name, value in options.items() if value is not None}
    for name, value in given.items():
        errors.choice(name, [*OPTION_RANGES, "prior"], "option")
        if name in OPTION_RANGES:
            errors.number(value, f'Option "{name}"', *OPTION_RANGES[name])
        else:
            check_prior(value)
    return given


def check_prior(prior: object) -> None:
    if not isinstance(prior, Prior | None):
        raise InputError('The prior must be a Prior, such as Prior.from_class("C35/45").')
