"""The method `bayes-robust`: the robust update of `mixture.py`, with its worked steps."""

from collections.abc import Sequence

from corewise import remarks
from corewise.steps import Step
from corewise.strength import learned, priors
from corewise.strength.bayes import Prior, contradiction, update_steps
from corewise.strength.mixture import RECORD_ERROR, Mixture, Part, robust_update
from corewise.strength.priors import EXTENSION
from corewise.strength.result import Rule, result
from corewise.strength.sample import Sample

BASIS = remarks.basis(
    "bayes-robust-source",
    "The robust update is Corewise's extension of the update by Betz et al., after Schmidli et "
    "al. (2014), and no rule of a code. A few cores do not expose a class that promises a little "
    "too much.",
)
NEEDS_PRIOR = remarks.caution(
    "needs-prior", "This method needs a prior. Give the documented class, or own values."
)


def bayes_robust(sample: Sample, prior: Prior | None = None) -> Rule:
    """Return the 5 % quantile of the next core, from a prior that gives way to the cores."""
    if prior is None or not prior.informative:
        return Rule([], [NEEDS_PRIOR])
    fit = learned.shipped()
    mixture = robust_update(prior.parameters, sample, fit)
    if not sample.single:
        return Rule([result("", mixture.fck)], needs_scatter=False)
    steps = [
        *priors.as_steps(prior.parameters),
        *learned.scatter_steps(fit, sample),
        *_steps_of_parts(mixture),
        *_steps_of_result(mixture),
    ]
    notes = [*_gave_way(prior, sample, mixture), BASIS]
    return Rule(steps, fit.outside(sample), notes, needs_scatter=False)


def weight_in_words(weight: float) -> str:
    """Return the record's weight in per cent, never rounded to 0 or 100."""
    if weight < 0.01:
        return "under 1 %"
    if weight > 0.99:
        return "over 99 %"
    return f"{100 * weight:.0f} %"


def _gave_way(prior: Prior, sample: Sample, mixture: Mixture) -> list[str]:
    sentence = contradiction(prior, sample)
    if not sentence:
        return []
    weight = f"They leave the record a weight of {weight_in_words(mixture.weight)}."
    remedy = "Check that the record belongs to this concrete."
    return [remarks.caution("prior-gave-way", f"{sentence} {weight} {remedy}")]


def _steps_of_parts(mixture: Mixture) -> list[Step]:
    holds, fails = mixture.holds.before, mixture.fails.before
    return [
        Step("xi_r", "c*xi", fails.xi, "", "Scatter of real concrete"),
        Step("xi_h", "max(xi_0, xi_r)", holds.xi, "", "Part 1, the record holds: prior scatter"),
        *_steps_of_part(mixture.holds, 1, ("gamma_0", "kappa_0", "eta_0", "xi_h")),
        Step(
            "kappa_r",
            f"(xi_r/{RECORD_ERROR})**2",
            fails.kappa,
            label="Part 2, the record does not hold: weight of the prior mean",
            source=EXTENSION,
        ),
        *_steps_of_part(mixture.fails, 2, ("gamma_0", "kappa_r", "eta", "xi_r")),
    ]


def _steps_of_part(part: Part, number: int, prior_symbols: Sequence[str]) -> list[Step]:
    _, kappa_0, eta_0, xi_0 = prior_symbols
    kappa, eta, xi = f"kappa_{number}", f"eta_{number}", f"xi_{number}"
    formula = (
        f"ln(Gamma({eta}/2)/Gamma({eta_0}/2)) + ln({kappa_0}/{kappa})/2"
        f" + {eta_0}/2*ln({eta_0}*{xi_0}**2) - {eta}/2*ln({eta}*{xi}**2)"
    )
    label = f"How well part {number} predicted the cores"
    return [
        *update_steps(part.after, prior_symbols, f"_{number}"),
        Step(f"E_{number}", formula, part.evidence, "", label),
    ]


def _steps_of_result(mixture: Mixture) -> list[Step]:
    share = "w*T((ln(x) - gamma_1)/tau_1, eta_1) + (1 - w)*T((ln(x) - gamma_2)/tau_2, eta_2)"
    return [
        Step("w", "1/(1 + exp(E_2 - E_1))", mixture.weight, "", "Weight left to the record"),
        Step("x", "", mixture.fck, "MPa", "Found by iteration, so that P is 0.05"),
        Step("P", share, 0.05, "", "Probability that one more core is weaker than x"),
        result("x", mixture.fck),
    ]
