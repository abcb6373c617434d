import pytest
from pytest import approx

from corewise import InputError
from corewise.carbonation import Member
from corewise.carbonation.examples import field_structures, shown, with_structure
from corewise.carbonation.inputs import CarbonationInputs, EarlierSurvey, ExistingInputs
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
    assert (result.service_life, result.headline) == (None, "")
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
    assert result.headline == (SOURCES if number <= 3 else OURS)
    assert_steps_recompute(result.steps)


def test_own_structure_survives_a_look_at_the_examples():
    inputs = with_structure(with_structure(CarbonationInputs(existing=OWN), 2), 5)
    assert shown(inputs).example == 5
    assert shown(with_structure(inputs, None)) == OWN
    assert shown(with_structure(CarbonationInputs(), None)) == ExistingInputs()
