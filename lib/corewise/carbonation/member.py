"""One face of a reinforced member, before and after an inspection."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from corewise import remarks
from corewise.carbonation import cover_update, model, sampling, updating
from corewise.carbonation.concrete import Concrete
from corewise.carbonation.cover_update import CoverUpdate
from corewise.carbonation.forecast import Forecast, Forecasting
from corewise.carbonation.inputs import DEEPEST
from corewise.carbonation.model import Climate
from corewise.carbonation.readings import Readings, summarise
from corewise.carbonation.updating import Scatter, Survey
from corewise.carbonation.wording import beta_text, share_text
from corewise.errors import InputError, choice, number
from corewise.printing import display
from corewise.remarks import Remark

METHODS = ("recommended", "source")
THINNEST_NORMAL_COVER = 20
# A survey's mean in a tail of the forecast this small gets a caution, or rules out any forecast.
_SURPRISING_TAIL = 0.01
_CONTRADICTING_TAIL = 0.001

Measured = Iterable[float] | Readings | None


@dataclass(frozen=True)
class Member(Forecasting):
    """One face of uncracked concrete over steel. Make it with `Member.from_exposure`.

    Ask it for `beta`, `probability`, `depth`, `service_life` or `required_cover`, or `update` it
    with an inspection. The cover in mm is normal, with the nominal `cover` as its mean.

    >>> from corewise import carbonation
    >>> member = carbonation.Member.from_exposure("XC4", r_acc=25240, cover=40)
    >>> round(member.beta(50), 2), round(member.service_life(target_beta=1.5))
    (1.54, 53)
    """

    concrete: Concrete
    climate: Climate
    cover: float
    cover_sd: float = 9.0
    curing_days: float = 4.0

    def __post_init__(self) -> None:
        number(self.cover, "The nominal cover", 0, 1000, "mm")
        number(self.cover_sd, "The standard deviation of the cover", 0, 50, "mm")
        number(self.curing_days, "The curing time", 0.1, 365, "days")

    @classmethod
    def from_exposure(
        cls,
        exposure: str,
        r_acc: float | None = None,
        *,
        cover: float,
        concrete: Concrete | None = None,
        cover_sd: float = 9.0,
        curing_days: float = 4.0,
        rh: float | None = None,
        rh_sd: float | None = None,
        tow: float | None = None,
        p_sr: float | None = None,
        co2: float | None = None,
    ) -> Self:
        """Make a member in the German design climate of an exposure class.

        Args:
            exposure: "XC1" to "XC4".
            r_acc: The inverse resistance from the accelerated test, in (mm²/year)/(kg/m³).
            cover, cover_sd: The nominal cover and its standard deviation, in mm.
            concrete: In place of `r_acc`. Without either, it may be any of the tabulated mixes.
            curing_days: How long the concrete was cured.
            rh, rh_sd: The air's mean humidity and its standard deviation, in %.
            tow: The share of days with over 2.5 mm of rain.
            p_sr: The probability that rain hits the face.
            co2: The air's CO₂ in kg/m³. These last five replace the values of the class.
        """
        if r_acc is not None:
            if concrete is not None:
                raise InputError("Both r_acc and concrete are given. Leave one of them out.")
            concrete = Concrete.from_resistance(r_acc)
        given = {"rh": rh, "rh_sd": rh_sd, "tow": tow, "p_sr": p_sr, "co2": co2}
        changes = {name: value for name, value in given.items() if value is not None}
        climate = replace(model.exposure_class(exposure).climate, **changes)
        cover = number(cover, "The nominal cover", 1, DEEPEST, "mm")
        return cls(concrete or Concrete.from_mix(), climate, cover, cover_sd, curing_days)

    def sampled(self, count: int) -> Forecast:
        """Sample the model's fronts at `count` Sobol points."""
        first_year, exponent = sampling.power_law(
            self.concrete.mixes, self.climate, self.curing_days, count
        )
        weight = sampling.points(count).weight
        return Forecast(first_year, exponent, weight, self.cover, self.cover_sd**2)

    @property
    def forecast(self) -> Forecast:
        """The model's fronts, without any measurement."""
        return self.sampled(sampling.DESIGN_POINTS)

    @property
    def warnings(self) -> tuple[Remark, ...]:
        """The cautions on inputs outside the model's range."""
        return _range_cautions(self, self.cover)

    def required_cover(self, years: float, target_beta: float) -> float:
        """Find the nominal cover in mm at which β after `years` equals the target."""
        return self.forecast.required_cover(years, target_beta)

    def update(
        self,
        age: float,
        depths: Measured = None,
        covers: Measured = None,
        *,
        method: str = "recommended",
        scatter: Scatter | None = None,
    ) -> "Inspected":
        """Update the forecast with an inspection.

        Args:
            age: The structure's age at the inspection, in years.
            depths: The carbonation depths in mm, one per location, or their `Readings`.
            covers: The measured covers in mm, or their `Readings`.
            method: "recommended" for Corewise's update, or "source" for von Greve-Dierfeld's.
            scatter: What Corewise's update assumes, if not the defaults of `Scatter`.

        Returns:
            The inspected member. It answers the same questions but `required_cover`, and can be
            updated again with a further survey.

        >>> from corewise import carbonation
        >>> member = carbonation.Member.from_exposure("XC4", r_acc=25240, cover=40)
        >>> round(member.update(age=30, depths=[12, 15, 9], covers=[38, 35]).beta(50), 1)
        1.9
        """
        choice(method, METHODS, "updating method")
        return Inspected(self, method, scatter or Scatter()).update(age, depths, covers)

    def _repr_html_(self) -> str:
        return _html(self, "Before any measurement", (self.concrete.basis, *self.warnings))


