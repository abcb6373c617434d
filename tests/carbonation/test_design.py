import math

import pytest
from pytest import approx

from corewise import InputError, remarks
from corewise.carbonation import class_of_mix, classes, classify, national_rules, rate_from_depths
from corewise.carbonation.design import design_cover
from corewise.carbonation.inputs import ConcreteInputs, Conditions, DesignInputs
from corewise.findings.carbonation import design as findings
from corewise.findings.carbonation.classes import cover_table
from tests.calculator import assert_steps_recompute


def cautions(design):
    return remarks.ids(remarks.of_kind(design.notes, "caution"))


def test_example_shows_the_beta_of_the_partial_factor():
    design = design_cover(DesignInputs())
    assert "nominal cover of 39.3 mm" in findings.answer(design)
    assert "39.9 mm and β = 1.53" in findings.answer(design)
    assert cautions(design) == []


@pytest.mark.parametrize(
    "inputs",
    [
        DesignInputs(),
        DesignInputs(exposure="XC3", allowance=5, years=100),
        DesignInputs(exposure="XC2", concrete=ConcreteInputs(), cover_sd=0),
        DesignInputs(exposure="XC1", conditions=Conditions(target_beta=1)),
    ],
)
def test_chain_and_steps_end_at_the_cover(inputs):
    design = design_cover(inputs)
    assert design.probabilistic.beta == approx(design.target_beta, abs=0.002)
    assert findings.chain(design)["after"].iloc[-1] == approx(
        (design.partial_factor or design.probabilistic).c_nom
    )
    assert_steps_recompute(design.steps)


def test_partial_factor_that_misses_the_target_says_so():
    assert cautions(design_cover(DesignInputs(allowance=5))) == ["cover-factor-misses-target"]


def test_partial_factor_outside_its_calibration_says_so():
    assert cautions(design_cover(DesignInputs(cover_sd=6))) == ["cover-factor-out-of-range"]


def test_no_partial_factor_for_another_target():
    design = design_cover(DesignInputs(conditions=Conditions(target_beta=2.3)))
    assert design.partial_factor is None
    assert len(findings.table(design)) == 1


def test_no_negative_minimum_cover():
    dense = ConcreteInputs(known_by="class", resistance_class="RC20")
    design = design_cover(DesignInputs(exposure="XC3", concrete=dense))
    assert design.probabilistic.c_nom < 15
    assert math.isnan(findings.table(design)["Minimum cover (mm)"][0])


def test_xc1_asks_for_no_cover():
    with pytest.raises(InputError, match="XC1 has no target"):
        design_cover(DesignInputs(exposure="XC1"))


def test_class_from_rates_by_hand():
    first, verified = classify([2.6, 3.0], verification=False), classify([2.6, 3.0])
    assert (first.name, first.depth) == ("RC30", approx(29.77, abs=0.01))
    assert (verified.name, verified.depth) == ("RC40", approx(33.48, abs=0.01))
    assert classify([8]).name is None
    assert classify([1, 4, 8]).notes[-1].id == "rates-scatter-widely"
    assert remarks.of_kind(verified.notes, "caution") == []
    assert_steps_recompute(verified.steps)


def test_rate_of_a_prism():
    days = [140, 365.25, 1461]
    assert rate_from_depths(days, [3.5 * math.sqrt(d / 365.25) for d in days]) == approx(3.5)
    prism = DesignInputs(rates=(3,), prism_days=(365.25,), prism_depths=(5,))
    assert classes.measured_class(prism).depth == classify([3, 5]).depth
    assert classes.measured_class(DesignInputs()) is None


@pytest.mark.parametrize(
    ("days", "depths", "named"),
    [
        ([56, 140], [2, 3], "too early"),
        ([140], [1.2], "too shallow"),
        ([140], [], "one mean depth"),
    ],
)
def test_prism_outside_the_tests_rules_is_refused(days, depths, named):
    with pytest.raises(InputError, match=named):
        rate_from_depths(days, depths)


@pytest.mark.parametrize(
    ("cement", "w_c", "name"),
    [
        ("CEM I", 0.5, "RC20"),
        ("CEM I", 0.51, "RC30"),
        ("CEM I", 0.7, None),
        ("CEM II/B", 0.6, "RC40"),
        ("CEM III/B", 0.35, "RC30"),
    ],
)
def test_best_class_of_table_35(cement, w_c, name):
    assert class_of_mix(cement, w_c) == name


def test_cover_table_shows_that_xc3_misses_its_target():
    xc3 = cover_table().iloc[1]
    assert list(xc3[["RC20", "RC50", "RC60"]]) == ["–", "20 mm (β −0.12)", "–"]


def test_national_rules():
    assert "6 of 7 countries" in national_rules("XC3").answer
    xc4 = national_rules("XC4")
    above_five = xc4.table.loc[xc4.table["β, favourable"] == "> 5", "Country"]
    assert list(above_five) == ["Netherlands", "Denmark", "Norway"]
    assert (national_rules("XC4", 100).betas < xc4.betas).all(axis=None)
