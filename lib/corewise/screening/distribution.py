"""Normal or log-normal, and how little a few cores can say about that."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pandas as pd
from scipy import special

from corewise import remarks
from corewise.remarks import Remark
from corewise.screening import simulation
from corewise.screening.shapiro_wilk import normal_scores, shapiro, shapiro_w
from corewise.steps import Step, Steps
from corewise.strength.en1990 import log_sd
from corewise.strength.result import Estimate, Rule, steps_of
from corewise.strength.sample import Z_95, Floats, Sample

# A p-value below this level rejects.
LEVEL = 0.05
Bins = Literal["root", "sturges", "scott"]
# From this share on, the normal model's negative strengths are worth a remark.
_NOTABLE_SHARE = 0.001


@dataclass(frozen=True, eq=False)
class Model:
    """A normal distribution fitted to the strengths, or with `log` to their logarithms."""

    sample: Sample
    log: bool

    @property
    def name(self) -> str:
        """The name of the model, as a table or legend shows it."""
        return "Log-normal" if self.log else "Normal"

    def strength(self, z: Any) -> Any:
        """Return the strength that lies `z` standard deviations from the model's centre."""
        value = self._fitted.mean + z * self._fitted.sd
        return np.exp(value) if self.log else value

    @property
    def quantile(self) -> float:
        """The model's 5 % quantile in MPa. It takes the fit for exact, and so is no f_ck,is."""
        return float(self.strength(-Z_95))

    def cdf(self, x: Floats) -> Floats:
        """Return the share of the concrete at or below each strength."""
        return special.ndtr(self._z(x))

    def pdf(self, x: Floats) -> Floats:
        """Return the probability density at each strength, in 1/MPa."""
        density = np.exp(-(self._z(x) ** 2) / 2) / (np.sqrt(2 * np.pi) * self._fitted.sd)
        return density / x if self.log else density

    @cached_property
    def shapiro(self) -> tuple[float, float]:
        """The statistic W and the p-value of the Shapiro-Wilk test."""
        return shapiro(self._fitted.values)

    @property
    def is_rejected(self) -> bool:
        """Whether the Shapiro-Wilk test rejects this model."""
        _, p = self.shapiro
        return p < LEVEL

    @property
    def lilliefors_p(self) -> float | None:
        """The p-value of the Lilliefors test, which needs four cores."""
        from statsmodels.stats.diagnostic import lilliefors

        if self.sample.n < 4:
            return None
        _, p = lilliefors(self._fitted.values)
        return float(p)

    def probability_plot(self) -> pd.DataFrame:
        """Return a row for each core, weakest first, with its normal score `z`.

        `model` is where the model expects that core; 95 % of samples put it from `low` to `high`.
        """
        simulated = Sample(simulation.standard_normal(self.sample.n))
        scores = (simulated.values - simulated.mean[:, None]) / simulated.sd[:, None]
        low, high = self.strength(np.quantile(scores, [0.025, 0.975], axis=0))
        z = normal_scores(self.sample.n)
        columns = {"strength": self.sample.ordered, "model": self.strength(z)}
        return pd.DataFrame({"z": z, **columns, "low": low, "high": high})

    @cached_property
    def _fitted(self) -> Sample:
        return Sample(np.log(self.sample.values)) if self.log else self.sample

    def _z(self, x: Floats) -> Floats:
        values = np.log(x) if self.log else x
        return (values - self._fitted.mean) / self._fitted.sd


@dataclass(frozen=True, eq=False)
class DistributionCheck:
    """Both models for a sample of at least three cores that are not all equal.

    `estimate` is the governing result from these cores, if there is one.
    """

    sample: Sample
    estimate: Estimate | None = None

    @cached_property
    def models(self) -> tuple[Model, Model]:
        """The normal model, then the log-normal one."""
        return Model(self.sample, log=False), Model(self.sample, log=True)

    @property
    def advised(self) -> Model:
        """The model that Weber advises for this scatter: log-normal above v = 0.20."""
        normal, lognormal = self.models
        return lognormal if self.sample.scatters_widely else normal

    @cached_property
    def in_use(self) -> Model | None:
        """The model that the estimate rests on, or None if its formulas use no scatter."""
        if self.estimate is None:
            return None
        # The step for v only chooses between two rules.
        formulas = " ".join(step.formula for step in self.estimate.steps if step.symbol != "v")
        symbols = re.findall(r"\w+", formulas)
        normal, lognormal = self.models
        if "m_y" in symbols:
            return lognormal
        if "s" in symbols or "s_d" in symbols:
            return normal
        return None

    @property
    def warnings(self) -> list[Remark]:
        """A caution, if the cores speak against the model in use, or else the advised one."""
        model = self.in_use or self.advised
        if not model.is_rejected:
            return []
        sentence = (
            f"The Shapiro-Wilk test rejects the {model.name.lower()} model for these cores. Look "
            "for outliers, or for two concretes in one region."
        )
        return [remarks.caution("model-rejected", sentence)]

    @property
    def notes(self) -> list[Remark]:
        """A remark, if the normal model gives noticeable weight to negative strengths."""
        normal, _ = self.models
        share = float(normal.cdf(np.array(0.0)))
        if share < _NOTABLE_SHARE:
            return []
        sentence = (
            f"The normal model gives {100 * share:.1f} % of this concrete a strength below 0."
        )
        return [remarks.caution("negative-strengths", sentence)]

    @property
    def steps(self) -> Steps:
        """The worked steps to the coefficient of variation and to both models' 5 % quantiles."""
        normal, lognormal = (model.quantile for model in self.models)
        label = "5 % quantile of the {} model, for comparison"
        steps = [
            Step("v", "s/m", self.sample.cov, "", "Coefficient of variation"),
            Step("x_N", f"m - {Z_95}*s", normal, "MPa", label.format("normal")),
            Step("x_LN", f"exp(m_y - {Z_95}*s_y)", lognormal, "MPa", label.format("log-normal")),
        ]
        return steps_of(self.sample, Rule(steps))


def histogram(sample: Sample, rule: Bins) -> pd.DataFrame:
    """Return a row for each bin: its ends `low` and `high`, its `cores` and its `density`."""
    bins: int | str = "scott"
    if rule == "root":
        bins = round(np.sqrt(sample.n))
    elif rule == "sturges":
        bins = round(1 + 3.3 * np.log10(sample.n))
    counts, edges = np.histogram(sample.values, bins)
    density = counts / sample.n / np.diff(edges)
    return pd.DataFrame({"low": edges[:-1], "high": edges[1:], "cores": counts, "density": density})


def shapiro_power(n: int, cov: float) -> float:
    """Return how often Shapiro-Wilk rejects the normal model when the concrete is log-normal."""
    normal = simulation.standard_normal(n)
    limit = np.quantile(shapiro_w(normal), LEVEL)
    return float(np.mean(shapiro_w(np.exp(log_sd(cov) * normal)) < limit))
