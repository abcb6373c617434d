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
from corewise.strength.options import option_field
from corewise.strength.order_statistics import ALSR_SLOPE
from corewise.strength.priors import ETA_0, KAPPA_0, QUALITY

Strength = Annotated[float, Field(ge=MIN_STRENGTH, le=MAX_STRENGTH)]
# Stands in the list of classes before 1972 for a mean cube strength that the user enters.
OWN_MEAN = "Wb28"


class MethodInputs(Saved):
    """The user's choice of methods, and their options.

    `headline` is the id of the method that governs, or None for the rule set's choice. `worked` is
    the id of the method whose steps are shown, or None for the governing one. The ids are checked
    with the region's settings, which know the methods for surveys too.
    """

    headline: str | None = None
    worked: str | None = None
    confidence: float = option_field("confidence", CONFIDENCE)
    known_cov: float | None = option_field("known_cov", None)
    min_cov: float | None = option_field("min_cov", None)
    slope: float = option_field("slope", ALSR_SLOPE)


class PriorInputs(Saved):
    """What the records say about a region's concrete.

    `known` says which of the other fields count. The rest are kept for when it changes.
    """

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
        """Return the inputs for a documented class such as "C25/30", "B25" or "Wb130"."""
        documented = classes.parse(name)
        errors.choice(quality, QUALITY, "site quality")
        fields: dict[str, object] = {
            "known": documented.era,
            f"class_{documented.era}": documented.name,
            "quality": quality,
        }
        if documented.name.startswith("Wb"):
            fields |= {"class_1916": OWN_MEAN, "wb28": int(documented.name[2:])}
        return cls.model_validate(fields)

    @property
    def by_class(self) -> bool:
        """Whether the prior comes from a documented class."""
        return self.known in ("eurocode", "1972", "1916")

    @property
    def class_name(self) -> str | None:
        """The name of the documented class, or None if the prior does not come from one."""
        if not self.by_class:
            return None
        name = getattr(self, f"class_{self.known}")
        return f"Wb{self.wb28}" if name == OWN_MEAN else name

    def prior(self) -> Prior | None:
        """Return the prior, or None if nothing is known."""
        if self.class_name:
            return Prior.from_class(
                self.class_name,
                quality=self.quality,
                factor=self.factor,
                kappa=self.kappa,
                eta=self.eta,
                conformity=self._conformity_on_cylinder_basis(),
            )
        if self.known == "quantiles":
            return Prior.from_quantiles(self.median, self.fck, kappa=self.kappa, eta=self.eta)
        if self.known == "parameters":
            return Prior(self.gamma, self.kappa, self.eta, self.xi, description="own parameters")
        return None

    def _conformity_on_cylinder_basis(self) -> list[float] | None:
        """Conformity tests count only once their basis is given, since it is never guessed."""
        if not self.conformity or self.conformity_basis is None:
            return None
        factor = CUBE_FACTOR if self.conformity_basis == "cube" else 1
        return [factor * value for value in self.conformity]

    @model_validator(mode="after")
    def _check_classes_and_prior(self) -> Self:
        errors.choice(self.class_eurocode, classes.EUROCODE, "Eurocode class")
        errors.choice(self.class_1972, classes.FROM_1972, "class of 1972 to 2001")
        errors.choice(self.class_1916, [*classes.FROM_1916, OWN_MEAN], "class before 1972")
        self.prior()
        return self
