"""Normal or log-normal? Two concretes with one mean and scatter, and a test to tell them apart."""

from functools import lru_cache

import altair as alt
import numpy as np
import pandas as pd

from corewise import errors
from corewise.charts import theme
from corewise.demos import stage
from corewise.demos.concrete import (
    COV_RANGE,
    MEAN,
    SEED,
    SimulatedConcrete,
    checked_mean,
    checked_seed,
)
from corewise.demos.layers import (
    Layer,
    after,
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
from corewise.evidence.inputs import Shape
from corewise.screening.shapiro_wilk import shapiro_p, shapiro_w
from corewise.strength.sample import Floats

QUESTION = "Normal or log-normal?"
COVS = np.arange(COV_RANGE[0], COV_RANGE[1] + 0.005, 0.01).round(2).tolist()
CORES = range(3, 51)
SAMPLES, LEVEL = 2000, 0.05
_LOOKS: dict[Shape, tuple[str, str, list[int]]] = {
    "normal": ("Normal", theme.BLUE, theme.DASHED),
    "lognormal": ("Log-normal", theme.GREEN, theme.SOLID),
}
_AT_SLIDER = "abs(datum.cov - cov) < 0.001"
_NOTICED = f"datum.noticed[cores - {CORES[0]}]"
_LAYOUT = {
    "left": "1",
    "right": "narrow ? width - 2 : width - 17 * font",
    "top": "2.6 * line",
    "bottom": "reading_top - (narrow ? 9 : 2.9) * line",
    # The hundred tests stand right of the plot, or under it on a phone.
    "tests_left": "narrow ? 1 : right + 2 * font",
    "tests_top": "narrow ? bottom + 3.4 * line : 0.6 * line",
    "columns": "narrow ? 25 : 10",
    "cell": "(width - tests_left) / columns",
}


@errors.refuse_unknown_options
def models(*, mean: float = MEAN, seed: int = SEED) -> alt.LayerChart:
    """Return a live chart of a normal and a log-normal concrete with the same mean and scatter.

    It shows their 5 % quantiles, and how often the Shapiro-Wilk test notices that cores from the
    log-normal concrete are not normal. Its sliders set the coefficient of variation, from 0.05
    to 0.40, and the number of cores, from 3 to 50.

    Args:
        mean: The mean strength of both concretes in MPa, from 15 to 60.
        seed: A whole number from 0 to 999999. Another seed gives other cores.

    >>> from corewise import demos
    >>> demos.models(mean=20).description
    'Normal or log-normal?'
    """
    mean, seed = checked_mean(mean), checked_seed(seed)
    high = 2.2 * mean
    summary = pd.DataFrame({"cov": COVS, "noticed": _noticed_in_hundred(seed)})
    for shape in _LOOKS:
        summary[shape] = [round(SimulatedConcrete(shape, mean, cov).truth, 1) for cov in COVS]

    at_slider = where(_AT_SLIDER, _quantiles(), _hundred_tests(), _reading())
    layers = [
        stage.x_axis(theme.STRENGTH, 0, high),
        _densities(mean, high),
        table("summary", summary, at_slider),
        _one_sample(mean, seed, high),
    ]
    sliders = [
        stage.slider("cov", "Scatter v", COVS, start=0.30),
        stage.slider("cores", "Cores", CORES, start=8),
    ]
    return stage.chart(layers, sliders, _LAYOUT, QUESTION)


@lru_cache(maxsize=16)
def _noticed_in_hundred(seed: int) -> list[list[int]]:
    """Return how many of 100 log-normal samples fail the test, for each of COVS and of CORES.

    The test does not depend on the mean. The same random numbers serve every entry, so that
    chance does not make the count jump from one to the next.
    """
    z = np.random.default_rng(seed).standard_normal((SAMPLES, CORES[-1]))
    ordered = [np.sort(z[:, :n]) for n in CORES]

    def noticed(cov: float, z: Floats) -> int:
        cores = SimulatedConcrete("lognormal", MEAN, cov).strength_at(z)
        return round(100 * float(np.mean(shapiro_p(shapiro_w(cores), z.shape[1]) < LEVEL)))

    return [[noticed(cov, z) for z in ordered] for cov in COVS]


def _densities(mean: float, high: float) -> Layer:
    """Draw both densities. The higher of the two always fills the plot."""
    rows = []
    for cov in COVS:
        outlines = {shape: SimulatedConcrete(shape, mean, cov).outline() for shape in _LOOKS}
        peak = max(density.max() for _, density in outlines.values())
        for shape, (strengths, density) in outlines.items():
            in_view = strengths <= high
            rows.append(
                {
                    "cov": cov,
                    "shape": shape,
                    "strength": strengths[in_view].round(2).tolist(),
                    "height": (density[in_view] / peak).round(3).tolist(),
                }
            )
    curve = {"x": "scale('x', datum.strength)", "y": "bottom - datum.height * (bottom - top)"}
    layers = []
    for shape, (_, colour, dash) in _LOOKS.items():
        area = mark("area", y2="bottom", orient="vertical", color=colour, opacity=0.12, **curve)
        line = mark("line", color=colour, strokeDash=dash, strokeWidth=3, **curve)
        layers.append(where(f"datum.shape == '{shape}'", area, line))
    at_slider = where(_AT_SLIDER, after([row_per_entry("strength", "height")], *layers))
    return table("densities", pd.DataFrame(rows), at_slider)


def _quantiles() -> Layer:
    """Draw each concrete's 5 % quantile as a flag. The normal one is the lower, and the taller."""
    layers = []
    for row, (shape, (name, colour, dash)) in enumerate(_LOOKS.items()):
        x, y = f"scale('x', datum.{shape})", f"{0.6 + 1.1 * row} * line"
        pole = {"color": colour, "strokeDash": dash, "strokeWidth": 2}
        text = words(f"{name}, 5 %: {{datum.{shape}:.1f}} MPa")
        layers.append(mark("rule", x=x, y=f"{y} - 0.5 * font", y2="bottom", **pole))
        layers.append(label(text, x=f"{x} + 6", y=y, color=colour, fontWeight="bold"))
    return together(*layers)


def _one_sample(mean: float, seed: int, high: float) -> Layer:
    """Draw one engineer's cores from the log-normal concrete, which the test has to judge."""
    cores = [SimulatedConcrete("lognormal", mean, cov).drill(1, CORES[-1], seed)[0] for cov in COVS]
    rows = pd.DataFrame({"cov": COVS, "strengths": [row.tolist() for row in cores]})
    so_far = [column("strength", "slice(datum.strengths, 0, cores)"), row_per_entry("strength")]
    dots = after(so_far, stage.core_dots("datum.strength", "bottom", high))
    name = label(
        words("● {cores} cores"),
        x="right",
        y="top + line",
        align="right",
        color=theme.ORANGE,
        fontWeight="bold",
    )
    return table("drilled", rows, where(_AT_SLIDER, dots), once(name))


def _hundred_tests() -> Layer:
    """Draw a dot for each of 100 tests, which is red if the test notices."""
    rows = [column("index", "sequence(100 / columns)"), row_per_entry("index")]
    red_in_row = f"clamp({_NOTICED} - datum.index * columns, 0, columns)"
    return together(
        once(
            label(words("Shapiro-Wilk test at the 5 % level"), x="tests_left", y="tests_top"),
            after(rows, _row_of_dots("columns", theme.GREY, opacity=0.2)),
        ),
        label(
            words("notices {count} times in 100", count=_NOTICED),
            x="tests_left",
            y="tests_top + line",
            color=theme.RED,
            fontWeight="bold",
        ),
        after(rows, where(f"{red_in_row} > 0", _row_of_dots(red_in_row, theme.RED, opacity=1))),
    )


def _row_of_dots(count: str, colour: str, opacity: float) -> Layer:
    """Draw `count` dots as one dotted line, which is far quicker than a mark for each."""
    return mark(
        "rule",
        x="tests_left + 0.5 * cell",
        x2=f"tests_left + {count} * cell",
        y="tests_top + 1.7 * line + (datum.index + 0.5) * cell",
        strokeWidth=live("0.75 * cell"),
        strokeDash=live("[0, cell]"),
        strokeCap="round",
        color=colour,
        opacity=opacity,
    )


def _reading() -> Layer:
    """Say in a sentence what is at stake, and how often the test helps."""
    sentence = words(
        "At v = {cov:.2f} the two 5 % quantiles are {gap:.1f} MPa apart, and the test notices "
        "{count} times in 100 that {cores} log-normal cores are not normal.",
        gap="datum.lognormal - datum.normal",
        count=_NOTICED,
    )
    return stage.reading(sentence)
