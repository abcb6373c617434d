import gc
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from pytest import approx

from corewise import InputError, remarks
from corewise.carbonation import Member
from corewise.carbonation.design import design_cover
from corewise.carbonation.examples import (
    BLANK,
    current_structure,
    field_structures,
    switch_structure,
)
from corewise.carbonation.existing import MODEL_ALONE, OWN_UPDATE, SOURCE_UPDATE, remaining_life
from corewise.carbonation.forecast import Forecast
from corewise.carbonation.inputs import (
    CarbonationInputs,
    ConcreteInputs,
    DepthSummary,
    DesignInputs,
    EarlierSurvey,
    ExistingInputs,
)
from corewise.carbonation.queueing import one_at_a_time
from corewise.findings.carbonation import existing as findings
from corewise.sections import carbonation as sections
from corewise.sections.blocks import Answer, Heading, Items, Table, Text
from tests.app import project_of
from tests.calculator import assert_steps_recompute

OWN = ExistingInputs(depths=(12, 15, 9), covers=(38, 35), cover=40)


def changed(**changes):
    return remaining_life(OWN.model_copy(update=changes))


def cautions(result):
    return remarks.ids(remarks.of_kind(result.notes, "caution"))


def test_answer_is_the_life_left_after_todays_age():
    life = Member.from_exposure("XC4", cover=40).update(30, [12, 15, 9], [38, 35]).service_life(1.5)
    result = remaining_life(OWN)
    assert result.service_life == approx(life)
    assert f"about {life - 30:.0f} years of service life remain" in findings.answer(result)
    assert list(findings.table(result)["Forecast"]) == [MODEL_ALONE, SOURCE_UPDATE, OWN_UPDATE]
    assert result.member.concrete.basis.id == "concrete-unknown"
    assert result.member.concrete.basis in findings.table_caption(result)
    assert cautions(result) == []
    assert remarks.ids(result.notes) == ["source-update", "own-update"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"depths": (), "covers": ()}, "With no depth measured"),
        ({"depths": (12,)}, "By Corewise's update"),
        ({"depths": (12, 12)}, "By Corewise's update"),
        ({"depths": (30, 35, 28)}, "no service life remains"),
        ({"covers": (5, 6, 5), "cover": 5}, "in the first year"),
        ({"depths": (1, 2, 1)}, "more than 170 years"),
        ({"exposure": "XC1"}, "XC1 has no target"),
        ({"cover_sd": 0, "covers": ()}, "By Corewise's update"),
        ({"earlier": EarlierSurvey(age=10, depths=(7, 9))}, "By Corewise's update"),
    ],
)
def test_every_kind_of_answer(changes, words):
    result = changed(**changes)
    assert words in findings.answer(result)
    assert result.curves.beta.notna().all(axis=None)
    assert result.curves.front.notna().all(axis=None)
    assert_steps_recompute(result.steps)


def test_contradicting_depths_give_no_life_anywhere():
    result = changed(depths=(150, 160, 170))
    assert (result.service_life, result.governing) == (None, None)
    assert cautions(result) == ["depths-contradict-model"]
    assert list(findings.table(result)["Forecast"]) == [MODEL_ALONE]
    assert result.outcomes[MODEL_ALONE].service_life is None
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
    assert Text(field_structures()[number].credit, "small") in sections.existing_blocks(
        result.inputs
    )
    assert ("number-of-readings-unknown" in cautions(result)) == (number <= 3)
    assert result.curves.readings.empty
    assert len(result.curves.summaries) == 1
    assert result.governing == (SOURCE_UPDATE if number <= 3 else OWN_UPDATE)
    assert_steps_recompute(result.steps)


def test_own_structure_survives_a_look_at_the_examples():
    inputs = switch_structure(switch_structure(CarbonationInputs(existing=OWN), 2), 5)
    assert current_structure(inputs).example == 5
    assert current_structure(switch_structure(inputs, None)) == OWN
    assert current_structure(switch_structure(CarbonationInputs(), None)) == BLANK


def test_a_front_at_the_steel_leaves_no_life_whatever_the_drawing_says():
    result = changed(exposure="XC3", depths=(13, 14, 15), covers=(12, 14, 13), cover=50)
    assert result.service_life < result.age
    assert result.curves.cover[1] == approx(13)
    assert cautions(result)[0] == "cover-far-from-drawing"


def test_one_cover_far_above_the_drawing_lengthens_the_life():
    case = {"exposure": "XC3", "depths": (13, 14, 15), "cover": 30}
    deep, as_drawn = changed(**case, covers=(90,)), changed(**case, covers=(30,))
    assert deep.service_life > as_drawn.service_life > 30
    assert deep.curves.cover[1] == approx(45)
    assert cautions(deep) == ["cover-far-from-drawing"]


def test_life_that_remains_beside_a_front_at_the_thinnest_cover_gets_a_caution():
    result = changed(exposure="XC3", depths=(13, 14, 22), covers=(21, 30, 33, 35), cover=30)
    assert result.service_life > 30
    assert cautions(result) == ["front-at-steel"]


def test_covers_that_the_only_possible_update_ignores_are_named_in_the_answer():
    result = changed(depths=(), summary=DepthSummary(mean=12, sd=3), covers=(14, 15))
    assert "which ignores your covers" in findings.answer(result)
    assert cautions(result) == ["covers-ignored", "number-of-readings-unknown"]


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


def test_the_model_alone_gets_a_caution():
    assert cautions(changed(depths=(), covers=())) == ["no-depths-measured"]


def report_blocks(**inputs):
    project = project_of([30, 32, 35])
    settings = project.region().settings.changed({"carbonation": inputs})
    return sections.blocks(project.with_settings(settings).region())


def test_the_report_has_the_views_that_were_worked_on_and_lists_the_readings():
    assert report_blocks(view="national") == []
    blocks = report_blocks(existing=OWN, design={"rates": (3.1, 3.6)})
    tables = [block.name for block in blocks if isinstance(block, Table)]
    assert tables == ["Service life", "Carbonation readings", "Cover"]
    assert sum(isinstance(block, Answer) for block in blocks) == 3
    sentences = [s for block in blocks if isinstance(block, Items) for s in block.sentences]
    assert "Depths: 12, 15, 9 mm." in sentences
    assert {"carbonation-model", "own-update", "classes-are-a-proposal"} <= set(
        remarks.ids(sentences)
    )


def test_a_faulty_prism_does_not_take_the_cover_out_of_the_report():
    blocks = report_blocks(existing=BLANK, design={"prism_days": (140,)})
    assert list(map(type, blocks[:4])) == [Heading, Answer, Heading, Answer]
    assert [block.name for block in blocks if isinstance(block, Table)] == ["Cover"]
    assert isinstance(blocks[-1], Answer)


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

    @one_at_a_time
    def double(number):
        events.append("start")
        time.sleep(0.01)
        events.append("end")
        return 2 * number

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(double, [1, 2, 3] * 2)) == [2, 4, 6] * 2
    assert events == ["start", "end"] * 3
