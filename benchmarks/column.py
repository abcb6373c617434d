"""The column's six failure probabilities, against OpenTURNS at the same accuracy."""

import sys

import openturns as ot

from benchmarks.measure import at_least, at_most, seconds
from corewise.safety import Column, sampling
from corewise.safety.column import normal_model_probability

REFERENCE = {20: 3.15e-4, 22: 9.13e-5, 24: 2.51e-5, 26: 6.62e-6, 28: 1.71e-6, 30: 4.42e-7}
# Within 2 % at two standard errors. Corewise samples to a smaller error than this.
STANDARD_ERROR = 0.01


def openturns_event(column: Column, concrete: ot.Distribution) -> ot.ThresholdEvent:
    """The column's failure, with nothing of Corewise in it but the input values."""

    def lognormal(mean: float, cov: float) -> ot.Distribution:
        return ot.LogNormalMuSigma(mean, mean * cov).getDistribution()

    c = column
    variables = {
        "fc": concrete,
        "fy": lognormal(c.fy, c.fy_cov),
        "b": ot.Normal(c.width, c.width * c.width_cov),
        "h": ot.Normal(c.depth, c.depth * c.depth_cov),
        "G": ot.Normal(c.permanent, c.permanent * c.permanent_cov),
        "Q": ot.GumbelMuSigma(c.variable, c.variable * c.variable_cov).getDistribution(),
        "kR": lognormal(c.resistance_model, c.resistance_model_cov),
        "kE": lognormal(c.load_model, c.load_model_cov),
    }
    formula = f"kR * b * h * (fc + {c.steel_ratio} * fy) - kE * (G + Q) / 1000"
    margin = ot.SymbolicFunction(list(variables), [formula])
    inputs = ot.RandomVector(ot.JointDistribution(list(variables.values())))
    return ot.ThresholdEvent(ot.CompositeRandomVector(margin, inputs), ot.LessOrEqual(), 0.0)


def openturns_form(column: Column, fck: float) -> ot.FORMResult:
    """Find the design point by OpenTURNS' FORM."""
    event = openturns_event(column, ot.Normal(fck + column.margin, column.strength_sd))
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(event.getAntecedent().getDistribution().getMean())
    form = ot.FORM(solver, event)
    form.run()
    return form.getResult()


def openturns_probability(column: Column, fck: float, error: float = STANDARD_ERROR) -> float:
    """FORM, then importance sampling at its design point down to this relative standard error."""
    ot.RandomGenerator.SetSeed(0)
    simulation = ot.PostAnalyticalImportanceSampling(openturns_form(column, fck))
    simulation.setBlockSize(2000)
    simulation.setMaximumOuterSampling(5000)
    simulation.setMaximumCoefficientOfVariation(error)
    simulation.run()
    return float(simulation.getResult().getProbabilityEstimate())


def ours() -> list[float]:
    """Calculate the six probabilities with Corewise, keeping nothing from the run before."""
    normal_model_probability.cache_clear()
    sampling.weighted_demands.cache_clear()
    sampling.standard_points.cache_clear()
    return [Column().failure_probability(fck) for fck in REFERENCE]


def theirs() -> list[float]:
    """Calculate the six probabilities with OpenTURNS."""
    return [openturns_probability(Column(), fck) for fck in REFERENCE]


def worst_percent(values: list[float]) -> float:
    """Return the largest deviation from the reference, in %."""
    return max(100 * abs(q / r - 1) for q, r in zip(values, REFERENCE.values(), strict=True))


def main() -> int:
    """Print the figures, and return 0 if every target is met."""
    own, other = seconds(ours, repeats=15), seconds(theirs)
    print(f"Corewise {1000 * own:.1f} ms, OpenTURNS {1000 * other:.0f} ms")
    print(f"OpenTURNS, largest deviation from the reference: {worst_percent(theirs()):.2f} %")
    met = [
        at_most("Largest deviation from the reference, %", worst_percent(ours()), 2),
        at_least("Times as fast as OpenTURNS", other / own, 10),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
