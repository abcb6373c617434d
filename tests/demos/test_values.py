"""What the charts hold, against the public functions on the same cores and against SciPy."""

import json

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import corewise as cw
from corewise import demos, evidence
from corewise.demos.piles import Piles
from tests.demos.held import from_tenths, parts, tables

ALL = [demos.sampling, demos.outlier, demos.models, demos.prior]
SET_UPS = [
    {},
    {"shape": "normal", "mean": 15, "cov": 0.40, "seed": 3},
    {"shape": "wall", "seed": 4},
]
with_rule_sets = pytest.mark.parametrize(
    ("set_up", "rules"), list(zip(SET_UPS, ["germany", "germany", "europe"], strict=True))
)
WALL = evidence.database().query("set == 'S01'")["strength"].to_numpy()


def fck(cores, method, **options):
    """The library's result, as a chart holds it: to 0.1 MPa, and 0 for no strength."""
    return approx(cw.estimate(cores, method, **options).fck or 0, abs=0.0501)


def governing(cores, rules):
    return approx(cw.assess(cores, rules=rules).fck or 0, abs=0.0501)


def lognormal(mean, cov):
    return stats.lognorm(np.sqrt(np.log1p(cov**2)), scale=mean / np.sqrt(1 + cov**2))


def drilled(held):
    return np.array([from_tenths(row) for row in held["drilled"]["tenths"][0].split(",")])


@with_rule_sets
def test_sampling_holds_each_engineers_results_from_their_own_cores(set_up, rules):
    held = tables(demos.sampling(rules=rules, **set_up))
    cores, results = drilled(held), held["results"].set_index(["n", "row"])["tenths"]
    assert cores.shape == (1000, 30)
    for n in range(3, 31):
        by_rule_set, by_en1990, by_learned = (from_tenths(results[n, row]) for row in range(3))
        for engineer in (0, 31 * n, 999):
            own = cores[engineer, :n]
            assert by_rule_set[engineer] == governing(own, rules)
            assert by_en1990[engineer] == fck(own, "en1990-lognormal")
            assert by_learned[engineer] == fck(own, "learned")


@pytest.mark.parametrize(
    ("shape", "concrete"), [("lognormal", lognormal(40, 0.25)), ("normal", stats.norm(40, 10))]
)
def test_the_cores_come_from_the_concrete_that_is_drawn(shape, concrete):
    set_up = {"shape": shape, "mean": 40, "cov": 0.25}
    held = tables(demos.sampling(**set_up))
    assert stats.kstest(drilled(held).ravel(), concrete.cdf).statistic < 0.01
    density = concrete.pdf(held["concrete"]["strength"])
    assert held["concrete"]["height"].to_numpy() == approx(density / density.max(), abs=0.01)
    truth = tables(demos.outlier(**set_up))["results"]["truth"][0]
    assert truth == round(concrete.ppf(0.05), 1)


def test_an_engineer_drills_no_core_of_the_wall_twice():
    values, counts = np.unique(WALL.round(1), return_counts=True)
    for cores in drilled(tables(demos.sampling(shape="wall")))[:50]:
        assert np.isin(cores, values).all()
        assert ((cores[:, None] == values).sum(axis=0) <= counts).all()


def test_piles_part_at_the_limit_and_know_their_tallest():
    piles = Piles.split_at(25.44, width=0.5)
    results = np.array([[25.4, 25.5, 25.9, 25.0], [20.0, 30.0, 26.0, 26.4]])
    assert (piles.start, piles.width) == (255, 5)
    assert piles.tallest(results) == [1, 1, 2, 2]


@with_rule_sets
def test_outlier_holds_the_results_and_flags_for_each_strength_of_the_core(set_up, rules):
    held = tables(demos.outlier(rules=rules, **set_up))
    others, zones = list(held["others"]["strength"]), held["flagged"]
    assert len(others) == 9 and set(zones["name"]) == {"Grubbs", "Weber"}
    assert held["results"]["excluded"][0] == governing(others, rules)
    for row in held["results"][::5].itertuples():
        cores = [*others, row.strength]
        assert row.rule_set == governing(cores, rules)
        assert row.normal == fck(cores, "en1990-normal")
        assert row.lognormal == fck(cores, "en1990-lognormal")
        assert row.order == fck(cores, "order-statistics")
        tinted = set(zones.query("low <= @row.strength <= high")["name"])
        assert row.grubbs == (9 in cw.screen(cores, "grubbs").positions) == ("Grubbs" in tinted)
        assert row.median == (9 in cw.screen(cores, "median").positions) == ("Weber" in tinted)


def test_models_holds_both_quantiles_and_densities():
    held = tables(demos.models(mean=40))
    assert list(held["summary"]["cov"]) == approx(np.linspace(0.05, 0.40, 36))
    for row in held["summary"].itertuples():
        concretes = {"normal": stats.norm(40, 40 * row.cov), "lognormal": lognormal(40, row.cov)}
        assert row.normal == approx(concretes["normal"].ppf(0.05), abs=0.0501)
        assert row.lognormal == approx(concretes["lognormal"].ppf(0.05), abs=0.0501)
        curves = list(held["densities"].query("cov == @row.cov").itertuples())
        densities = [concretes[curve.shape].pdf(curve.strength) for curve in curves]
        peak = max(map(max, densities))
        for curve, density in zip(curves, densities, strict=True):
            assert curve.height == approx(density / peak, abs=0.01)


