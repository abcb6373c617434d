"""The values that go into a structural check of one region, as sentences, tables and steps."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

import pandas as pd

from corewise.printing import display, formulas
from corewise.safety import factors, route_notes, routes, specimens
from corewise.safety.concrete import DocumentedStrength, TestedConcrete
from corewise.safety.inputs import AssessmentInputs
from corewise.safety.route_notes import CONDITIONS, NEW_CONCRETE
from corewise.safety.routes import ROUTES, SPECIMEN_TO_STRUCTURE, Value
from corewise.safety.scatter import Scatter, about_few_specimens, about_origin
from corewise.safety.specimens import Series
from corewise.safety.target import BETA_NEW, Target
from corewise.steps import Step, Steps, worked

FORMATS = {"γ_c": ".3f", "γ_s": ".3f"}  # of `Assessment.table`
# A fib method that gives this share less than the chosen route is named in the answer.
CLEARLY_LESS = 0.05


@dataclass(frozen=True)
class Assessment:
    """A region's assessment values by every route.

    `concrete` and `steel` hold a value per route, and are empty without tests of that material.
    `problems` says what is wrong with the tests in a field of the inputs; `notes` repeats it.
    """

    inputs: AssessmentInputs
    target: Target
    tested: TestedConcrete | None
    documented: DocumentedStrength | None
    scatter: dict[str, Scatter]
    concrete: dict[str, Value]
    steel: dict[str, Value]
    bars: Series | None
    splitting: Series | None
    conversions: Steps
    problems: dict[str, str]

    @property
    def fck(self) -> float | None:
        """The characteristic in-situ strength in MPa."""
        return self.tested.fck if self.tested else None

    @property
    def fcm(self) -> float | None:
        """The cores' mean strength in MPa."""
        return self.tested.mean if self.tested else None

    @property
    def fca(self) -> float | None:
        """The concrete's assessment value by the chosen route, in MPa."""
        return self.concrete[self.inputs.route].strength if self.concrete else None

    @property
    def fya(self) -> float | None:
        """The reinforcement's assessment value by the chosen route, in MPa."""
        return self.steel[self.inputs.route].strength if self.steel else None

    @property
    def fcd_of_records(self) -> float | None:
        """The design strength in MPa that the documented class gives without any cores."""
        return self.records_steps[-1].value if self.documented else None

    @property
    def records_steps(self) -> Steps:
        """The steps to `fcd_of_records`. There are none without a documented strength."""
        if self.documented is None:
            return Steps()
        alpha_cc, gamma = self.inputs.alpha_cc, NEW_CONCRETE.gamma_new
        fcd = alpha_cc * self.documented.fck / gamma
        return worked(
            [
                *self.documented.steps,
                Step("alpha_cc", "", alpha_cc, label="Factor for sustained load"),
                Step("f_cd_doc", f"alpha_cc*f_ck_doc/{gamma}", fcd, "MPa", "Without cores"),
            ]
        )

    @property
    def answer(self) -> str:
        """What to put into the check, in a sentence."""
        return self.sentence()

    def sentence(self, objection: str = "") -> str:
        """Return the answer. `objection` is a clause on why f_ck,is must not be relied on."""
        if not self.concrete:
            return "There is no assessment value for the concrete of this region yet."
        if self.fca is None:
            route = ROUTES[self.inputs.route].lower()
            return f"The {route} gives no assessment value for this concrete."

        value, origin = f"f_ca = {self.fca:.1f} MPa", self._origin_of_factor()
        steel = None if self.fya is None else f"f_ya = {self.fya:.1f} MPa"
        if objection:
            sentences = [f"Do not use {value} ({origin}) as it stands: {objection}."]
            if steel:
                sentences.append(f"The steel has {steel}.")
        else:
            for_steel = f" and {steel} for the steel" if steel else ""
            sentences = [f"Put {value} into your check for the concrete ({origin}){for_steel}."]
            sentences.append(self._fib_gives_less(self.concrete, "f_ca"))
        sentences.append(self._fib_gives_less(self.steel, "f_ya"))
        return " ".join(filter(None, sentences))

    def _origin_of_factor(self) -> str:
        route = self.inputs.route
        gamma = self.concrete[route].applied
        if route == "code":
            return f"γ_c = {gamma:g}: {self._code_factor_in_words()}"
        if route == "own":
            return f"your own γ_c = {gamma:g}"
        return f"{ROUTES[route].lower()}, γ_c = {gamma:.3f} at β = {self.target.beta:.2f}"

    def _code_factor_in_words(self) -> str:
        gamma_new, applied = NEW_CONCRETE.gamma_new, self.concrete["code"].applied
        words = f"{gamma_new} as for new structures, times {SPECIMEN_TO_STRUCTURE} for cores"
        if applied != SPECIMEN_TO_STRUCTURE * gamma_new:
            words += f", but at least {applied:g}"
        return words

    def _fib_gives_less(self, values: dict[str, Value], symbol: str) -> str:
        """Return a sentence if a fib method gives clearly less than the chosen route."""
        chosen = values[self.inputs.route].strength if values else None
        if chosen is None:
            return ""
        lower = {}
        for route in factors.NAMES:
            strength = values[route].strength
            if strength and strength < chosen:
                lower[route] = strength
        if not lower or min(lower.values()) > (1 - CLEARLY_LESS) * chosen:
            return ""

        ends = max(lower.values()), min(lower.values())
        strengths = " to ".join(dict.fromkeys(f"{end:.1f}" for end in ends))
        percent = " to ".join(dict.fromkeys(f"{100 * (1 - end / chosen):.0f}" for end in ends))
        if len(lower) > 1:
            return f"The fib methods give {percent} % less: {symbol} = {strengths} MPa."
        (route,) = lower
        return f"The {ROUTES[route].lower()} gives {percent} % less: {symbol} = {strengths} MPa."

    @property
    def gain(self) -> str:
        """Sentences on what f_ca is, and how it compares with the records if there are any."""
        return " ".join(filter(None, [self.meaning, self._against_records(), self.share_of_target]))

    @property
    def meaning(self) -> str:
        """A sentence on what f_ca stands for in the check."""
        if self.fca is None:
            return ""
        return f"f_ca replaces f_cd and includes α_cc = {self.inputs.alpha_cc:g}."

    def _against_records(self) -> str:
        without_cores = self.fcd_of_records
        if self.fca is None or without_cores is None:
            return ""
        return (
            f"It is {_relative(self.fca, without_cores)} the {without_cores:.1f} MPa that the "
            "records give without cores."
        )

    @property
    def share_of_target(self) -> str:
        """A sentence that keeps what a lowered target gives from being credited to the tests."""
        is_lowered = self.inputs.route in factors.NAMES and self.target.beta < BETA_NEW
        if self.tested is None or self.fca is None or not is_lowered:
            return ""
        usual = routes.concrete(self.inputs, self.inputs.route, BETA_NEW, self.tested).strength
        if usual is None:
            return ""
        return (
            f"The tests alone lead to {usual:.1f} MPa; the rest comes from lowering β from "
            f"{BETA_NEW}."
        )

    @property
    def concrete_notes(self) -> list[str]:
        """The remarks that bear on f_ca by the chosen route."""
        if not self.concrete:
            return []
        route = self.inputs.route
        notes = [*self.concrete[route].notes, *self._route_notes()]
        if route in factors.NAMES:
            notes += self._rough_scatter(["concrete"])
        return notes

    @property
    def notes(self) -> tuple[str, ...]:
        """The remarks that bear on the chosen route, for all materials."""
        route = self.inputs.route
        notes = list(self.problems.values())
        for values in (self.concrete, self.steel):
            if values:
                notes += values[route].notes
        for series in (self.bars, self.splitting):
            if series:
                notes += series.notes
        notes += self._route_notes()
        if route in factors.NAMES:
            notes += self._rough_scatter(self.scatter)
        return tuple(dict.fromkeys(notes))

    @property
    def remarks(self) -> tuple[str, ...]:
        """The remarks that bear only on the comparison of the routes."""
        notes = [CONDITIONS, *self._rough_scatter(self.scatter), route_notes.NO_RELIEF_WITH_FIB]
        for material, scatter in self.scatter.items():
            notes += about_origin(material, scatter)
        for value in (*self.concrete.values(), *self.steel.values()):
            notes += value.notes
        said_already = self.notes
        return tuple(note for note in dict.fromkeys(notes) if note not in said_already)

    def _route_notes(self) -> list[str]:
        if self.inputs.route == "own":
            return [route_notes.OWN_FACTOR]
        if self.inputs.route in factors.NAMES:
            return [CONDITIONS, route_notes.NO_RELIEF_WITH_FIB]
        notes = [
            route_notes.about_target(self.target.beta),
            route_notes.about_scatter(self.scatter.get("concrete"), self.concrete.get("dvm")),
        ]
        return [note for note in notes if note]

    def _rough_scatter(self, materials: Iterable[str]) -> list[str]:
        known = [material for material in materials if material in self.scatter]
        notes = [about_few_specimens(material, self.scatter[material]) for material in known]
        return [note for note in notes if note]

    @property
    def load_model_factor(self) -> Steps:
        """The steps to the model factor on the load effects."""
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
            if self.concrete:
                row["γ_c"] = self.concrete[route].applied
                row["f_ca (MPa)"] = self.concrete[route].strength
            if self.steel:
                row["γ_s"] = self.steel[route].applied
                row["f_ya (MPa)"] = self.steel[route].strength
            row["Remark"] = self._table_remark(route)
            rows.append(row)
        return pd.DataFrame(rows)

    def _table_remark(self, route: str) -> str:
        parts = ["chosen"] if route == self.inputs.route else []
        if route == "code" and self.concrete:
            parts.append(self._code_factor_in_words())
            if self.concrete[route].characteristic != self.fck:
                parts.append(f"from a strength of {self.concrete[route].characteristic:.1f} MPa")
        for material, values in (("concrete", self.concrete), ("steel", self.steel)):
            if values and values[route].gamma is None:
                parts.append(f"out of range for the {material}")
        return "; ".join(parts)

    @property
    def properties(self) -> pd.DataFrame:
        """Tensile strength and modulus: measured where there are tests, and converted."""
        rows = []
        if tests := self.splitting:
            source = f"Your {len(tests.values)} splitting tests"
            rows += [
                ("Mean tensile strength: f_ctm", f"{tests.mean:.2f}", source),
                ("Tensile strength, 5 % quantile: f_ctk", f"{tests.characteristic:.2f}", source),
            ]
        for step in self.conversions:
            if step.formula:
                is_modulus = step.symbol.startswith("E")
                value = f"{round(step.value, -2):,.0f}" if is_modulus else f"{step.value:.2f}"
                name = f"{step.label}: {formulas.PLAIN.symbol(step.symbol)}"
                rows.append((name, value, step.source))
        return pd.DataFrame(rows, columns=["Property", "Value (MPa)", "From"])

    @property
    def steps(self) -> dict[str, Steps]:
        """The worked steps under their headings, with the chosen route first."""
        return self._steps(dict.fromkeys([self.inputs.route, *(self.concrete or self.steel)]))

    @property
    def chosen_steps(self) -> dict[str, Steps]:
        """The worked steps, without the routes that are only there to compare with."""
        return self._steps([self.inputs.route])

    def _steps(self, shown_routes: Collection[str]) -> dict[str, Steps]:
        by_title = {"Target reliability": self.target.steps}
        if self.concrete:
            for route in shown_routes:
                by_title[f"Concrete: {ROUTES[route].lower()}"] = self.concrete[route].steps
        by_title["Concrete: the records alone"] = self.records_steps
        if self.bars:
            by_title["Reinforcement: characteristic yield strength"] = self.bars.steps
            for route in shown_routes:
                by_title[f"Reinforcement: {ROUTES[route].lower()}"] = self.steel[route].steps
        if "dvm" in shown_routes:
            by_title["Load-effect model, for the design value method"] = self.load_model_factor
        if self.splitting:
            title = f"Tensile strength: splitting strengths times {specimens.SPLITTING_TO_AXIAL}"
            by_title[title] = self.splitting.steps
        by_title["Tensile strength and modulus from the compressive strength"] = self.conversions
        return {title: steps for title, steps in by_title.items() if steps}

    def converted(self, symbol: str) -> float:
        """Return the value of one of the `conversions`, such as "f_ctm" or "E_cm"."""
        return float(next(step.value for step in self.conversions if step.symbol == symbol))

    def curves(self, points: Iterable[tuple[float, float]]) -> pd.DataFrame:
        """Return γ_c by both fib methods at these pairs of β and V, wherever the method holds."""
        rows = [
            (ROUTES[route], beta, cov, gamma)
            for beta, cov in points
            for route in factors.NAMES
            if (gamma := routes.factor(self.inputs, route, "concrete", beta, cov).gamma)
        ]
        return pd.DataFrame(rows, columns=["method", "beta", "cov", "gamma"])

    def _repr_html_(self) -> str:
        rows = {}
        for route, value in self.concrete.items():
            holds = value.strength is not None
            rows[ROUTES[route]] = f"f_ca = {value.strength:.1f} MPa" if holds else "does not hold"
        return display.summary(self.answer, rows, (*self.notes, *self.remarks))


def _relative(value: float, yardstick: float) -> str:
    """Return words such as "12 % more than"."""
    percent = round(100 * (value / yardstick - 1))
    if percent == 0:
        return "level with"
    return f"{abs(percent)} % {'more' if percent > 0 else 'less'} than"
