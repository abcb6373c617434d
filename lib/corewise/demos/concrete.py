"""The concrete that a demonstration drills into. Its true 5 % quantile is known."""

from dataclasses import dataclass
from numbers import Integral

import numpy as np
from scipy import special

from corewise import errors
from corewise.errors import InputError
from corewise.evidence import core_database
from corewise.evidence.inputs import Shape
from corewise.evidence.record import resampling, study
from corewise.strength.sample import Floats

SHAPES = {"lognormal": "Log-normal", "normal": "Normal", "wall": "Real wall"}
MEAN, COV, SHAPE = 30.0, 0.20, "lognormal"
# Of the seeds below 100, this one gives the most ordinary first cores.
SEED = 70
MEAN_RANGE, COV_RANGE, SEED_RANGE = (15.0, 60.0), (0.05, 0.40), (0, 999_999)
WALL_SET = "S01"


@dataclass(frozen=True)
class SimulatedConcrete:
    """A normal or log-normal concrete with this mean in MPa and this coefficient of variation."""

    shape: Shape
    mean: float
    cov: float

    truth_name = "True 5 % quantile"
    truth_in_words = "in truth"

    @property
    def truth(self) -> float:
        """The true 5 % quantile in MPa."""
        return self.quantile(core_database.QUANTILE)

    def quantile(self, share: float) -> float:
        """Return the strength in MPa that this share of the concrete falls below."""
        return float(self.strength_at(special.ndtri(share)))

    def strength_at(self, z: Floats) -> Floats:
        """Return the strengths in MPa that belong to the standard normal values `z`."""
        return resampling.strength_at(z, self.shape, self.mean, self.cov)

    def drill(self, engineers: int, cores: int, seed: int) -> Floats:
        """Return a row of cores for each engineer, to 0.1 MPa as a laboratory reports them."""
        z = np.random.default_rng(seed).standard_normal((engineers, cores))
        return self.strength_at(z).round(1)

    def outline(self) -> tuple[Floats, Floats]:
        """Return strengths in MPa, and the probability density there."""
        edges = np.linspace(-3.6, 3.6, 73)
        strengths = self.strength_at(edges)
        # A normal concrete is cut off at the least strength, where the steps have no width.
        has_width = strengths[:-1] > strengths[0]
        shares, widths = np.diff(special.ndtr(edges))[has_width], np.diff(strengths)[has_width]
        return strengths[:-1][has_width] + widths / 2, shares / widths


@dataclass(frozen=True, eq=False)
class Wall:
    """Weber's wall S01. The result from all its 63 cores stands in for the truth."""

    strengths: Floats

    truth_name = "From all 63 cores"
    truth_in_words = "from all 63 cores"

    @property
    def truth(self) -> float:
        """The 5 % quantile in MPa by EN 1990 log-normal, as in the track record."""
        return study.reference_of(self.strengths)

    def quantile(self, share: float) -> float:
        """Return the strength in MPa that this share of the cores falls below."""
        return float(np.quantile(self.strengths, share))

    def drill(self, engineers: int, cores: int, seed: int) -> Floats:
        """Return a row of the wall's cores for each engineer, in which none comes twice."""
        rows = np.tile(self.strengths, (engineers, 1))
        return np.random.default_rng(seed).permuted(rows, axis=1)[:, :cores].round(1)

    def outline(self) -> tuple[Floats, Floats]:
        """Return strengths in MPa, and the density of the cores' histogram there."""
        density, edges = np.histogram(self.strengths, bins=12, density=True)
        return np.repeat(edges, 2), np.concatenate([[0], np.repeat(density, 2), [0]])


Concrete = SimulatedConcrete | Wall


def concrete_of(mean: float, cov: float, shape: str) -> Concrete:
    """Return the concrete of this set-up, or raise an InputError."""
    mean, cov, shape = checked_mean(mean), checked_cov(cov), checked_shape(shape)
    if shape == "wall":
        wall = next(cores for cores in core_database.all_sets() if cores.name == WALL_SET)
        return Wall(wall.strengths)
    if shape == "normal":
        return SimulatedConcrete("normal", mean, cov)
    return SimulatedConcrete("lognormal", mean, cov)


def checked_mean(mean: object) -> float:
    """Return the mean strength in MPa, or raise an InputError."""
    return errors.number(mean, "The mean strength", *MEAN_RANGE, "MPa")


def checked_cov(cov: object) -> float:
    """Return the coefficient of variation, or raise an InputError."""
    return errors.number(cov, "The coefficient of variation", *COV_RANGE)


def checked_shape(shape: object) -> str:
    """Return the key of the concrete's shape, or raise an InputError."""
    return errors.choice(shape, SHAPES, "shape")


def checked_seed(seed: object) -> int:
    """Return the seed of the random cores, or raise an InputError."""
    low, high = SEED_RANGE
    if isinstance(seed, bool) or not isinstance(seed, Integral) or not low <= int(seed) <= high:
        raise InputError(f'The seed is "{seed}". Enter a whole number from {low} to {high}.')
    return int(seed)