@pytest.mark.parametrize(("cov", "n"), [(0.05, 3), (0.30, 8), (0.20, 30), (0.40, 50)])
def test_models_holds_how_often_scipys_test_notices(cov, n):
    noticed = tables(demos.models())["summary"].set_index("cov")["noticed"][cov][n - 3]
    samples = lognormal(30, cov).rvs((2000, n), random_state=0)
    share = np.mean(stats.shapiro(samples, axis=1).pvalue < 0.05)
    # Three standard errors of the difference of two simulations, and the rounding.
    assert noticed / 100 == approx(share, abs=3 * np.sqrt(2 * share * (1 - share) / 2000) + 0.005)


@pytest.mark.parametrize("set_up", SET_UPS)
def test_prior_holds_the_updates_of_a_record_that_is_wrong_by_the_slider(set_up):
    held = tables(demos.prior(**set_up))
    cores, results = held["drilled"]["strength"].to_numpy(), held["results"]
    median, truth = {
        "lognormal": lognormal(30, 0.20).ppf([0.5, 0.05]),
        "normal": stats.norm(15, 6).ppf([0.5, 0.05]),
        "wall": (np.median(WALL), cw.estimate(WALL, "en1990-lognormal").fck),
    }[set_up.get("shape", "lognormal")]
    alone = results.query("source == 'alone'").set_index("n")["fck"]
    assert alone.first_valid_index() == 3
    assert all(alone[n] == fck(cores[:n], "en1990-lognormal") for n in range(3, 51))
    for error in (-60, 0, 50):
        factor = 1 + error / 100
        record = cw.Prior.from_quantiles(factor * median, factor * truth)
        rows = results[results["error"] == error]
        assert rows.query("source == 'record'")["fck"].item() == round(factor * truth, 1)
        updates = rows.pivot(index="n", columns="source", values="fck")
        assert updates.loc[0, "bayes"] == round(factor * truth, 1)
        for n in (1, 3, 12, 50):
            assert updates.loc[n, "bayes"] == fck(cores[:n], "bayes", prior=record)
            assert updates.loc[n, "robust"] == fck(cores[:n], "bayes-robust", prior=record)


def test_each_pin_of_prior_cuts_5_per_cent_off_its_curve():
    chart = demos.prior()
    high = chart.layer[0].layer[0]["encoding"]["x"]["scale"]["domain"][1]
    rows = tables(chart)["results"].query("n in (8, 40) and not error > 0")
    assert set(rows["source"]) == {"alone", "bayes", "robust"}
    for row in rows.itertuples():
        below = integrate.cumulative_trapezoid(np.array(row.heights.split(), float), initial=0)
        share = np.interp(row.fck, np.linspace(0, high, below.size), below / below[-1])
        # The heights are whole per cents, and the axis ends before the curve does.
        assert share == approx(0.05, abs=0.005)


@pytest.mark.parametrize("demonstration", ALL)
def test_a_chart_is_small_and_the_same_for_the_same_seed(demonstration):
    spec = demonstration(mean=60).to_dict(validate=False)
    assert len(json.dumps(spec, allow_nan=False)) < 1e6
    assert demonstration(mean=60).to_dict(validate=False) == spec


@pytest.mark.parametrize("demonstration", ALL)
def test_a_chart_is_valid_and_changes_with_the_seed(demonstration):
    assert demonstration(seed=2).to_dict(validate=True) != demonstration().to_dict(validate=False)


@pytest.mark.parametrize("demonstration", ALL)
def test_the_browser_fits_no_statistics_of_its_own(demonstration):
    spec = demonstration().to_dict(validate=False)
    steps = [step for part in parts(spec) for step in part.get("transform", ())]
    assert {"filter", "calculate", "flatten", "aggregate", "pivot"} >= {
        kind for step in steps for kind in step.keys() - {"as", "groupby", "value"}
    }
    operations = {entry["op"] for step in steps for entry in step.get("aggregate", ())}
    assert operations <= {"count", "sum", "min", "max"}


@pytest.mark.parametrize("demonstration", [demos.sampling, demos.outlier, demos.prior])
@pytest.mark.parametrize("shape", ["normal", "lognormal"])
@pytest.mark.parametrize(("mean", "cov"), [(15, 0.05), (60, 0.40)])
def test_the_ends_of_the_set_up_give_a_chart(demonstration, shape, mean, cov):
    chart = demonstration(shape=shape, mean=mean, cov=cov, seed=999_999)
    assert len(json.dumps(chart.to_dict(validate=False), allow_nan=False)) < 1e6


@pytest.mark.parametrize(
    "bad",
    [
        {"mean": 5},
        {"mean": "30"},
        {"mean": float("nan")},
        {"cov": 20},
        {"shape": "weibull"},
        {"rules": "mars"},
        {"seed": -1},
        {"seed": 1.5},
        {"seed": True},
        {"cores": 5},
    ],
    ids=str,
)
@pytest.mark.parametrize("demonstration", ALL)
def test_a_bad_set_up_is_an_input_error(demonstration, bad):
    with pytest.raises(cw.InputError):
        demonstration(**bad)


def test_jupyter_gets_the_live_chart_and_an_image():
    bundle = demos.models()._repr_mimebundle_()
    assert bundle["image/png"].startswith(b"\x89PNG")
    assert bundle["application/vnd.vegalite.v5+json"]["params"][0]["bind"]["input"] == "range"
