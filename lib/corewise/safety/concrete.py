"""What is known of a region's concrete, as the assessment values need it."""

from dataclasses import dataclass

from corewise.steps import Step
from corewise.strength import classes
from corewise.strength.bayes import Prior
from corewise.strength.priors import OLD_CUBE_FACTOR
from corewise.strength.rule_sets import RuleSet


@dataclass(frozen=True)
class TestedConcrete:
    """The tests' results, in MPa on the cylinder basis.

    `cov` is the coefficient of variation, or None with too few cores. `cov_from_survey` says that
    a survey predicts it. `fck_without_bonus` is set where a class from the records enters `fck`: it
    is the same update with that class reduced by 0.85, since only cores earn that relief.
    """

    fck: float
    mean: float
    n: int
    cov: float | None
    rule_set: RuleSet
    cov_from_survey: bool = False
    fck_without_bonus: float | None = None


@dataclass(frozen=True)
class DocumentedStrength:
    """The strength in the records: a class's `name`, or None for a bare value.

    The last of the `steps` is its characteristic cylinder strength.
    """

    name: str | None
    steps: tuple[Step, ...]

    @property
    def fck(self) -> float:
        """The documented characteristic strength in MPa."""
        return float(self.steps[-1].value)

    @property
    def subject(self) -> str:
        """The words that stand for it at the start of a sentence."""
        if self.name is None:
            return f"The documented f_ck of {self.fck:g} MPa"
        return f"The documented class {self.name}"


def documented_value(fck: float) -> DocumentedStrength:
    """Return the documented strength that the user has entered as a number, in MPa."""
    return DocumentedStrength(None, (Step("f_ck_doc", "", fck, "MPa", "Documented strength"),))


def documented_class(name: str, quality: str) -> DocumentedStrength:
    """Return the characteristic cylinder strength that a class promises.

    A class from before 1972 names only a mean, so its f_ck is the 5 % quantile of its prior.
    """
    documented = classes.parse(name)
    if documented.era == "eurocode":
        steps = [Step("f_ck_doc", "", documented.strength, "MPa", f"Class {documented.name}")]
    elif documented.era == "1972":
        fck = OLD_CUBE_FACTOR * documented.strength
        nominal = f"Nominal cube strength of class {documented.name}"
        steps = [
            Step("f_nom", "", documented.strength, "MPa", nominal),
            Step("f_ck_doc", f"{OLD_CUBE_FACTOR}*f_nom", fck, "MPa", "On the cylinder basis"),
        ]
    else:
        fck = Prior.from_class(name, quality=quality).fck
        label = f"5 % quantile of the prior for class {documented.name}, site quality {quality}"
        steps = [Step("f_ck_doc", "", fck, "MPa", label)]
    return DocumentedStrength(documented.name, tuple(steps))
