"""The card: the value for the check, the documented class, and the one verdict."""

import pickle

import numpy as np
import pytest
from pytest import approx

import corewise as cw
from corewise import remarks
from corewise.cores.core import Core
from corewise.strength.inputs import PriorInputs
from tests.calculator import assert_steps_recompute
from tests.samples import FIB, FIVE, SLAB_A, WIDE

CUBES = 0.82 * np.array([28.4, 31.9, 24.7, 35.2, 30.1])
STRONG_CUBES = 0.82 * np.array([38.2, 44.1, 33.9, 48.7, 40.5])
C35 = PriorInputs.of_class("C35/45")


def region_of(values, rules="germany", **settings):
    cores = [Core(name="K", tested=value, basis="cylinder") for value in values]
    return cw.Project(cores=cores, rules=rules).for_all_regions(lambda _: settings).region()


def test_the_card_says_what_to_enter():
    card = cw.assess(CUBES, prior="B25", required=18)
    assert (card.method, card.n) == ("a20", 5)
    assert card.strength == "f_ck,is = 18.5 MPa by DIN A20 from 5 cores, enough for C16/20."
    assert card.check.endswith(
        "f_ck = 18.5 MPa with γ_c = 1.275 and α_cc = 0.85, so f_cd = 12.3 MPa."
    )
    for sentence in (card.strength, card.check, *card.verdicts, *card.warnings):
        assert sentence in str(card)
    assert "B25 is borne out" in card._repr_html_()
    assert remarks.ids(pickle.loads(pickle.dumps(card)).warnings) == ["few-cores"]


def test_assess_gives_the_card_of_the_app():
    assert cw.assess(FIVE) == region_of(FIVE).card
    assert cw.assess(FIVE).fck == approx(25.3, abs=0.05)
    assert cw.assess(SLAB_A, diameter=60).method == "a20"


def test_europe_keeps_the_partial_factor_at_1_3():
    europe = region_of(CUBES, "europe")
    assert (europe.fck, europe.fca) == approx((17.97, 11.75), abs=0.005)
    assert europe.assessment.concrete["code"].applied == 1.3
    assert_steps_recompute(europe.assessment.concrete["code"].steps)
    assert region_of(CUBES).assessment.concrete["code"].applied == approx(1.275)


@pytest.mark.parametrize(
    ("values", "name", "of_cores", "of_records", "verdict"),
    [
        (CUBES, "B25", 12.32, 10.95, "yes"),
        (CUBES, "B35", 12.32, 15.33, "no"),
        (STRONG_CUBES, "B300", 16.84, 7.16, "yes"),
        (CUBES, "C20/25", 12.32, 0.85 * 20 / 1.5, "yes"),
    ],
)
def test_the_documented_class_is_the_yardstick(values, name, of_cores, of_records, verdict):
    region = region_of(values, prior=PriorInputs.of_class(name))
    assert region.fca == approx(of_cores, abs=0.005)
    assert region.assessment.fcd_of_records == approx(of_records, abs=0.005)
    assert region.card.borne_out == verdict
    assert_steps_recompute(region.assessment.records_steps)
    assert region.fck == region_of(values).fck


def test_an_own_documented_strength_outranks_the_class():
    own = {"documented_fck": 25}
    assert (
        region_of(CUBES, prior=PriorInputs.of_class("B25"), assessment=own).card.borne_out == "no"
    )


def test_neither_a_lenient_route_nor_a_lowered_prior_bears_a_class_out():
    lenient = {"route": "own", "own_gamma_c": 1.0}
    lowered = PriorInputs.of_class("B35").changed({"factor": 0.5})
    region = region_of(CUBES, prior=lowered, assessment=lenient)
    assert region.fca > region.assessment.fcd_of_records
    assert region.card.borne_out == "no"


def test_without_a_class_there_is_no_comparison():
    region = region_of(CUBES)
    assert (region.card.borne_out, region.card.verdicts) == (None, [])
    assert "%" not in region.assessment.gain


@pytest.mark.parametrize("method", ["bayes", "bayes-robust"])
def test_records_earn_no_relief_on_the_partial_factor(method):
    region = region_of([42], prior=C35, methods={"headline": method})
    reduced = cw.estimate([42], method, prior=cw.Prior.from_class("C35/45", factor=0.85)).fck
    assert region.fca == approx(0.85 * reduced / 1.275)
    assert f"f_ck = {reduced:.1f} MPa" in region.card.check
    assert "no-bonus-for-records" in remarks.ids(region.card.warnings)
    assert_steps_recompute(region.assessment.concrete["code"].steps)


def test_one_core_and_a_class_give_the_published_value_for_the_check():
    region = region_of([42], prior=C35, methods={"headline": "bayes"})
    assert (region.fca, 0.85 * region.fck / 1.275) == approx((20.6, 23.7), abs=0.05)


def test_a_class_that_is_reduced_already_is_not_reduced_again():
    region = region_of([42], prior=C35.changed({"factor": 0.85}), methods={"headline": "bayes"})
    assert region.fca == approx(0.85 * region.fck / 1.275)
    assert "no-bonus-for-records" not in remarks.ids(region.warnings)


@pytest.mark.parametrize(
    ("values", "method"), [([20, 22, 21], "bayes"), (FIVE, "baw"), (FIVE, "en13791-2008")]
)
def test_where_the_value_must_not_be_used_nothing_is_reached(values, method):
    card = region_of(values, prior=C35, required=5, methods={"headline": method}).card
    assert card.objection
    assert (card.reached, card.borne_out, card.strength_class) == (None, None, "–")
    assert card.check.startswith("Do not use")
    assert not any(words in str(card) for words in ("reached", "borne out", "enough for"))
    assert card.next_step


@pytest.mark.parametrize(("required", "verdict"), [(25.3, "yes"), (25.4, "no"), (None, None)])
def test_the_required_strength_is_compared_with_the_printed_result(required, verdict):
    assert cw.assess(FIVE, required=required).reached == verdict


def test_the_first_line_says_where_there_is_no_class():
    assert cw.assess(FIB).strength_class == "C16/20"
    assert cw.assess(WIDE).strength_class == "below C8/10"
    assert region_of(SLAB_A, methods={"headline": "alsr"}).card.fck is None


def test_two_cores_give_a_card_without_numbers():
    card = cw.assess([30, 31], prior="B25", required=20)
    assert (card.fck, card.method, card.fca, card.reached, card.borne_out) == (None,) * 5
    assert remarks.ids(card.warnings) == ["no-result-yet"]


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"values": [30, 31, 4130]}, "no. 3"),
        ({"values": "30 31 32"}, "list"),
        ({"rules": "france"}, "germany, europe"),
        ({"prior": "B26"}, "B26"),
        ({"prior": cw.Prior.from_class("B25")}, "name"),
        ({"prior": "B300", "quality": "D"}, "A, B, C"),
        ({"required": -1}, "required"),
        ({"diameter": 0}, "diameter"),
        ({"rule": "europe"}, "rules"),
    ],
)
def test_assess_names_what_is_wrong(arguments, named):
    with pytest.raises(cw.InputError, match=named):
        cw.assess(**{"values": FIVE} | arguments)
