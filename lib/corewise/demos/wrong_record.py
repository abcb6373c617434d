"""When do cores overrule the records? Two Bayesian updates start from a record that is wrong."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from corewise import errors
from corewise.charts import theme
from corewise.demos import stage
from corewise.demos.concrete import COV, MEAN, SEED, SHAPE, Concrete, checked_seed, concrete_of
from corewise.demos.layers import (
    Layer,
    after,
    as_text,
    column,
    label,
    live,
    mark,
    once,
    row_per_entry,
    table,
    together,
    where,
    words,
)
from corewise.demos.results import fck_by
from corewise.strength.bayes import Prior
from corewise.strength.mixture import robust_update
from corewise.strength.normal_gamma import NormalGamma
from corewise.strength.sample import MIN_CORES, Floats, Sample

QUESTION = "When do cores overrule the records?"
CORES = range(51)
# By how many per cent the record overstates every strength.
RECORD_ERRORS = range(-60, 61, 10)
_ROWS = {
    "record": ("The record alone", theme.PURPLE),
    "alone": ("The cores alone", theme.ORANGE),
    "bayes": ("Bayesian update", theme.BLUE),
    "robust": ("Robust update", theme.GREEN),
}
_POINTS = 110
_LAYOUT = {
    # A row's texts stand left of it, or above it on a phone.
    "left": "narrow ? 1 : 12.5 * font",
    "right": "width - 2",
    "top": "1.3 * line",
    "bottom": "reading_top - 2.9 * line",
    "row": f"(bottom - top) / {len(_ROWS)}",
    "curve_room": "row - (narrow ? 1.5 : 0.3) * line",
}
_ROW_INDEX = f"indexof({list(_ROWS)}, datum.source)"
_FLOOR = f"top + ({_ROW_INDEX} + 1) * row"
_COLOUR = f"{[colour for _, colour in _ROWS.values()]}[{_ROW_INDEX}]"


@errors.refuse_unknown_options
def prior(
    *, mean: float = MEAN, cov: float = COV, shape: str = SHAPE, seed: int = SEED
) -> alt.LayerChart:
    """Return a live chart of how the estimates move from a record to the truth as cores come in.

    It shows the record alone, the cores alone, and the methods "bayes" and "bayes-robust". Its
    sliders set the cores so far, from 0 to 50, and the record's error, from −60 to 60 %.

    Args:
        mean: The concrete's mean strength in MPa, from 15 to 60.
        cov: Its coefficient of variation, from 0.05 to 0.40.
        shape: "lognormal", "normal", or "wall" for the 63 real cores of Weber's wall S01, to
            which `mean` and `cov` do not apply.
        seed: A whole number from 0 to 999999. Another seed gives other cores.

    >>> from corewise import demos
    >>> demos.prior(seed=7).description
    'When do cores overrule the records?'
    """
    concrete = concrete_of(mean, cov, shape)
    cores = concrete.drill(1, CORES[-1], checked_seed(seed))[0]
    high = round((1 + RECORD_ERRORS[-1] / 100) * concrete.quantile(0.975) + 2)
    strengths = np.linspace(0, high, _POINTS)
    # The true density fills most of a row, and the estimated ones are drawn to the same scale.
    usual_peak = 1.15 * concrete.outline()[1].max()

    rows = _from_cores_alone(cores, strengths)
    for error in RECORD_ERRORS:
        rows += _from_record(_wrong_record(concrete, error), error, cores, strengths)
    results = pd.DataFrame(rows)
    results["heights"] = [_in_per_cent(density, usual_peak) for density in results.pop("density")]

    # A row without an error or without a number of cores holds for any.
    chosen_rows = [
        {"filter": "datum.error == error || datum.error == null"},
        {"filter": "datum.n == cores || datum.n == null"},
    ]
    at_sliders = after(
        chosen_rows,
        _densities(step=strengths[1]),
        _quantiles(concrete.truth),
        _values(),
        _reading(concrete.truth),
    )
    layers = [
        stage.x_axis(theme.STRENGTH, 0, high),
        _truth_in_each_row(concrete, usual_peak, high),
        table("results", results, at_sliders),
        _cores_so_far(cores, high),
        once(stage.truth_label(concrete.truth_name, concrete.truth)),
    ]
    sliders = [
        stage.slider("cores", "Cores so far", CORES, start=5),
        stage.slider("error", "Record’s error (%)", RECORD_ERRORS, start=-50),
    ]
    return stage.chart(layers, sliders, _LAYOUT, QUESTION)


def _wrong_record(concrete: Concrete, error: int) -> Prior:
    """Return the prior whose median and 5 % quantile are both `error` per cent too high."""
    factor = 1 + error / 100
    return Prior.from_quantiles(factor * concrete.quantile(0.5), factor * concrete.truth)


def _from_cores_alone(cores: Floats, strengths: Floats) -> list[dict[str, Any]]:
    """Return a row for each number of cores, with EN 1990 log-normal and its density."""
    rows = []
    for n in CORES:
        row: dict[str, Any] = {"source": "alone", "n": n, "density": None}
        sample = Sample(cores[:n])
        if n >= MIN_CORES and not sample.all_equal:
            # EN 1990's result is the 5 % quantile of this distribution.
            predicted = NormalGamma(gamma=sample.log_mean, kappa=n, eta=n - 1, xi=sample.log_sd)
            row["fck"] = round(float(fck_by("en1990-lognormal", cores[:n])), 1)
            row["density"] = predicted.pdf(strengths)
        rows.append(row)
    return rows


def _from_record(
    record: Prior, error: int, cores: Floats, strengths: Floats
) -> list[dict[str, Any]]:
    """Return a row for the record itself, and one for each update after each number of cores."""
    before = {"fck": round(record.fck, 1), "density": record.pdf(strengths)}
    rows: list[dict[str, Any]] = [
        {"source": "record"} | before,
        {"source": "bayes", "n": 0} | before,
        {"source": "robust", "n": 0, "density": None},
    ]
    for n in CORES[1:]:
        sample = Sample(cores[:n])
        bayes = {
            "fck": round(float(fck_by("bayes", cores[:n], prior=record)), 1),
            "density": record.parameters.updated(sample).pdf(strengths),
        }
        mixture = robust_update(record.parameters, sample)
        robust = {
            "fck": round(float(mixture.fck), 1),
            "density": mixture.pdf(strengths),
            "weight": round(100 * float(mixture.weight)),
        }
        rows += [{"source": "bayes", "n": n} | bayes, {"source": "robust", "n": n} | robust]
    return [row | {"error": error} for row in rows]


def _in_per_cent(density: Floats | None, usual_peak: float) -> str:
    """Write a density in per cent of a row's height. One that would not fit is scaled down."""
    if density is None:
        return ""
    return as_text(100 * density / max(usual_peak, density.max()))


