"""How close do a few cores come? Many engineers drill one concrete, and their results pile up."""

import math

import altair as alt
import numpy as np
import pandas as pd

from corewise import errors
from corewise.charts import theme
from corewise.demos import stage
from corewise.demos.concrete import (
    COV,
    MEAN,
    SEED,
    SHAPE,
    Concrete,
    Wall,
    checked_seed,
    concrete_of,
)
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
    totals,
    where,
    words,
)
from corewise.demos.piles import Piles
from corewise.demos.results import fck_by, name_of
from corewise.evidence.record.study import FAR_ABOVE
from corewise.strength.rule_sets import DEFAULT_RULES, rule_set
from corewise.strength.sample import Floats

QUESTION = "How close do a few cores come?"
CORES, ENGINEERS = range(3, 31), range(1, 1001)
_PILES_ACROSS = 90
_FAR_TOO_HIGH = "over 20 % too high"
_LAYOUT = {
    "left": "1",
    "right": "width - 2",
    "top": "1.3 * line",
    "bottom": "reading_top - 2.9 * line",
    # The concrete has the first row, and each of the three methods one below it.
    "row": "(bottom - top) / 4",
    "ground": "top + 0.9 * row",
    "pile_room": "row - (narrow ? 1.3 * line : 0) - 10",
}
_ROW_TOP = "top + (datum.row + 1) * row"
_ROW_FLOOR = "top + (datum.row + 2) * row - 10"


@errors.refuse_unknown_options
def sampling(
    *,
    mean: float = MEAN,
    cov: float = COV,
    shape: str = SHAPE,
    rules: str = DEFAULT_RULES,
    seed: int = SEED,
) -> alt.LayerChart:
    """Return a live chart of the results that up to 1,000 engineers get from one concrete.

    Its sliders set the number of cores, from 3 to 30, and how many engineers have drilled.

    Args:
        mean: The concrete's mean strength in MPa, from 15 to 60.
        cov: Its coefficient of variation, from 0.05 to 0.40.
        shape: "lognormal", "normal", or "wall" for the 63 real cores of Weber's wall S01, to
            which `mean` and `cov` do not apply.
        rules: The rule set of the first row, "germany" or "europe".
        seed: A whole number from 0 to 999999. Another seed gives other cores.

    >>> from corewise import demos
    >>> demos.sampling(mean=40, cov=0.15).description
    'How close do a few cores come?'
    """
    concrete = concrete_of(mean, cov, shape)
    rule_set_name = rule_set(rules).name
    methods = [rules, "en1990-lognormal", "learned"]
    cores = concrete.drill(ENGINEERS[-1], CORES[-1], checked_seed(seed))
    # Each engineer keeps their first cores when they drill more.
    results = np.array([[fck_by(method, cores[:, :n]) for method in methods] for n in CORES])

    low = math.floor(results.min())
    high = math.ceil(max(concrete.quantile(0.99), results.max(), 1.45 * concrete.truth)) + 1
    limit = FAR_ABOVE * concrete.truth
    piles = Piles.split_at(limit, width=(high - low) / _PILES_ACROSS)
    names = [name_of(method) for method in methods]
    if isinstance(concrete, Wall):
        names[-1] = "Learned (has seen this wall)"
    layers = [
        stage.x_axis(theme.STRENGTH, low, high),
        _rows(names, limit),
        _concrete(concrete),
        _latest_cores(cores, high),
        _results(results, piles, concrete, rule_set_name),
        _truth(concrete, len(methods)),
    ]
    sliders = [
        stage.slider("cores", "Cores each", CORES, start=5),
        stage.slider("engineers", "Engineers", ENGINEERS, start=100),
    ]
    brick_sizes = {
        "brick_width": f"scale('x', {piles.width / 10}) - scale('x', 0) - 0.8",
        "tallest": f"{piles.tallest(results)}",
        # The bricks get flatter as more engineers come, but never with the number of cores.
        "brick_height": "min(0.7 * font, pile_room / tallest[engineers - 1])",
    }
    return stage.chart(layers, sliders, _LAYOUT | brick_sizes, QUESTION)


def _rows(names: list[str], limit: float) -> Layer:
    """Draw each method's name and floor, and tint the zone of results that are far too high."""
    zone = mark(
        "rect",
        x=f"scale('x', {limit})",
        x2="right",
        y=f"{_ROW_TOP} + 2",
        y2=_ROW_FLOOR,
        color=theme.RED,
        opacity=0.09,
    )
    floor = mark("rule", x="left", x2="right", y=_ROW_FLOOR, color=theme.GREY, opacity=0.6)
    name = label("datum.name", x="left", y=f"{_ROW_TOP} + 0.65 * line")
    rows = pd.DataFrame({"row": range(len(names)), "name": names})
    return table("methods", rows, zone, floor, name)


def _concrete(concrete: Concrete) -> Layer:
    """Draw the concrete's distribution, with its weakest 5 % darker."""
    strengths, density = concrete.outline()
    heights = density / density.max()
    at = np.searchsorted(strengths, concrete.truth)
    height_at_truth = np.interp(concrete.truth, strengths, heights)
    outline = pd.DataFrame(
        {
            "strength": np.insert(strengths, at, concrete.truth).round(4),
            "height": np.insert(heights, at, height_at_truth).round(3),
        }
    )
    area = {
        "x": "scale('x', datum.strength)",
        "y": "ground - datum.height * (ground - top - (narrow ? 1.3 * line : 0))",
        "y2": "ground",
        "orient": "vertical",
        "clip": True,
        "color": theme.GREY,
    }
    whole = mark("area", opacity=0.3, **area)
    weakest = where(f"datum.strength <= {concrete.truth + 1e-4}", mark("area", opacity=0.7, **area))
    name = once(label(words("The concrete"), x="left", y="top + 0.65 * line"))
    return table("concrete", outline, whole, weakest, name)


