"""The table of rule sets. All that differs between them stands here, and nowhere else."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from corewise import errors, remarks
from corewise.remarks import Remark
from corewise.strength import a20
from corewise.strength.en13791 import (
    SMALL_DIAMETER,
    close_together,
    en13791,
    en13791_lognormal,
    en13791_small,
    is_thinner,
    least_cores,
)
from corewise.strength.result import Rule
from corewise.strength.sample import Sample

Options = Mapping[str, Any]


@dataclass(frozen=True)
class Choice:
    """Two methods, and the condition on the strengths that decides between them.

    For many samples, `condition` has a value per sample. `reason` says in a sentence why these
    methods apply.
    """

    condition: Any
    if_true: str
    if_false: str
    reason: str
    # For a choice by scatter: the rules for v up to 0.20 and for more, applied whatever v is.
    by_scatter: tuple[Callable[[Sample], Rule], Callable[[Sample], Rule]] | None = None

    @property
    def method(self) -> str:
        """The id of the method that is chosen for a single sample."""
        return self.if_true if self.condition else self.if_false


@dataclass(frozen=True)
class RuleSet:
    """The methods that may govern, how one is chosen, and the partial factor that goes with it.

    `options` are the methods' options where the user sets none. `least_gamma_c` is the floor on
    the concrete's partial factor after the reduction for cores; 1 means that there is none.
    """

    name: str
    description: str
    methods: tuple[str, ...]
    choose: Callable[[Sample, Options], Choice]
    least_gamma_c: float
    gamma_c_source: str
    options: Options = field(default_factory=dict)
    basis: tuple[Remark, ...] = ()

    @property
    def has_small_region_rule(self) -> bool:
        """Whether it matters that a region is declared small."""
        return "en13791-small" in self.methods


def _en13791_in_its_form(sample: Sample, least: int) -> Choice:
    reason = f"EN 13791 applies from {least} cores."
    by_scatter = en13791, en13791_lognormal
    return Choice(sample.scatters_widely, "en13791-lognormal", "en13791", reason, by_scatter)


def _choose_in_germany(sample: Sample, options: Options) -> Choice:
    least = least_cores(options.get("diameter"))
    if sample.n >= least:
        return _en13791_in_its_form(sample, least)
    reason = f"EN 13791 needs {least} cores, so its German amendment A20 applies."
    by_scatter = a20.for_low_scatter, a20.for_high_scatter
    return Choice(sample.scatters_widely, "a20-lognormal", "a20", reason, by_scatter)


def _choose_in_europe(sample: Sample, options: Options) -> Choice:
    diameter = options.get("diameter")
    least = least_cores(diameter)
    if sample.n >= least:
        return _en13791_in_its_form(sample, least)

    methods = "en13791-small", "en1990-lognormal"
    reason = f"EN 13791 needs {least} cores and has no rule for fewer, so EN 1990 stands in."
    if not options.get("small"):
        return Choice(False, *methods, reason)
    small_rule_applies = not is_thinner(diameter, SMALL_DIAMETER) and close_together(sample)
    if sample.single and small_rule_applies:
        reason = f"EN 13791 needs {least} cores, except in a region that is declared small."
    elif sample.single:
        obstacle = en13791_small(sample, diameter).out_of_range[0]
        reason = f"The rule for a small region does not apply. {obstacle} {reason}"
    return Choice(small_rule_applies, *methods, reason)


DEFAULT_RULES = "germany"
RULE_SETS = {
    "germany": RuleSet(
        name="Germany",
        description="EN 13791 where it applies, and for fewer cores its German amendment A20",
        methods=("en13791", "en13791-lognormal", "a20", "a20-lognormal"),
        choose=_choose_in_germany,
        least_gamma_c=1.0,
        gamma_c_source="Weber 2019",
    ),
    "europe": RuleSet(
        name="Europe",
        description="EN 13791 where it applies, a small region included, and for fewer cores "
        "EN 1990 log-normal, which is Corewise's choice",
        methods=("en13791", "en13791-lognormal", "en13791-small", "en1990-lognormal"),
        choose=_choose_in_europe,
        least_gamma_c=1.3,
        gamma_c_source="EN 1992-1-1:2004, A.2.3",
        options={"min_cov": 0.10},
        basis=(
            remarks.basis(
                "en1990-stands-in",
                "Where EN 13791 has no rule, the rule set Europe takes EN 1990 log-normal, with a "
                "coefficient of variation of at least 0.10 unless another minimum is set. That is "
                "Corewise's choice, and no code's rule.",
            ),
        ),
    ),
}


def rule_set(rules: object) -> RuleSet:
    """Return the rule set with this id, or raise an InputError that lists the known ones."""
    return RULE_SETS[errors.choice(rules, RULE_SETS, "rule set")]


def rule_set_of(options: Options) -> RuleSet:
    """Return the rule set that the option `rules` names, or the default one."""
    return rule_set(options.get("rules", DEFAULT_RULES))


def with_rules(options: Options) -> dict[str, Any]:
    """Return the methods' options, with the rule set's defaults for those that are not set."""
    defaults = rule_set_of(options).options
    unset = {name: value for name, value in defaults.items() if options.get(name) is None}
    return {**options, **unset}