def _truth_in_each_row(concrete: Concrete, usual_peak: float, high: float) -> Layer:
    """Draw each row's name and floor, and in it the true density and 5 % quantile."""
    strengths, density = concrete.outline()
    in_view = strengths <= high
    rows = pd.DataFrame(
        {
            "source": source,
            "name": name,
            "strength": strengths[in_view].round(2).tolist(),
            "height": (density[in_view] / usual_peak).round(3).tolist(),
        }
        for source, (name, _) in _ROWS.items()
    )
    true_density = mark(
        "area",
        x="scale('x', datum.strength)",
        y=f"{_FLOOR} - datum.height * curve_room",
        y2=_FLOOR,
        orient="vertical",
        color=theme.GREY,
        opacity=0.25,
        one_per="source",
    )
    x, row_top = f"scale('x', {concrete.truth})", f"{_FLOOR} - row"
    return table(
        "concrete",
        rows,
        after([row_per_entry("strength", "height")], true_density),
        mark("rule", x="1", x2="right", y=_FLOOR, color=theme.GREY, opacity=0.6),
        mark(
            "rule",
            x=x,
            y=f"narrow ? {_FLOOR} - curve_room : {row_top}",
            y2=_FLOOR,
            **stage.TRUTH_LINE,
        ),
        label("datum.name", "1", f"{row_top} + 0.8 * line", color=live(_COLOUR), fontWeight="bold"),
    )


