"""One face of a reinforced member, before and after an inspection."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from corewise.carbonation import model, sampling, updating
from corewise.carbonation.concrete import Concrete
from corewise.carbonation.forecast import Forecast, Forecasting, beta_text, share_text
from corewise.carbonation.inputs import DEEPEST
from corewise.carbonation.model import Climate
from corewise.carbonation.readings import Readings, summarise
from corewise.carbonation.updating import CoverUpdate, Scatter, Survey
from corewise.errors import InputError, choice, number
from corewise.printing import display

METHODS = ("recommended", "source")
THINNEST_NORMAL_COVER = 20
# A mean reading in a tail of the forecast this small is remarked on, or disowns the result.
_SURPRISING = 0.01
_CONTRADICTING = 0.001

Measured = Iterable[float] | Readings | None


@dataclass(frozen=True)
class Member(Forecasting):
    """Uncracked concrete over steel. The cover is normal, with the nominal cover as its mean."""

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
        """A member in the design climate of XC1 to XC4, any part of which can be replaced.

        Without `r_acc` or `concrete`, the concrete may be any of the tabulated mixes.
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
        law = sampling.power_law(self.concrete.mixes, self.climate, self.curing_days, count)
        return Forecast(*law, sampling.points(count).weight, self.cover, self.cover_sd**2)

    @property
    def forecast(self) -> Forecast:
        return self.sampled(sampling.DESIGN_POINTS)

    @property
    def warnings(self) -> tuple[str, ...]:
        return _warnings(self, self.cover)

    def required_cover(self, years: float, target_beta: float) -> float:
        """The nominal cover in mm at which β after `years` equals the target."""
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
        """The member after a survey. Update the result again for each further survey."""
        choice(method, METHODS, "updating method")
        return Inspected(self, method, scatter or Scatter()).update(age, depths, covers)

    def _repr_html_(self) -> str:
        return _html(self, "Before any measurement", (self.concrete.basis, *self.warnings))


@dataclass(frozen=True)
class _Posterior:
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
    cover_mean_weight: float = updating.COVER_MEAN_WEIGHT

    def update(self, age: float, depths: Measured = None, covers: Measured = None) -> Self:
        age = number(age, "The age at the survey", 1, 1000, "years")
        found, covered = summarise(depths, "Depth"), summarise(covers, "Cover")
        if covered and self.covers:
            raise InputError("Covers were given before. Give all of them with one survey.")
        surveys = (*self.surveys, Survey(age, found)) if found else self.surveys
        in_order = tuple(sorted(surveys, key=lambda survey: survey.age))
        return replace(self, surveys=in_order, covers=covered or self.covers)

    @property
    def cover_update(self) -> CoverUpdate | None:
        if self.covers is None or self.method == "source":
            return None
        member = self.member
        return updating.update_cover(
            member.cover, member.cover_sd, self.covers, self.cover_mean_weight
        )

    @cached_property
    def _posterior(self) -> _Posterior:
        cover, reading_sd = self.cover_update, self.scatter.reading_sd
        large = self.method == "recommended" and (self.surveys or cover)
        prior = self.member.sampled(sampling.UPDATE_POINTS) if large else self.member.forecast
        if cover:
            z = sampling.points(sampling.UPDATE_POINTS).z["cover_variance"]
            prior = replace(prior, cover=cover.mean, cover_variance=cover.variances(z))
        if not self.surveys:
            return _Posterior(prior)
        if self.method == "source":
            likelihood = updating.source_likelihood(prior, self.surveys)
        else:
            prior = updating.with_scatter(prior, self.surveys[0].age, self.scatter)
            likelihood = updating.recommended_likelihood(prior, self.surveys, reading_sd)
        shares = [updating.share_shallower(prior, survey, reading_sd) for survey in self.surveys]
        oddest = max(shares, key=lambda share: abs(share - 0.5))
        return _Posterior(updating.weighted(prior, likelihood), oddest)

    @property
    def effective_sample(self) -> float:
        """How many equally weighted points the weighted ones are worth."""
        return self._posterior.forecast.effective_sample

    def _in_tail(self, size: float) -> str:
        share = self._posterior.share_shallower
        return "shallower" if share < size else "deeper" if share > 1 - size else ""

    @property
    def conflict(self) -> str:
        """Why the readings allow no forecast; empty if they do."""
        thin = self.effective_sample < updating.SMALLEST_EFFECTIVE_SAMPLE
        if side := self._in_tail(_SURPRISING if thin else _CONTRADICTING):
            return (
                f"The depths are far {side} than the model allows for this concrete, exposure "
                "and age. Check those three and the unit. A crack, a coating or a repair is "
                "outside the model."
            )
        if thin:
            return (
                "Too few of the model's fronts fit the depths (an effective sample of "
                f"{self.effective_sample:.0f}, where {updating.SMALLEST_EFFECTIVE_SAMPLE} is "
                "needed). Their scatter or their growth between surveys is unlike the model's, or "
                "there are very many. Assess each face and each concrete by itself."
            )
        return ""

    @property
    def forecast(self) -> Forecast:
        if self.conflict:
            raise InputError(self.conflict)
        return self._posterior.forecast

    @property
    def warnings(self) -> tuple[str, ...]:
        found = (*self._about_covers, *_warnings(self.member, self._posterior.forecast.cover))
        if self.conflict:
            return (self.conflict, *found)
        if side := self._in_tail(_SURPRISING):
            surprise = (
                f"The depths are {side} than in {100 * (1 - _SURPRISING):g} % of the model's "
                "forecasts. Check the concrete, the exposure and the age before you rely on this."
            )
            return (surprise, *found)
        return found

    @property
    def _about_covers(self) -> list[str]:
        member, covers = self.member, self.covers
        if covers is None:
            return []
        if self.method == "source":
            return [
                f"Von Greve-Dierfeld's update ignores the measured covers ({covers}). It takes "
                f"the cover as {member.cover:.1f} ± {member.cover_sd:g} mm."
            ]
        return updating.cover_warnings(
            member.cover, member.cover_sd, covers, self.cover_mean_weight
        )

    def _repr_html_(self) -> str:
        if self.conflict:
            return display.summary("No forecast.", notes=self.warnings)
        label = "our update, with assumed scatter"
        if self.method == "source":
            label = "von Greve-Dierfeld's update"
        return _html(self, f"After {label}", self.warnings)


def _warnings(member: Member, cover: float) -> tuple[str, ...]:
    climate, (low, high) = member.climate, model.VALID_RH
    found = [member.concrete.question] if member.concrete.question else []
    if not low <= climate.rh <= high:
        found.append(
            f"The model holds for a mean humidity of {low} to {high} %, not for {climate.rh:g} %."
        )
    if cover < THINNEST_NORMAL_COVER:
        found.append(
            f"The model takes the cover as normally distributed, which is doubtful for a mean "
            f"below {THINNEST_NORMAL_COVER} mm."
        )
    return tuple(found)


def _html(member: Forecasting, title: str, notes: Iterable[str]) -> str:
    rows = {
        f"At {age} years": f"β {beta_text(member.beta(age))}, "
        f"{share_text(member.probability(age))} of the steel reached"
        for age in (25, 50, 100)
    }
    return display.summary(title, rows, notes)