def _truth(concrete: Concrete, rows: int) -> Layer:
    """Draw the true 5 % quantile through all rows. On a phone it leaves gaps for their names."""
    start = f"{_ROW_TOP} + (narrow ? 1.3 * line : 0)"
    x = f"scale('x', {concrete.truth})"
    line = mark("rule", x=x, y=start, y2=f"{_ROW_TOP} + row", **stage.TRUTH_LINE)
    name = stage.truth_label(concrete.truth_name, concrete.truth)
    return table("truth", pd.DataFrame({"row": range(-1, rows)}), line, once(name))


def _latest_cores(cores: Floats, high: float) -> Layer:
    """Draw the cores of the latest engineer."""
    rows = pd.DataFrame({"tenths": [",".join(as_text(10 * row) for row in cores)]})
    dots = stage.core_dots("datum.core / 10", "ground", high)
    of_latest = "split(split(datum.tenths, ',')[engineers - 1], ' ', cores)"
    dots = after([column("core", of_latest), row_per_entry("core")], dots)
    name = label(
        words("● Cores of engineer {engineers:,}"),
        x="right",
        y="top + 0.65 * line",
        align="right",
        color=theme.ORANGE,
        fontWeight="bold",
    )
    return table("drilled", rows, dots, name)


def _results(results: Floats, piles: Piles, concrete: Concrete, rule_set_name: str) -> Layer:
    """Draw the results so far. `results` has one for each number of cores, method and engineer.

    The browser only picks those of the sliders, sorts them into piles, and counts them.
    """
    rows = [
        {"n": n, "row": row, "tenths": as_text(10 * by_engineer)}
        for n, by_method in zip(CORES, results, strict=True)
        for row, by_engineer in enumerate(by_method)
    ]
    so_far = [
        {"filter": "datum.n == cores"},
        column("result", "split(datum.tenths, ' ', engineers)"),
    ]
    into_piles = [
        row_per_entry("result"),
        column("fck", "datum.result / 10"),
        column("pile", piles.of_tenths("datum.result")),
        totals(["row", "pile"], count=("count", "fck"), low=("min", "fck"), high=("max", "fck")),
    ]
    per_method = [
        column("too_high", "datum.pile >= 0 ? datum.count : 0"),
        totals(["row"], too_high=("sum", "too_high"), low=("min", "low"), high=("max", "high")),
    ]
    counted = after(per_method, _share_too_high(), _reading(concrete, rule_set_name))
    chosen = after(so_far, after(into_piles, _bricks(piles), counted), _latest_result())
    return table("results", pd.DataFrame(rows), chosen)


def _bricks(piles: Piles) -> Layer:
    """Draw each pile as one dashed line, which is far quicker than a mark for each engineer."""
    return mark(
        "rule",
        x=f"scale('x', {piles.middle('datum.pile')})",
        y=_ROW_FLOOR,
        y2=f"{_ROW_FLOOR} - max(datum.count * brick_height, 1.5)",
        color=live(f"datum.pile >= 0 ? '{theme.RED}' : '{theme.BLUE}'"),
        strokeWidth=live("brick_width"),
        strokeDash=live("brick_height > 2 ? [brick_height - 0.6, 0.6] : []"),
    )


def _latest_result() -> Layer:
    """Point to the latest engineer's result in each row."""
    return mark(
        "point",
        x="scale('x', peek(datum.result) / 10)",
        y=f"{_ROW_FLOOR} + 6",
        shape="triangle-up",
        size=130,
        filled=True,
        opacity=1,
        color=theme.ORANGE,
    )


def _share_too_high() -> Layer:
    """Write in each row how many of the engineers are far too high."""
    count = "{datum.too_high} of {engineers:,}"
    text = f"narrow ? {words(count)} : {words(f'{_FAR_TOO_HIGH}: {count}')}"
    y = f"{_ROW_TOP} + 0.65 * line"
    return label(text, x="right - 6", y=y, align="right", color=theme.RED, fontWeight="bold")


def _reading(concrete: Concrete, rule_set_name: str) -> Layer:
    """Say in a sentence what the first method's row shows."""
    by_rule_set = f"by the rule set {rule_set_name}"
    truth = f"{concrete.truth:.1f} MPa {concrete.truth_in_words}"
    one = words(
        "One engineer drills {cores} cores and gets {result} " + f"{by_rule_set}, against {truth}.",
        result=stage.strength_in_words("datum.low"),
    )
    many = words(
        "With {cores} cores each, {engineers:,} engineers get {datum.low:.1f} to "
        "{datum.high:.1f} MPa " + by_rule_set + ", and {count} " + f"{_FAR_TOO_HIGH}.",
        count="(datum.too_high || 'none') + (datum.too_high > 1 ? ' are' : ' is')",
    )
    return where("datum.row == 0", stage.reading(f"(engineers == 1 ? {one} : {many})"))