@dataclass(frozen=True)
class _Posterior:
    """The weighted fronts, and `updating.share_shallower` of the most unusual survey."""

    forecast: Forecast
    share_shallower: float = 0.5


@dataclass(frozen=True)
class Inspected(Forecasting):
    """A member with its readings. If they contradict the model, it refuses to forecast."""

    member: Member
    method: str = "recommended"
    scatter: Scatter = Scatter()  # noqa: RUF009
    surveys: tuple[Survey, ...] = ()
    covers: Readings | None = None
    cover_mean_weight: float = cover_update.MEAN_WEIGHT

    def update(self, age: float, depths: Measured = None, covers: Measured = None) -> Self:
        """Add a further survey. The arguments are those of `Member.update`."""
        age = number(age, "The age at the survey", 1, 1000, "years")
        new_depths, new_covers = summarise(depths, "Depth"), summarise(covers, "Cover")
        if new_covers and self.covers:
            raise InputError("Covers were given before. Give all of them with one survey.")
        surveys = list(self.surveys)
        if new_depths:
            surveys.append(Survey(age, new_depths))
        surveys.sort(key=lambda survey: survey.age)
        return replace(self, surveys=tuple(surveys), covers=new_covers or self.covers)

    @property
    def updated_cover(self) -> CoverUpdate | None:
        """The cover after its readings, or None if there are none or the method ignores them."""
        if self.covers is None or self.method == "source":
            return None
        member = self.member
        return CoverUpdate(member.cover, member.cover_sd, self.covers, self.cover_mean_weight)

    @property
    def effective_sample(self) -> float:
        """How many equally weighted points the weighted ones are worth."""
        return self._posterior.forecast.effective_sample

    @property
    def conflict(self) -> str:
        """The caution on why the readings allow no forecast, or "" if they allow one."""
        too_few_fit = self.effective_sample < updating.SMALLEST_EFFECTIVE_SAMPLE
        # If too few fronts fit, even a smaller surprise is the likely cause.
        if side := self._side_of_tail(_SURPRISING_TAIL if too_few_fit else _CONTRADICTING_TAIL):
            return remarks.caution(
                "depths-contradict-model",
                f"The depths are far {side} than the model allows for this concrete, exposure "
                "and age. Check those three and the unit. A crack, a coating or a repair is "
                "outside the model.",
            )
        if too_few_fit:
            return remarks.caution(
                "too-few-fronts-fit",
                "Too few of the model's fronts fit the depths (an effective sample of "
                f"{self.effective_sample:.0f}, where {updating.SMALLEST_EFFECTIVE_SAMPLE} is "
                "needed). Their scatter or their growth between surveys is unlike the model's, or "
                "there are very many. Assess each face and each concrete by itself.",
            )
        return ""

    @property
    def forecast(self) -> Forecast:
        """The fronts, weighted by the readings. Raises InputError if there is a `conflict`."""
        if self.conflict:
            raise InputError(self.conflict)
        return self._posterior.forecast

    @property
    def warnings(self) -> tuple[Remark, ...]:
        """The cautions on the depths, the covers and the model's range, in that order."""
        cautions = [
            self.conflict or self._surprise_caution(),
            *self._cover_cautions(),
            *_range_cautions(self.member, self._posterior.forecast.cover),
        ]
        return tuple(remarks.of_kind(cautions, "caution"))

    @cached_property
    def _posterior(self) -> _Posterior:
        prior, reading_sd = self._prior(), self.scatter.reading_sd
        if not self.surveys:
            return _Posterior(prior)
        if self.method == "source":
            likelihood = updating.source_likelihood(prior, self.surveys)
        else:
            prior = updating.with_scatter(prior, self.surveys[0].age, self.scatter)
            likelihood = updating.recommended_likelihood(prior, self.surveys, reading_sd)
        shares = [updating.share_shallower(prior, survey, reading_sd) for survey in self.surveys]
        most_unusual = max(shares, key=lambda share: abs(share - 0.5))
        return _Posterior(updating.weighted(prior, likelihood), most_unusual)

    def _prior(self) -> Forecast:
        """Sample the fronts before the depths are known, with the measured cover if any."""
        cover = self.updated_cover
        if self.method == "source" or not (self.surveys or cover):
            return self.member.forecast
        prior = self.member.sampled(sampling.UPDATE_POINTS)
        if cover is None:
            return prior
        z = sampling.points(sampling.UPDATE_POINTS).z["cover_variance"]
        return replace(prior, cover=cover.mean, cover_variance=cover.variances(z))

    def _side_of_tail(self, size: float) -> str:
        """Return "shallower" or "deeper" if a survey lies in a tail of this size, and else ""."""
        share = self._posterior.share_shallower
        if share < size:
            return "shallower"
        return "deeper" if share > 1 - size else ""

    def _surprise_caution(self) -> str:
        side = self._side_of_tail(_SURPRISING_TAIL)
        if not side:
            return ""
        return remarks.caution(
            "surprising-depths",
            f"The depths are {side} than in {100 * (1 - _SURPRISING_TAIL):g} % of the model's "
            "forecasts. Check the concrete, the exposure and the age before you rely on this.",
        )

    def _cover_cautions(self) -> list[Remark]:
        if self.updated_cover:
            return self.updated_cover.cautions
        if self.covers is None:
            return []
        text = (
            f"Von Greve-Dierfeld's update ignores the measured covers ({self.covers}). It takes "
            f"the cover as {self.member.cover:.1f} ± {self.member.cover_sd:g} mm."
        )
        return [remarks.caution("covers-ignored", text)]

    def _repr_html_(self) -> str:
        if self.conflict:
            return display.summary("No forecast.", notes=self.warnings)
        if self.method == "source":
            return _html(self, "After von Greve-Dierfeld's update", self.warnings)
        return _html(self, "After Corewise's update, with assumed scatter", self.warnings)


def _range_cautions(member: Member, mean_cover: float) -> tuple[Remark, ...]:
    cautions = remarks.of_kind([member.concrete.question], "caution")
    driest, wettest = model.VALID_RH
    if not driest <= member.climate.rh <= wettest:
        text = (
            f"The model holds for a mean humidity of {driest} to {wettest} %, not for "
            f"{member.climate.rh:g} %. Check the humidity."
        )
        cautions.append(remarks.caution("humidity-out-of-range", text))
    if mean_cover < THINNEST_NORMAL_COVER:
        text = (
            "The model takes the cover as normally distributed, which is doubtful for a mean "
            f"below {THINNEST_NORMAL_COVER} mm. Take the result as a rough guide."
        )
        cautions.append(remarks.caution("thin-cover", text))
    return tuple(cautions)


def _html(member: Forecasting, title: str, notes: Iterable[str]) -> str:
    rows = {}
    for age in (25, 50, 100):
        beta, share = beta_text(member.beta(age)), share_text(member.probability(age))
        rows[f"At {age} years"] = f"β {beta}, {share} of the steel reached"
    return display.summary(title, rows, notes)
