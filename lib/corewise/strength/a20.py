"""DIN EN 13791/A20:2017, the German amendment that follows Weber's proposal."""

from dataclasses import replace

from corewise import remarks
from corewise.steps import Step
from corewise.strength.en13791 import (
    TOO_THIN,
    is_thinner,
    lognormal_term,
    normal_term,
    weakest_plus_4,
)
from corewise.strength.result import Rule, either, in_words, lower_of, only
from corewise.strength.sample import HIGH_COV, Sample

# From this many cores, rule A applies whatever the scatter.
RULE_A_FROM = 9
# A coefficient of variation this close to 0.20 could as well have fallen on the other side.
NEAR_THE_JUMP = 0.02


def a20(sample: Sample, diameter: float | None = None) -> Rule:
    """Take rule A for many or widely scattered cores, and otherwise rule B."""
    rule = _a_or_b(sample, _rule_a(*normal_term(sample)))
    return rule.but(TOO_THIN, when=is_thinner(diameter))


def a20_lognormal(sample: Sample, diameter: float | None = None) -> Rule:
    """Apply A20 with rule A in its log-normal form."""
    rule = _a_or_b(sample, for_high_scatter(sample))
    return rule.but(TOO_THIN, when=is_thinner(diameter))


def for_low_scatter(sample: Sample) -> Rule:
    """Apply the rule that A20 has for this number of cores when v is at most 0.20."""
    if sample.n >= RULE_A_FROM:
        return _rule_a(*normal_term(sample))
    return _rule_b(sample)


def for_high_scatter(sample: Sample) -> Rule:
    """Apply rule A in its log-normal form, which is advised when v is above 0.20."""
    return _rule_a(*lognormal_term(sample))


def is_near_the_jump(sample: Sample) -> bool:
    """Say whether the coefficient of variation is so close to 0.20 that the rule could switch."""
    return bool(abs(sample.cov - HIGH_COV) <= NEAR_THE_JUMP)


def _rule_a(term: Step, given: list[Step]) -> Rule:
    """Rule A is the statistical term of EN 13791, without the cap by the weakest core."""
    return only(replace(term, label="Statistical estimate (rule A)"), given)


def _rule_b(sample: Sample) -> Rule:
    """Rule B is the lower of a share of the mean and the weakest core plus a margin."""
    if sample.n == 3:
        factor = 0.70
    elif sample.n <= 5:
        factor = 0.75
    else:
        factor = 0.80
    k_3 = Step("k_3", "", factor, "", "Factor for this number of cores")
    share = Step("f_1", "k_3*m", factor * sample.mean, "MPa", "Share of the mean (rule B)")
    weakest = replace(weakest_plus_4(sample), label="Weakest core plus a margin (rule B)")
    return lower_of(share, weakest, [k_3])


def _a_or_b(sample: Sample, rule_a: Rule) -> Rule:
    if sample.n >= RULE_A_FROM:
        return rule_a
    rule_b = _rule_b(sample)
    rule = either(sample.scatters_widely, rule_a, rule_b)
    if not sample.single:
        return rule
    label = "Coefficient of variation: rule A above 0.20, otherwise rule B"
    rule = replace(rule, steps=[Step("v", "s/m", sample.cov, "", label), *rule.steps])
    if not is_near_the_jump(sample):
        return rule
    jump = (
        f"v = {sample.cov:.3f} is close to 0.20, where A20 jumps from rule B "
        f"({in_words(rule_b.fck)} for these cores) to rule A ({in_words(rule_a.fck)})."
    )
    return rule.noting(remarks.caution("rule-jumps", jump))
