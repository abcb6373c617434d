"""The user's choices for the methods, and what they know beforehand."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from corewise import errors
from corewise.cores.conversion import CUBE_FACTOR
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH, Basis
from corewise.saved import Saved
from corewise.strength import classes
from corewise.strength.bayes import Prior
from corewise.strength.iso16269 import CONFIDENCE
from corewise.strength.order_statistics import ALSR_SLOPE
from corewise.strength.priors import ETA_0, KAPPA_0

Strength = Annotated[float, Field(ge=MIN_STRENGTH, le=MAX_STRENGTH)]
# Stands in the list of classes before 1972 for a mean cube strength that the user enters.
OWN_MEAN = "Wb28"


class MethodInputs(Saved):
    """`headline` and `worked` are method ids; None is the rule set's choice, and what governs.

    The ids are checked with the region's settings, which know the methods for surveys too.
    """

    headline: str | None = None
    worked: str | None = None
    confidence: float = Field(CONFIDENCE, ge=0.05, le=0.95)
    known_cov: float | None = Field(None, ge=0.01, le=0.6)
    min_cov: float | None = Field(None, ge=0.01, le=0.6)
    slope: float = Field(ALSR_SLOPE, ge=0.001, le=10)


class PriorInputs(Saved):
    """`known` says which of the other fields count; the rest are kept for when it changes."""

    known: Literal["nothing", "eurocode", "1972", "1916", "quantiles", "parameters"] = "nothing"
    class_eurocode: str = "C30/37"
    class_1972: str = "B25"
    class_1916: str = "B225"
    wb28: int = Field(130, ge=50, le=600)
    quality: Literal["A", "B", "C"] = "B"
    factor: float = Field(1.0, ge=0.5, le=2)
    conformity: tuple[Strength, ...] = ()
    conformity_basis: Basis | None = None
    median: Strength = 38.0
    fck: Strength = 30.0
    gamma: float = Field(3.6, ge=0, le=5.3)
    xi: float = Field(0.12, ge=0.01, le=1)
    kappa: float = Field(KAPPA_0, ge=0.1, le=1000)
    eta: float = Field(ETA_0, ge=1, le=1000)

    @classmethod
    def of_class(cls, name: str, quality: str = "B") -> Self:
        known = classes.parse(name)
        fields: dict[str, object] = {"known": known.era, f"class_{known.era}": known.name}
        if known.name.startswith("Wb"):
            fields |= {"class_1916": OWN_MEAN, "wb28": int(known.name[2:])}
        return cls.model_validate(fields | {"quality": quality})

    @property
    def by_class(self) -> bool:
        return self.known in ("eurocode", "1972", "1916")

    def prior(self) -> Prior | None:
        """Conformity tests count only once their basis is given: it is never guessed."""
        if self.known == "nothing":
            return None
        if self.known == "quantiles":
            return Prior.from_quantiles(self.median, self.fck, kappa=self.kappa, eta=self.eta)
        if self.known == "parameters":
            return Prior(self.gamma, self.kappa, self.eta, self.xi, description="own parameters")
        name = getattr(self, f"class_{self.known}")
        to_cylinder = CUBE_FACTOR if self.conformity_basis == "cube" else 1
        tests = [to_cylinder * value for value in self.conformity if self.conformity_basis]
        return Prior.from_class(
            f"Wb{self.wb28}" if name == OWN_MEAN else name,
            quality=self.quality,
            factor=self.factor,
            kappa=self.kappa,
            eta=self.eta,
            conformity=tests or None,
        )

    @model_validator(mode="after")
    def _sound(self) -> Self:
        errors.choice(self.class_eurocode, classes.EUROCODE, "Eurocode class")
        errors.choice(self.class_1972, classes.FROM_1972, "class of 1972 to 2001")
        errors.choice(self.class_1916, [*classes.FROM_1916, OWN_MEAN], "class before 1972")
        self.prior()
        return self
