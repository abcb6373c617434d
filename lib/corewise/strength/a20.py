"""DIN EN 13791/A20:2017, the German amendment that follows Weber's proposal."""

from dataclasses import replace

from corewise.steps import Step
from corewise.strength.en13791 import (
    TOO_THIN,
    is_thinner,
    lognormal_term,
    normal_term,
    weakest_plus_4,
)
from corewise.strength.result import Rule, either, lower_of, only
from corewise.strength.sample import HIGH_COV, Sample

RULE_A_FROM = 9
NEAR_THE_JUMP = 0.02
SUCCESSOR = (
    "This is A20 of 2017. It has a successor, A20:2022-04, whose rule for few cores we could not "
    "read. Check the edition in force."
)


def a20(sample: Sample, diameter: float | None = None) -> Rule:
    """Rule A for many or widely scattered cores, otherwise rule B."""
    return _a_or_b(sample, rule_a(sample)).but(TOO_THIN, when=is_thinner(diameter))


def a20_lognormal(sample: Sample, diameter: float | None = None) -> Rule:
    return _a_or_b(sample, _as_rule_a(*lognormal_term(sample))).but(
        TOO_THIN, when=is_thinner(diameter)
    )


def rule_a(sample: Sample) -> Rule:
    """m·(1 − k_n·max(v, 0.08)), which is the statistical term of EN 13791."""
    return _as_rule_a(*normal_term(sample))


def rule_b(sample: Sample) -> Rule:
    factor = 0.70 if sample.n == 3 else 0.75 if sample.n <= 5 else 0.80
    k_3 = Step("k_3", "", factor, "", "Factor for this number of cores")
    share = Step("f_1", "k_3*m", factor * sample.mean, "MPa", "Share of the mean (rule B)")
    weakest = replace(weakest_plus_4(sample), label="Weakest core plus a margin (rule B)")
    return lower_of(share, weakest, [k_3])


def _as_rule_a(term: Step, given: list[Step]) -> Rule:
    return only(replace(term, label="Statistical estimate (rule A)"), given)


def _a_or_b(sample: Sample, a: Rule) -> Rule:
    if sample.n >= RULE_A_FROM:
        return a
    b = rule_b(sample)
    rule = either(sample.scatters_widely, a, b)
    if not sample.single:
        return rule
    label = "Coefficient of variation: rule A above 0.20, otherwise rule B"
    rule = replace(rule, steps=[Step("v", "s/m", sample.cov, "", label), *rule.steps])
    if abs(sample.cov - HIGH_COV) > NEAR_THE_JUMP:
        return rule
    by_a = f"{a.fck:.1f} MPa" if a.fck > 0 else "no strength"
    jump = (
        f"v = {sample.cov:.3f} is close to 0.20, where A20 jumps from rule B "
        f"({b.fck:.1f} MPa for these cores) to rule A ({by_a})."
    )
    return replace(rule, notes=[jump])
