"""The table of methods. An entry here appears in the comparison, the study and the report."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from corewise.strength.a20 import a20, a20_lognormal
from corewise.strength.bayes import bayes
from corewise.strength.bayes_robust import bayes_robust
from corewise.strength.en1990 import en1990_lognormal, en1990_normal
from corewise.strength.en13791 import (
    en13791,
    en13791_2008,
    en13791_draft2016,
    en13791_lognormal,
    en13791_small,
)
from corewise.strength.guidelines import baw, nachrechnungsrichtlinie
from corewise.strength.iso16269 import iso16269_lognormal, iso16269_normal
from corewise.strength.learned import learned
from corewise.strength.order_statistics import alsr, order_statistics
from corewise.strength.result import Rule
from corewise.strength.sample import MIN_CORES, Sample

CURRENT, WITHDRAWN, RESEARCH = "Current codes", "Withdrawn rules", "Research"


@dataclass(frozen=True)
class Method:
    """A way to estimate f_ck,is. `rule` takes a Sample, and its own options by keyword."""

    rule: Callable[..., Rule]
    name: str
    group: str
    source: str
    # Pure statistics, with no constant in MPa, hold for steel and tensile strengths too.
    any_material: bool = False
    least_cores: int = MIN_CORES
    # Without a prior such a method has no value, and so no place in the track record.
    needs_prior: bool = False

    @cached_property
    def options(self) -> tuple[str, ...]:
        """The names of the options that this method takes."""
        return tuple(inspect.signature(self.rule).parameters)[1:]

    @property
    def takes_prior(self) -> bool:
        """Whether a prior, if there is one, enters the result."""
        return "prior" in self.options

    def apply(self, sample: Sample, **options: Any) -> Rule:
        """Apply the rule, with those of `options` that it takes and that are not None."""
        taken = {name: options[name] for name in self.options if options.get(name) is not None}
        return self.rule(sample, **taken)


_A20, _ANNEX_D, _ISO = "DIN EN 13791/A20:2017", "EN 1990 annex D", "ISO 16269-6"

METHODS = {
    "en13791": Method(en13791, "EN 13791", CURRENT, "EN 13791:2019"),
    "en13791-lognormal": Method(en13791_lognormal, "EN 13791 log-normal", CURRENT, "EN 13791:2019"),
    "en13791-small": Method(
        en13791_small, "EN 13791 small region", CURRENT, "EN 13791:2019, 8.1(7)"
    ),
    "a20": Method(a20, "DIN A20", CURRENT, _A20),
    "a20-lognormal": Method(a20_lognormal, "DIN A20 log-normal", CURRENT, _A20),
    "en1990-normal": Method(en1990_normal, "EN 1990 normal", CURRENT, _ANNEX_D, any_material=True),
    "en1990-lognormal": Method(
        en1990_lognormal, "EN 1990 log-normal", CURRENT, _ANNEX_D, any_material=True
    ),
    "iso16269-normal": Method(
        iso16269_normal, "ISO 16269 normal", CURRENT, _ISO, any_material=True
    ),
    "iso16269-lognormal": Method(
        iso16269_lognormal, "ISO 16269 log-normal", CURRENT, _ISO, any_material=True
    ),
    "nachrechnungsrichtlinie": Method(
        nachrechnungsrichtlinie, "German bridge guideline", CURRENT, "Nachrechnungsrichtlinie 2011"
    ),
    "baw": Method(baw, "BAW hydraulic structures", CURRENT, "BAW 2016"),
    "en13791-2008": Method(en13791_2008, "EN 13791:2008", WITHDRAWN, "EN 13791:2008"),
    "en13791-draft2016": Method(
        en13791_draft2016, "EN 13791 draft 2016", WITHDRAWN, "Draft EN 13791, 2016"
    ),
    "order-statistics": Method(
        order_statistics, "Order statistics", RESEARCH, "Derechennik and Tur"
    ),
    "alsr": Method(alsr, "ALSR", RESEARCH, "Derechennik and Tur"),
    "bayes": Method(bayes, "Bayesian update", RESEARCH, "Betz et al.", least_cores=1),
    "bayes-robust": Method(
        bayes_robust,
        "Robust Bayesian update",
        RESEARCH,
        "Corewise's extension of Betz et al.",
        least_cores=1,
        needs_prior=True,
    ),
    "learned": Method(learned, "Learned from real cores", RESEARCH, "Corewise's research method"),
}
