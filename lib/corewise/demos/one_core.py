"""What does one core do? Nine cores stay, the tenth is dragged, and the results follow."""

import math
from itertools import groupby

import altair as alt
import numpy as np
import pandas as pd

from corewise import errors
from corewise.charts import theme
from corewise.cores.core import MIN_STRENGTH
from corewise.demos import curves, stage
from corewise.demos.concrete import COV, MEAN, SEED, SHAPE, Concrete, checked_seed, concrete_of
from corewise.demos.curves import Curve
from corewise.demos.layers import (
    Layer,
    label,
    live,
    mark,
    table,
    together,
    where,
    words,
)
from corewise.demos.results import fck_by, name_of
from corewise.screening.outliers import screen
from corewise.strength.rule_sets import DEFAULT_RULES, rule_set
from corewise.strength.sample import Floats

QUESTION = "What does one core do?"
OTHER_CORES = 9
# The table's columns, with the ids of their methods and the names of their outlier tests.
METHODS = {
    "normal": "en1990-normal",
    "lognormal": "en1990-lognormal",
    "order": "order-statistics",
}
TESTS = {"grubbs": "Grubbs", "median": "Weber"}
_CORES_Y = "bottom - 0.9 * font"


@errors.refuse_unknown_options
def outlier(
    *,
    mean: float = MEAN,
    cov: float = COV,
    shape: str = SHAPE,
    rules: str = DEFAULT_RULES,
    seed: int = SEED,
) -> alt.LayerChart:
    """Return a live chart of four methods' results from ten cores, of which one can be dragged.

    It also shows where Grubbs' and Weber's tests flag that core, and the result without it.

    Args:
        mean: The concrete's mean strength in MPa, from 15 to 60.
        cov: Its coefficient of variation, from 0.05 to 0.40.
        shape: "lognormal", "normal", or "wall" for the 63 real cores of Weber's wall S01, to
            which `mean` and `cov` do not apply.
        rules: The rule set, "germany" or "europe".
        seed: A whole number from 0 to 999999. Another seed gives nine other cores.

    >>> from corewise import demos
    >>> demos.outlier(shape="wall", rules="europe").description
    'What does one core do?'
    """
    concrete = concrete_of(mean, cov, shape)
    rule_set_name = rule_set(rules).name
    others = concrete.drill(1, OTHER_CORES, checked_seed(seed))[0]
    strengths = _strengths_to_try(others)
    rows = _results(others, strengths, rules).assign(truth=round(concrete.truth, 1))
    shown = _curves(concrete, rules)
    results = rows[[curve.column for curve in shown]].to_numpy()
    low, high = math.floor(results.min()), results.max()

    at_slider = where(
        "abs(datum.strength - core_strength) < 0.01",
        _dragged_core(),
        *(curves.moving_mark(curve) for curve in shown if curve.shape),
        curves.key(shown),
        _reading(rule_set_name),
    )
    level_lines = [curves.line(curve) for curve in shown if not curve.shape]
    # Beyond the strongest core the curves appear only with the drag, so that a class can predict.
    revealed = where(
        f"datum.strength <= max(core_strength, {others.max()})",
        *(curves.line(curve) for curve in shown if curve.shape),
    )
    weak = others.min() - others.std()
    layers = [
        stage.x_axis("Strength of the tenth core (MPa)", strengths[0], strengths[-1]),
        stage.y_axis(
            "Estimated 5 % quantile (MPa)", low, high + 0.25 * (high - low), "bottom - 2.6 * font"
        ),
        _flagged_zones(rows),
        _other_cores(others),
        table("results", rows, *level_lines, revealed, at_slider),
        _drag_area(strengths, start=float(strengths[np.abs(strengths - weak).argmin()])),
    ]
    return stage.chart(layers, [], curves.layout(shown), QUESTION)


def _strengths_to_try(others: Floats) -> Floats:
    """Return the slider's values in MPa, which reach far enough for the tests to flag the core."""
    reach = 6 * others.std(ddof=1)
    low = max(math.floor(others.mean() - reach), MIN_STRENGTH)
    high = math.ceil(others.mean() + reach)
    step = 0.5 if high - low > 30 else 0.1
    return np.arange(low, high + step / 2, step).round(1)


def _results(others: Floats, strengths: Floats, rules: str) -> pd.DataFrame:
    """Return a row for each strength of the last core, with the results and the tests' flags."""
    samples = np.array([[*others, strength] for strength in strengths])
    rows = pd.DataFrame({"strength": strengths, "rule_set": fck_by(rules, samples)})
    for key, method in METHODS.items():
        rows[key] = fck_by(method, samples)
    for test in TESTS:
        rows[test] = [OTHER_CORES in screen(cores, test).positions for cores in samples]
    return rows.assign(excluded=float(fck_by(rules, others))).round(4)


