"""The values that go into a structural check of one region, and what the testing gained."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

import pandas as pd

from corewise import display, notation
from corewise.errors import InputError, number
from corewise.safety import advice, factors, properties, routes, specimens
from corewise.safety.inputs import AssessmentInputs
from corewise.safety.routes import ROUTES, Value
from corewise.safety.specimens import Series
from corewise.safety.target import Target, target
from corewise.steps import Step, Steps, worked
from corewise.strength.sample import MIN_CORES, checked

FORMATS = {"γ_c": ".3f", "γ_s": ".3f"}  # of `Assessment.table`


@dataclass(frozen=True)
class Scatter:
    """A material's coefficient of variation: as measured on `n` specimens, and as used."""

    n: int
    measured: float
    used: float


@dataclass(frozen=True)
class Assessment:
    """`concrete` and `steel` hold a value per route, and are empty without tests of the material.

    `notes` bear on the chosen route, and `remarks` on the comparison of routes. `problems` holds
    what is wrong with the tests in a field of the inputs; the notes repeat it.
    """

    inputs: AssessmentInputs
    target: Target
    fck: float | None
    fcm: float | None
    scatter: dict[str, Scatter]
    concrete: dict[str, Value]
    steel: dict[str, Value]
    bars: Series | None
    splitting: Series | None
    conversions: Steps
    problems: dict[str, str]

    @property
    def fca(self) -> float | None:
        return self.concrete[self.inputs.route].strength if self.concrete else None

    @property
    def fya(self) -> float | None:
        return self.steel[self.inputs.route].strength if self.steel else None

    @property
    def answer(self) -> str:
        return advice.answer(self)

    @property
    def gain(self) -> str:
        """What the testing gained, or an empty text where there is no f_ca."""
        return advice.gain(self)

    @property
    def notes(self) -> tuple[str, ...]:
        return advice.notes(self)

    @property
    def remarks(self) -> tuple[str, ...]:
        return advice.remarks(self)

    @property
    def load_model_factor(self) -> Steps:
        beta, cov = self.target.beta, self.inputs.load_effect_cov
        return worked(
            [
                Step("beta", "", beta, label="Target reliability index"),
                Step("V_theta_E", "", cov, label="Scatter of the load-effect model, not dominant"),
                factors.load_model_factor(beta, cov),
            ]
        )

    @property
    def table(self) -> pd.DataFrame:
        """The routes side by side. A route that does not hold has no numbers."""
        rows = []
        for route in self.concrete or self.steel:
            row: dict[str, object] = {"Method": ROUTES[route]}
            for values, gamma, strength in (
                (self.concrete, "γ_c", "f_ca (MPa)"),
                (self.steel, "γ_s", "f_ya (MPa)"),
            ):
                if values:
                    row[gamma] = values[route].gamma
                    row[strength] = values[route].strength
            row["Remark"] = advice.table_remark(self, route)
            rows.append(row)
        return pd.DataFrame(rows)

    @property
    def properties(self) -> pd.DataFrame:
        """Tensile strength and modulus: measured where there are tests, and converted."""
        rows = []
        if self.splitting:
            source = f"Your {len(self.splitting.values)} splitting tests"
            rows += [
                ("Mean tensile strength: f_ctm", f"{self.splitting.mean:.2f}", source),
                (
                    "Tensile strength, 5 % quantile: f_ctk",
                    f"{self.splitting.characteristic:.2f}",
                    source,
                ),
            ]
        for step in self.conversions:
            if step.formula:
                is_modulus = step.symbol.startswith("E")
                value = f"{round(step.value, -2):,.0f}" if is_modulus else f"{step.value:.2f}"
                rows.append(
                    (f"{step.label}: {notation.PLAIN.symbol(step.symbol)}", value, step.source)
                )
        return pd.DataFrame(rows, columns=["Property", "Value (MPa)", "From"])

    @property
    def steps(self) -> dict[str, Steps]:
        """The worked steps under their headings: the chosen route first."""
        return self._steps(dict.fromkeys([self.inputs.route, *(self.concrete or self.steel)]))

    @property
    def chosen_steps(self) -> dict[str, Steps]:
        """Without the routes that are only there to compare with."""
        return self._steps([self.inputs.route])

    def _steps(self, order: Collection[str]) -> dict[str, Steps]:
        found = {"Target reliability": self.target.steps}
        for route in order if self.concrete else ():
            found[f"Concrete: {ROUTES[route].lower()}"] = self.concrete[route].steps
        if self.bars:
            found["Reinforcement: characteristic yield strength"] = self.bars.steps
            for route in order:
                found[f"Reinforcement: {ROUTES[route].lower()}"] = self.steel[route].steps
        if "dvm" in order:
            found["Load-effect model, for the design value method"] = self.load_model_factor
        if self.splitting:
            title = f"Tensile strength: splitting strengths times {specimens.SPLITTING_TO_AXIAL}"
            found[title] = self.splitting.steps
        found["Tensile strength and modulus from the compressive strength"] = self.conversions
        return {title: steps for title, steps in found.items() if steps}

    def converted(self, symbol: str) -> float:
        """One of the `conversions`, such as "f_ctm" or "E_cm"."""
        return float(next(step.value for step in self.conversions if step.symbol == symbol))

    def curves(self, points: Iterable[tuple[float, float]]) -> pd.DataFrame:
        """γ_c by both fib methods at these pairs of β and V, wherever the method holds."""
        rows = [
            (ROUTES[route], beta, cov, gamma)
            for beta, cov in points
            for route in factors.NAMES
            if (gamma := routes.factor(self.inputs, route, "concrete", beta, cov).gamma)
        ]
        return pd.DataFrame(rows, columns=["method", "beta", "cov", "gamma"])

    def _repr_html_(self) -> str:
        rows = {
            ROUTES[route]: "does not hold" if v.strength is None else f"f_ca = {v.strength:.1f} MPa"
            for route, v in self.concrete.items()
        }
        return display.summary(self.answer, rows, (*self.notes, *self.remarks))


