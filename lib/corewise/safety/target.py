"""The target reliability index: the stricter of an economic criterion and one for human safety."""

from dataclasses import dataclass
from typing import get_args

from scipy.special import ndtri

from corewise.errors import choice, number
from corewise.safety.inputs import MAX_YEARS, ConsequenceClass, Level
from corewise.steps import Step, Steps, worked

BULLETIN = "fib Bulletin 80"
BETA_NEW = 3.8  # what the partial factors for new structures are calibrated to
TOLERATED_RISK = 1e-5  # of a death, per year

CONSEQUENCES = {"CC1": "CC1, low", "CC2": "CC2, medium", "CC3": "CC3, high"}
LEVELS = {
    "new": "New structure",
    "upgraded": "Upgraded structure",
    "existing": "Existing structure",
}
ECONOMIC = {
    "new": {"CC1": 3.3, "CC2": 3.8, "CC3": 4.3},
    "upgraded": {"CC1": 2.8, "CC2": 3.3, "CC3": 3.8},
    "existing": {"CC1": 1.8, "CC2": 2.3, "CC3": 2.8},
}
DEATH_GIVEN_FAILURE = {"CC1": 0.01, "CC2": 0.05, "CC3": 0.20}


@dataclass(frozen=True)
class Target:
    """A target reliability index, with the β that each of the two criteria asks for."""

    consequence_class: str
    level: str
    years: float
    economic: float
    human: float
    steps: Steps

    @property
    def beta(self) -> float:
        """The stricter of the two criteria."""
        return max(self.economic, self.human)

    @property
    def lowered(self) -> bool:
        """Whether this asks for less than a new structure of the same class would."""
        return self.beta < ECONOMIC["new"][self.consequence_class]

    @property
    def sentence(self) -> str:
        """The target in words, with the criterion that governs."""
        criterion = "human safety" if self.human > self.economic else "the economic criterion"
        life = "1 year" if self.years == 1 else f"{self.years:g} years"
        case = f"{self.consequence_class}, {LEVELS[self.level].lower()}, {life}"
        return f"The target is β = {self.beta:.2f} ({case}); {criterion} governs."


def target(consequence_class: str, years: float = 50, level: str = "existing") -> Target:
    """Find the target for a remaining life in `years`, with both criteria and the worked steps."""
    choice(consequence_class, get_args(ConsequenceClass), "consequence class")
    choice(level, get_args(Level), "target level")
    years = number(years, "The remaining life", 1, MAX_YEARS, "years")
    economic = ECONOMIC[level][consequence_class]
    death = DEATH_GIVEN_FAILURE[consequence_class]
    human = -float(ndtri(years * TOLERATED_RISK / death))
    case = f"{consequence_class}, {LEVELS[level].lower()}"
    steps = [
        Step("beta_ec", "", economic, label=f"Economic target: {case}", source=BULLETIN),
        Step("T", "", years, "years", "Remaining life"),
        Step("P_c", "", death, label="Probability that a failure costs a life", source=BULLETIN),
        Step(
            "beta_hs",
            f"-Phi_inv(T * {TOLERATED_RISK} / P_c)",
            human,
            label="Target for human safety",
            source=BULLETIN,
        ),
        Step("beta", "max(beta_ec, beta_hs)", max(economic, human), label="The stricter governs"),
    ]
    return Target(consequence_class, level, years, economic, human, worked(steps))


def target_beta(consequence_class: str, years: float = 50, level: str = "existing") -> float:
    """Return the target reliability index β by fib Bulletin 80.

    It is the stricter of an economic target and one for human safety. A target below that for
    new structures needs an undamaged structure and the consent of the building authority.

    Args:
        consequence_class: "CC1", "CC2" or "CC3".
        years: The remaining life, which β refers to.
        level: "existing" (the least for a structure that is left as it is), "upgraded" or "new".

    >>> from corewise import safety
    >>> round(safety.target_beta("CC2", years=13), 2)
    2.79
    """
    return target(consequence_class, years, level).beta
