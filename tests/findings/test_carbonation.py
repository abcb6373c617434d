import gc
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from pytest import approx

from corewise import InputError
from corewise.carbonation import Member
from corewise.carbonation.examples import BLANK, field_structures, shown, with_structure
from corewise.carbonation.forecast import Forecast
from corewise.carbonation.inputs import (
    CarbonationInputs,
    ConcreteInputs,
    DepthSummary,
    DesignInputs,
    EarlierSurvey,
    ExistingInputs,
)
from corewise.findings.carbonation import in_turn
from corewise.findings.carbonation.design import design_cover
from corewise.findings.carbonation.existing import BEFORE, OURS, SOURCES, remaining_life
from tests.calculator import assert_steps_recompute

OWN = ExistingInputs(depths=(12, 15, 9), covers=(38, 35), cover=40)


def changed(**changes):
    return remaining_life(OWN.model_copy(update=changes))


def test_answer_is_the_life_left_after_todays_age():
    life = Member.from_exposure("XC4", cover=40).update(30, [12, 15, 9], [38, 35]).service_life(1.5)
    result = remaining_life(OWN)
    assert result.service_life == approx(life)
    assert f"about {life - 30:.0f} years of service life remain" in result.answer
    assert list(result.table["Forecast"]) == [BEFORE, SOURCES, OURS]
    assert any("concrete is unknown" in note for note in result.notes)
    assert not result.example


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"depths": (), "covers": ()}, "With no depth measured"),
        ({"depths": (12,)}, "By our update"),
        ({"depths": (12, 12)}, "By our update"),
        ({"depths": (30, 35, 28)}, "no service life remains"),
        ({"covers": (5, 6, 5), "cover": 5}, "in the first year"),
        ({"depths": (1, 2, 1)}, "more than 170 years"),
        ({"exposure": "XC1"}, "XC1 has no target"),
        ({"cover_sd": 0, "covers": ()}, "By our update"),
        ({"earlier": EarlierSurvey(age=10, depths=(7, 9))}, "By our update"),
    ],
)
def test_every_kind_of_answer(changes, words):
    result = changed(**changes)
    assert words in result.answer
    assert result.curves.beta.notna().all(axis=None)
    assert result.curves.front.notna().all(axis=None)
    assert_steps_recompute(result.steps)


def test_contradicting_depths_give_no_life_anywhere():
    result = changed(depths=(150, 160, 170))
    assert (result.service_life, result.governing) == (None, "")
    assert "far deeper" in result.warnings[0]
    assert list(result.table["Forecast"]) == [BEFORE]
    assert "Remaining" not in result.table
    assert "t_SL" not in [step.symbol for step in result.steps]


def test_without_a_nominal_cover_only_the_readings_set_the_mean():
    steps = {step.symbol: step.value for step in changed(cover=None).steps}
    assert (steps["m_a"], steps["n_0"]) == (36.5, 0)


def test_no_cover_is_never_guessed():
    with pytest.raises(InputError, match="nominal cover"):
        changed(cover=None, covers=())


def test_an_earlier_survey_must_be_earlier():
    with pytest.raises(InputError, match="latest survey"):
        changed(earlier=EarlierSurvey(age=40, depths=(7,)))


@pytest.mark.parametrize("number", range(1, 8))
def test_field_structures_are_marked_and_have_no_single_readings(number):
    result = remaining_life(field_structures()[number].inputs)
    assert result.example.startswith("Example data")
    assert result.curves.readings.empty
    assert len(result.curves.summaries) == 1
    assert result.governing == (SOURCES if number <= 3 else OURS)
    assert_steps_recompute(result.steps)


def test_own_structure_survives_a_look_at_the_examples():
    inputs = with_structure(with_structure(CarbonationInputs(existing=OWN), 2), 5)
    assert shown(inputs).example == 5
    assert shown(with_structure(inputs, None)) == OWN
    assert shown(with_structure(CarbonationInputs(), None)) == BLANK


def test_a_front_at_the_steel_leaves_no_life_whatever_the_drawing_says():
    result = changed(exposure="XC3", depths=(13, 14, 15), covers=(12, 14, 13), cover=50)
    assert "no service life remains" in result.answer
    assert "The forecast uses 13.0 mm" in result.warnings[0]


def test_one_cover_far_above_the_drawing_lengthens_the_life():
    case = {"exposure": "XC3", "depths": (13, 14, 15), "cover": 30}
    deep, as_drawn = changed(**case, covers=(90,)), changed(**case, covers=(30,))
    assert deep.service_life > as_drawn.service_life > 30
    assert "The forecast uses 45.0 mm" in deep.warnings[0]


def test_life_that_remains_beside_a_front_at_the_thinnest_cover_gets_a_caution():
    result = changed(exposure="XC3", depths=(13, 14, 22), covers=(21, 30, 33, 35), cover=30)
    assert result.service_life > 30
    assert "depassivated already" in result.warnings[-1]


def test_covers_that_the_only_possible_update_ignores_are_named_in_the_answer():
    result = changed(depths=(), summary=DepthSummary(mean=12, sd=3), covers=(14, 15))
    assert "which ignores your covers" in result.answer
    assert "mean 14.5 mm" in result.warnings[0]


def test_an_r_acc_in_the_other_unit_gets_a_question_and_no_number():
    concrete = ConcreteInputs(known_by="r_acc", r_acc=9.8)
    with pytest.raises(InputError, match=r"Is R_ACC = 9\.8 in 10⁻¹¹"):
        changed(concrete=concrete)
    with pytest.raises(InputError, match="Then enter 3092"):
        design_cover(DesignInputs(concrete=concrete))


@pytest.mark.parametrize(
    ("changes", "asked"),
    [
        ({"age": None}, "the age"),
        ({"exposure": None}, "the exposure class"),
        ({"earlier": BLANK.earlier.changed({"depths": (7, 9)})}, "age at the earlier survey"),
        ({"concrete": BLANK.concrete.changed({"known_by": "r_acc"})}, "R_ACC"),
        ({"concrete": BLANK.concrete.changed({"known_by": "rate"})}, "laboratory rate"),
        ({"concrete": BLANK.concrete.changed({"known_by": "class"})}, "resistance class"),
    ],
)
def test_what_was_never_entered_is_asked_for(changes, asked):
    with pytest.raises(InputError, match=asked):
        changed(**changes)


def test_sampled_points_are_freed_without_the_garbage_collector():
    def alive():
        return sum(type(thing) is Forecast for thing in gc.get_objects())

    gc.collect()
    gc.disable()
    try:
        before = alive()
        assert changed(age=31.25).service_life
        assert alive() == before
    finally:
        gc.enable()


def test_calculations_take_turns_and_equal_ones_run_once():
    events = []

    @in_turn
    def double(number):
        events.append("start")
        time.sleep(0.01)
        events.append("end")
        return 2 * number

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(double, [1, 2, 3] * 2)) == [2, 4, 6] * 2
    assert events == ["start", "end"] * 3