def _curves(concrete: Concrete, rules: str) -> list[Curve]:
    names = {key: name_of(method) for key, method in METHODS.items()}
    return [
        Curve("rule_set", name_of(rules), theme.BLUE, shape="circle", is_broad=True),
        Curve("excluded", "… without this core", theme.BLUE, theme.DOTTED),
        Curve("normal", names["normal"], theme.RED, theme.DASHED, "square"),
        Curve("lognormal", names["lognormal"], theme.GREEN, theme.SOLID, "diamond"),
        Curve("order", names["order"], theme.PURPLE, theme.DASH_DOT, "triangle-up"),
        Curve("truth", concrete.truth_name, theme.INK),
    ]


def _drag_area(strengths: Floats, start: float) -> Layer:
    """Return the slider, and over the plot an unseen strip for each of its values.

    A drag over the strips moves the slider too. Expressions know its value as `core_strength`.
    """
    drag = "rect:pointerdown, rect:pointermove[event.buttons]"
    select = {"type": "point", "fields": ["strength"], "on": drag, "toggle": False, "clear": False}
    core = {
        "name": "core",
        "select": select,
        "value": [{"strength": start}],
        "bind": stage.binding("Tenth core (MPa)", strengths.tolist()),
    }
    half_step = round(strengths[1] - strengths[0], 1) / 2
    strips = mark(
        "rect",
        x=f"scale('x', datum.strength - {half_step})",
        x2=f"scale('x', datum.strength + {half_step})",
        y="top",
        y2="bottom",
        color="transparent",
        cursor="ew-resize",
    )
    return table("strips", pd.DataFrame({"strength": strengths}), strips | {"params": [core]})


def _flagged_zones(rows: pd.DataFrame) -> Layer:
    """Tint the strengths at which each test flags the core, and name the test where they begin."""
    zones = []
    for row, (test, name) in enumerate(TESTS.items()):
        for is_flagged, run in groupby(rows.index, key=rows[test].get):
            strengths = rows["strength"][list(run)]
            if is_flagged:
                zones.append((row, name, strengths.min(), strengths.max()))
    zone_rows = pd.DataFrame(zones, columns=["row", "name", "low", "high"])
    zone_rows["is_weak"] = zone_rows["low"] < rows["strength"].median()

    top, edge = "top + datum.row * line", "scale('x', datum.is_weak ? datum.high : datum.low)"
    low, high = "scale('x', datum.low)", "scale('x', datum.high)"
    name = "datum.name + (narrow ? '' : ' flags it')"
    return table(
        "flagged",
        zone_rows,
        mark("rect", x=low, x2=high, y=top, y2="bottom", color=theme.GREY, opacity=0.16),
        label(
            f"datum.is_weak ? '← ' + {name} : {name} + ' →'",
            x=f"{edge} + (datum.is_weak ? 4 : -4)",
            y=f"{top} + 0.5 * line",
            align=live("datum.is_weak ? 'left' : 'right'"),
        ),
    )


def _other_cores(others: Floats) -> Layer:
    size = live("0.6 * font * font")
    x = "scale('x', datum.strength)"
    dots = mark("circle", x=x, y=_CORES_Y, size=size, color=theme.INK, opacity=0.55)
    return table("others", pd.DataFrame({"strength": others}), dots)


def _dragged_core() -> Layer:
    x, orange = "scale('x', datum.strength)", theme.ORANGE
    return together(
        mark("rule", x=x, y="top + 2 * line", y2=_CORES_Y, color=orange, strokeWidth=2),
        mark("circle", x=x, y=_CORES_Y, size=live("2.2 * font * font"), color=orange, opacity=1),
        label(words("↔"), x=x, y=_CORES_Y, align="center", color="white", fontWeight="bold"),
    )


def _reading(rule_set_name: str) -> Layer:
    """Say in a sentence what the core does to the rule set's result, and which tests flag it."""
    verdicts = [
        "neither test flags it",
        "only Grubbs’ test flags it",
        "only Weber’s test flags it",
        "both tests flag it",
    ]
    sentence = words(
        f"With a core of {{datum.strength:.1f}} MPa, the rule set {rule_set_name} gives "
        "{with_it} against {without_it} without it, and {verdict}.",
        with_it=stage.strength_in_words("datum.rule_set"),
        without_it=stage.strength_in_words("datum.excluded"),
        verdict=f"{verdicts}[datum.grubbs + 2 * datum.median]",
    )
    return stage.reading(sentence)
