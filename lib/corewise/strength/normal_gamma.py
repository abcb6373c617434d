"""The normal-gamma distribution: knowledge of the mean and the scatter of ln f_c."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from corewise.strength.sample import Z_95, Sample


class NormalGamma(NamedTuple):
    """The parameters of a prior or a posterior. Each is a number, or has an entry per sample.

    `gamma` and `xi` are the expected mean and standard deviation of ln f_c, with f_c in MPa.
    `kappa` and `eta` say how many cores that knowledge is worth for each. The strength of one
    more core then has a log-t distribution.
    """

    gamma: Any
    kappa: Any
    eta: Any
    xi: Any

    def updated(self, sample: Sample) -> "NormalGamma":
        """Return the parameters after these cores. (n − 1)·s_y² is the n·S² of Betz et al."""
        n, m_y = sample.n, sample.log_mean
        kappa, eta = self.kappa + n, self.eta + n
        gamma = (self.kappa * self.gamma + n * m_y) / kappa
        disagreement = n * self.kappa * (m_y - self.gamma) ** 2 / kappa
        squares = self.eta * self.xi**2 + (n - 1) * sample.log_sd**2 + disagreement
        return NormalGamma(gamma, kappa, eta, np.sqrt(squares / eta))

    @property
    def tau(self) -> Any:
        """The scale of Student's t distribution of ln f_c for one more core."""
        return self.xi * np.sqrt(1 + 1 / self.kappa)

    def log_quantile(self, p: Any) -> Any:
        """Return the ln f_c that one more core falls below with probability `p`."""
        return self.gamma + self.tau * special.stdtrit(self.eta, p)

    def cdf_of_log(self, log_strength: Any) -> Any:
        """Return the probability that ln f_c of one more core is below `log_strength`."""
        return special.stdtr(self.eta, (log_strength - self.gamma) / self.tau)

    def pdf(self, x: Any) -> Any:
        """Return the probability density of one more core's strength at `x` MPa."""
        # The formula has a pole at 0, which holds no probability.
        x = np.where(x > 0, x, np.inf)
        t = (np.log(x) - self.gamma) / self.tau
        scale = np.sqrt(self.eta) * special.beta(0.5, self.eta / 2) * self.tau
        return np.exp(-(self.eta + 1) / 2 * np.log1p(t**2 / self.eta)) / (scale * x)

    def log_of_true_fck(self, p: float) -> float:
        """Return the ln f_c that the concrete's true 5 % quantile is below with probability `p`."""
        t = special.nctdtrit(self.eta, Z_95 * math.sqrt(self.kappa), 1 - p)
        return float(self.gamma - self.xi * t / math.sqrt(self.kappa))

    def true_fck_above(self, log_strength: float) -> float:
        """Return the probability that ln of the true 5 % quantile is above `log_strength`."""
        shift = Z_95 * math.sqrt(self.kappa)
        t = (self.gamma - log_strength) * math.sqrt(self.kappa) / self.xi
        probability = float(special.nctdtr(self.eta, shift, t))
        if math.isnan(probability):
            # SciPy gives NaN far out in the tails, where the answer is 0 or 1 to every digit.
            return float(t > shift)
        return min(max(probability, 0.0), 1.0)


def log_evidence(before: NormalGamma, after: NormalGamma) -> Any:
    """Return how well a prior predicted the cores: their log-likelihood, but for a constant."""
    return (
        special.gammaln(after.eta / 2)
        - special.gammaln(before.eta / 2)
        + np.log(before.kappa / after.kappa) / 2
        + before.eta / 2 * np.log(before.eta * before.xi**2)
        - after.eta / 2 * np.log(after.eta * after.xi**2)
    )
