"""Normal or log-normal, and how little a few cores can say about that."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pandas as pd
from scipy import special

from corewise.printing import notation
from corewise.screening import simulation
from corewise.screening.shapiro_wilk import normal_scores, shapiro, shapiro_w
from corewise.steps import Step, Steps
from corewise.strength.en1990 import log_sd
from corewise.strength.result import Rule, steps_of
from corewise.strength.sample import Z_95, Floats, Sample

LEVEL = 0.05
SPLIT_FROM_COV = 0.30
Bins = Literal["root", "sturges", "scott"]


@dataclass(frozen=True, eq=False)
class Model:
    """A normal distribution fitted to the strengths, or to their logarithms."""

    sample: Sample
    log: bool

    @property
    def name(self) -> str:
        return "Log-normal" if self.log else "Normal"

    @cached_property
    def _fitted(self) -> Sample:
        return Sample(np.log(self.sample.values)) if self.log else self.sample

    def strength(self, z: Any) -> Any:
        """The strength that lies `z` standard deviations from the model's centre."""
        value = self._fitted.mean + z * self._fitted.sd
        return np.exp(value) if self.log else value

    def cdf(self, x: Floats) -> Floats:
        return special.ndtr(self._z(x))

    def pdf(self, x: Floats) -> Floats:
        density = np.exp(-(self._z(x) ** 2) / 2) / (np.sqrt(2 * np.pi) * self._fitted.sd)
        return density / x if self.log else density

    @cached_property
    def shapiro(self) -> tuple[float, float]:
        return shapiro(self._fitted.values)

    @property
    def lilliefors_p(self) -> float | None:
        from statsmodels.stats.diagnostic import lilliefors

        return float(lilliefors(self._fitted.values)[1]) if self.sample.n >= 4 else None

    def probability_plot(self) -> pd.DataFrame:
        """For each core, weakest first: its normal score, and where 95 % of samples put it."""
        simulated = Sample(simulation.standard_normal(self.sample.n))
        scores = (simulated.values - simulated.mean[:, None]) / simulated.sd[:, None]
        low, high = self.strength(np.quantile(scores, [0.025, 0.975], axis=0))
        z = normal_scores(self.sample.n)
        columns = {"strength": self.sample.ordered, "model": self.strength(z)}
        return pd.DataFrame({"z": z, **columns, "low": low, "high": high})

    def _z(self, x: Floats) -> Floats:
        return ((np.log(x) if self.log else x) - self._fitted.mean) / self._fitted.sd


@dataclass(frozen=True, eq=False)
class Check:
    """Both models for a sample of at least three cores that are not all equal."""

    sample: Sample

    @cached_property
    def models(self) -> tuple[Model, Model]:
        return Model(self.sample, log=False), Model(self.sample, log=True)

    @property
    def answer(self) -> str:
        v = f"the coefficient of variation v = {self.sample.cov:.3f}"
        if self.sample.scatters_widely:
            return f"Use the log-normal model: {v} is above 0.20."
        return f"Use the normal model: {v} is not above 0.20."

    @property
    def explanation(self) -> str:
        rejected = [m.name.lower() for m in self.models if m.shapiro[1] < LEVEL]
        which = ("neither model", f"the {''.join(rejected)} model", "both models")[len(rejected)]
        power = shapiro_power(self.sample.n, float(self.sample.cov))
        weak = ", so a model that passes is not proven" if power < 0.8 else ""
        return (
            f"Shapiro-Wilk rejects {which} at the 5 % level. With "
            f"{notation.cores(self.sample.n)} and this scatter it would expose a log-normal "
            f"concrete as not normal in {100 * power:.0f} of 100 cases{weak}."
        )

    @property
    def warnings(self) -> list[str]:
        normal, lognormal = self.models
        advised = lognormal if self.sample.scatters_widely else normal
        found = []
        if advised.shapiro[1] < LEVEL:
            found.append(
                f"Shapiro-Wilk rejects the {advised.name.lower()} model that is advised for this "
                "scatter. Look for outliers, or for two concretes in one region."
            )
        if self.sample.cov > SPLIT_FROM_COV:
            found.append(
                f"v = {self.sample.cov:.2f} is above {SPLIT_FROM_COV:.2f}. The region may hold "
                "more than one concrete: consider splitting it."
            )
        return found

    @property
    def notes(self) -> list[str]:
        negative = float(self.models[0].cdf(np.array(0.0)))
        if negative < 1e-3:
            return []
        return [
            f"The normal model gives {100 * negative:.1f} % of this concrete a strength below 0."
        ]

    @property
    def table(self) -> pd.DataFrame:
        quantiles = [model.strength(-Z_95) for model in self.models]
        return pd.DataFrame(
            {
                "Model": [model.name for model in self.models],
                "5 % quantile (MPa)": [q if q > 0 else None for q in quantiles],
                "Shapiro-Wilk W": [model.shapiro[0] for model in self.models],
                "Shapiro-Wilk p": [model.shapiro[1] for model in self.models],
                "Lilliefors p": [model.lilliefors_p for model in self.models],
            }
        )

    @property
    def steps(self) -> Steps:
        normal, lognormal = (model.strength(-Z_95) for model in self.models)
        label = "5 % quantile of the {} model; no f_ck,is, as it takes the fit for exact"
        steps = [
            Step("v", "s/m", self.sample.cov, "", "Coefficient of variation"),
            Step("x_N", f"m - {Z_95}*s", normal, "MPa", label.format("normal")),
            Step("x_LN", f"exp(m_y - {Z_95}*s_y)", lognormal, "MPa", label.format("log-normal")),
        ]
        return steps_of(self.sample, Rule(steps))


def histogram(sample: Sample, rule: Bins) -> pd.DataFrame:
    count = {"root": np.sqrt(sample.n), "sturges": 1 + 3.3 * np.log10(sample.n)}
    counts, edges = np.histogram(sample.values, "scott" if rule == "scott" else round(count[rule]))
    density = counts / sample.n / np.diff(edges)
    return pd.DataFrame({"low": edges[:-1], "high": edges[1:], "cores": counts, "density": density})


def shapiro_power(n: int, cov: float) -> float:
    """How often Shapiro-Wilk rejects normality at 5 % when the concrete is log-normal."""
    normal = simulation.standard_normal(n)
    limit = np.quantile(shapiro_w(normal), LEVEL)
    return float(np.mean(shapiro_w(np.exp(log_sd(cov) * normal)) < limit))