def assess(inputs: AssessmentInputs, strengths: Iterable[float], fck: float | None) -> Assessment:
    """Assessment values for a region's `strengths` (cylinder basis) and their f_ck,is.

    Faulty reinforcement or splitting tests are reported in the notes and stop nothing else.
    """
    goal = target(inputs.consequence_class, inputs.years, inputs.level)
    shown = [route for route in ROUTES if route != "own" or inputs.route == "own"]
    problems: dict[str, str] = {}
    scatter, concrete, steel = {}, {}, {}
    fcm, conversions = None, Steps()

    if fck is not None:
        fck, cores = number(fck, "f_ck,is", 0, 400, "MPa"), checked(strengths)
        fcm, used = float(cores.mean), None
        if cores.n >= MIN_CORES:
            cov = float(cores.cov)
            used = max(cov, inputs.min_cov_concrete)
            scatter["concrete"] = Scatter(cores.n, cov, used)
        concrete = {route: routes.concrete(inputs, route, goal.beta, used, fck) for route in shown}
        conversions = worked(
            [
                Step("f_ck_is", "", fck, "MPa", "Characteristic in-situ strength"),
                *properties.tensile_strengths(fck),
                Step("f_cm", "", fcm, "MPa", "Mean strength of the cores"),
                properties.eurocode_modulus(fcm),
                properties.model_code_modulus(fcm, inputs.aggregate),
            ]
        )

    def tested(evaluate: Callable[[Iterable[float]], Series], field: str) -> Series | None:
        results = getattr(inputs, field)
        try:
            return evaluate(results) if results else None
        except InputError as error:
            problems[field] = str(error)
            return None

    def split(results: Iterable[float]) -> Series:
        if inputs.splitting_as == "load":
            size = inputs.splitting_diameter, inputs.splitting_length
            results = [specimens.splitting_strength(load, *size) for load in results]
        return specimens.splitting(results)

    if bars := tested(specimens.reinforcement, "yield_strengths"):
        used = max(bars.cov, inputs.min_cov_steel)
        scatter["steel"] = Scatter(len(bars.values), bars.cov, used)
        steel = {r: routes.steel(inputs, r, goal.beta, used, bars.characteristic) for r in shown}
    splitting = tested(split, "splitting_results")
    return Assessment(
        inputs, goal, fck, fcm, scatter, concrete, steel, bars, splitting, conversions,
        problems,
    )  # fmt: skip