def _densities(step: float) -> Layer:
    """Draw what each row expects of the next core. The heights are `step` MPa apart."""
    curve = {
        "x": f"scale('x', datum.point * {step})",
        "y": "datum.floor - datum.height / 100 * curve_room",
        "color": live("datum.colour"),
        "interpolate": "basis",
    }
    into_points = [
        column("floor", _FLOOR),
        column("colour", _COLOUR),
        column("height", "split(datum.heights, ' ')"),
        column("point", f"sequence({_POINTS})"),
        row_per_entry("height", "point"),
    ]
    line = mark("line", one_per="source", strokeWidth=3, **curve)
    return where("datum.heights != ''", after(into_points, line))


def _quantiles(truth: float) -> Layer:
    """Mark each row's 5 % quantile, with a bar to the true one that is red on the unsafe side."""
    x, y = "scale('x', datum.fck)", f"{_FLOOR} - 0.5 * curve_room"
    colour = live(_COLOUR)
    bar_colour = live(f"datum.fck > {truth} ? '{theme.RED}' : '{theme.GREY}'")
    return where(
        "isValid(datum.fck)",
        mark("rule", x=f"scale('x', {truth})", x2=x, y=y, color=bar_colour, strokeWidth=7),
        mark("rule", x=x, y=y, y2=_FLOOR, color=colour, strokeWidth=2),
        mark("circle", x=x, y=y, color=colour, size=live("0.8 * font * font"), opacity=1),
    )


def _values() -> Layer:
    """Write each row's 5 % quantile, and the weight that the robust update leaves the record."""
    y = f"{_FLOOR} - row + 0.8 * line"
    value = words("{datum.fck:.1f} MPa")
    return together(
        label(
            f"isValid(datum.fck) ? {value} : 'no value yet'",
            x="narrow ? right : 1",
            y=f"{y} + (narrow ? 0 : line)",
            align=live("narrow ? 'right' : 'left'"),
        ),
        where(
            "isValid(datum.weight)",
            label(
                words("record’s weight: {datum.weight} %"),
                x="narrow ? right : 1",
                y=f"{y} + (narrow ? 1 : 2) * line",
                align=live("narrow ? 'right' : 'left'"),
            ),
        ),
    )


def _cores_so_far(cores: Floats, high: float) -> Layer:
    """Draw the cores in the row of the cores alone."""
    floor = f"top + {list(_ROWS).index('alone') + 1} * row"
    dots = where("datum.n <= cores", stage.core_dots("datum.strength", floor, high))
    return table("drilled", pd.DataFrame({"n": CORES[1:], "strength": cores}), dots)


def _reading(truth: float) -> Layer:
    """Say in a sentence how far each update is from the truth."""
    wrong = words(
        "promises {size} % too {much}", size="abs(error)", much="error > 0 ? 'much' : 'little'"
    )
    start = words("The record {verdict}", verdict=f"error == 0 ? 'is right' : {wrong}")
    without_cores = words("{start}, and without a core nobody can tell.", start=start)
    with_cores = words(
        "{start}: after {count} the Bayesian update is {bayes}, and the robust one {robust}.",
        start=start,
        count="cores + (cores == 1 ? ' core' : ' cores')",
        bayes=_distance_in_words("datum.bayes", truth),
        robust=_distance_in_words("datum.robust", truth),
    )
    reading = stage.reading(f"(cores == 0 ? {without_cores} : {with_cores})")
    return after([{"pivot": "source", "value": "fck"}], reading)


def _distance_in_words(result: str, truth: float) -> str:
    """Return the expression that says how far a result is above or below the truth, as shown."""
    distance = words(
        "{gap:.1f} MPa too {side}",
        gap=f"abs({result} - {truth:.1f})",
        side=f"{result} > {truth} ? 'high' : 'low'",
    )
    return f"{result} == {truth:.1f} ? 'right' : {distance}"
