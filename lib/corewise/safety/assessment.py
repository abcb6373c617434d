"""The values that go into a structural check of one region, and what the testing gained."""

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

import pandas as pd
from scipy.special import chdtri

from corewise.errors import InputError, number
from corewise.printing import display, notation
from corewise.safety import factors, properties, routes, specimens
from corewise.safety.inputs import AssessmentInputs
from corewise.safety.routes import ROUTES, SPECIMEN_TO_STRUCTURE, Value
from corewise.safety.specimens import Series
from corewise.safety.target import BETA_NEW, Target, target
from corewise.steps import Step, Steps, worked
from corewise.strength.sample import MIN_CORES, checked

FORMATS = {"γ_c": ".3f", "γ_s": ".3f"}  # of `Assessment.table`
FEW_SPECIMENS = 15
CONDITIONS = (
    "The methods of fib Bulletin 80 hold only for a structure without damage, and a target below "
    "that for new structures needs the consent of the building authority."
)
NEW = factors.MATERIALS["concrete"]
CLEARLY_LESS = 0.05
_FOR_CORES = f"{NEW.gamma_new} as for new structures, times {SPECIMEN_TO_STRUCTURE} for cores"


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
        return self.sentence()

    def sentence(self, objection: str = "") -> str:
        """`objection` is a clause on why f_ck,is cannot be relied on."""
        route = self.inputs.route
        if not self.concrete:
            return "There is no assessment value for the concrete of this region yet."
        gamma = self.concrete[route].applied
        if self.fca is None:
            return f"The {ROUTES[route].lower()} gives no assessment value for this concrete."
        steel = "" if self.fya is None else f" and f_ya = {self.fya:.1f} MPa for the steel"
        basis = {
            "code": f"γ_c = {gamma:g}: {_FOR_CORES}",
            "own": f"your own γ_c = {gamma:g}",
        }.get(route, f"{ROUTES[route].lower()}, γ_c = {gamma:.3f} at β = {self.target.beta:.2f}")
        value = f"f_ca = {self.fca:.1f} MPa"
        if objection:
            lead = f"Do not use {value} ({basis}) as it stands: {objection}."
            lead += "" if self.fya is None else f" The steel has f_ya = {self.fya:.1f} MPa."
        else:
            lead = f"Put {value} into your check for the concrete ({basis}){steel}."
        return lead + self._less(self.concrete, "f_ca") + self._less(self.steel, "f_ya")

    def _less(self, values: dict[str, Value], symbol: str) -> str:
        """A further sentence, if a fib method gives clearly less than the chosen route."""
        chosen = values[self.inputs.route].strength if values else None
        if chosen is None:
            return ""
        fib = {r: value for r in factors.NAMES if (value := values[r].strength) and value < chosen}
        if not fib or min(fib.values()) > (1 - CLEARLY_LESS) * chosen:
            return ""
        ends = max(fib.values()), min(fib.values())
        strengths = " to ".join(dict.fromkeys(f"{value:.1f}" for value in ends))
        shares = " to ".join(dict.fromkeys(f"{100 * (1 - value / chosen):.0f}" for value in ends))
        who = "fib methods give" if len(fib) > 1 else f"{ROUTES[next(iter(fib))].lower()} gives"
        return f" The {who} {shares} % less: {symbol} = {strengths} MPa."

    @property
    def gain(self) -> str:
        """Against design without cores. What a lower target gives is not credited to the tests."""
        inputs, fck, fca = self.inputs, self.fck, self.fca
        if fck is None or fca is None:
            return ""
        without = inputs.alpha_cc * (inputs.documented_fck or fck) / NEW.gamma_new
        source = (
            f"the documented f_ck = {inputs.documented_fck:g} MPa gives without cores"
            if inputs.documented_fck
            else f"f_ck = {fck:.1f} MPa would give without cores"
        )
        percent = round(100 * (fca / without - 1))
        change = (
            f"{abs(percent)} % {'more' if percent > 0 else 'less'} than"
            if percent
            else "level with"
        )
        text = (
            f"f_ca replaces f_cd and includes α_cc = {inputs.alpha_cc:g}. "
            f"It is {change} the {without:.1f} MPa that {source}."
        )
        if inputs.route in factors.NAMES and self.target.beta < BETA_NEW:
            cov = self.scatter["concrete"].used
            usual = routes.concrete(inputs, inputs.route, BETA_NEW, cov, fck).strength
            if usual is not None:
                text += (
                    f" The tests alone lead to {usual:.1f} MPa; the rest comes from lowering β "
                    f"from {BETA_NEW}."
                )
        return text

    @property
    def notes(self) -> tuple[str, ...]:
        route = self.inputs.route
        found = list(self.problems.values())
        for values in (self.concrete, self.steel):
            found += values[route].notes if values else ()
        for series in (self.bars, self.splitting):
            found += series.notes if series else ()
        if route in factors.NAMES:
            found += [CONDITIONS, *self._poor_scatter()]
        elif route == "own":
            found.append(
                f"Your factor is taken as it is, without the {SPECIMEN_TO_STRUCTURE} for cores: a "
                "modified factor, such as one from the DBV guide, already contains it. The target "
                "β does not enter."
            )
        else:
            found += self._code_factor_doubts()
        return tuple(dict.fromkeys(found))

    @property
    def remarks(self) -> tuple[str, ...]:
        found = [CONDITIONS, *self._poor_scatter()]
        for material, scatter in self.scatter.items():
            if scatter.used > scatter.measured:
                found.append(
                    f"The {material} has V = {scatter.measured:.3f}; the factors use the least "
                    f"value, {scatter.used:g}."
                )
        for value in (*self.concrete.values(), *self.steel.values()):
            found += value.notes
        said = self.notes
        return tuple(text for text in dict.fromkeys(found) if text not in said)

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
                    row[gamma] = values[route].applied
                    row[strength] = values[route].strength
            row["Remark"] = self._remark(route)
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

    def _remark(self, route: str) -> str:
        parts = ["chosen"] if route == self.inputs.route else []
        if route == "code" and self.concrete:
            parts.append(f"γ_c is {_FOR_CORES}")
        for material, values in (("concrete", self.concrete), ("steel", self.steel)):
            if values and values[route].gamma is None:
                parts.append(f"out of range for the {material}")
        return "; ".join(parts)

    def _poor_scatter(self) -> list[str]:
        found = []
        for material, scatter in self.scatter.items():
            if scatter.n >= FEW_SPECIMENS:
                continue
            # The 95 % confidence limit of a normal standard deviation.
            upper = scatter.measured * math.sqrt((scatter.n - 1) / chdtri(scatter.n - 1, 0.95))
            limit = (
                f", and the true one may be as high as {upper:.2f}" if upper > scatter.used else ""
            )
            found.append(
                f"{scatter.n} specimens give only a rough V for the {material}: the modified "
                f"factors use {scatter.used:.2f}{limit}."
            )
        return found

    def _code_factor_doubts(self) -> list[str]:
        found = []
        beta = self.target.beta
        if beta > BETA_NEW:
            found.append(
                f"The factors for new structures are set for β = {BETA_NEW} and do not by "
                f"themselves reach your target of {beta:.2f}. Choose one of the two methods that "
                "follow it."
            )
        elif beta < BETA_NEW:
            found.append(
                f"The factors for new structures stay at β = {BETA_NEW}. To use your target of "
                f"{beta:.2f}, choose one of the two methods that follow it."
            )
        scatter = self.scatter.get("concrete")
        if scatter and round(scatter.used, 2) > NEW.cov_new:
            found.append(
                f"This concrete scatters more (V = {scatter.used:.2f}) than the {NEW.cov_new} that "
                f"γ_c = {NEW.gamma_new} allows for. The fib methods follow V."
            )
        return found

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
