import numpy as np
import pytest

import corewise as cw
from corewise import evidence, remarks
from corewise.charts import planner as charts
from corewise.charts import theme
from corewise.cores.core import Core
from corewise.evidence.planner.drop import RuleChange
from corewise.findings import planner_remarks
from corewise.findings.planner import advise, percent
from corewise.strength.inputs import PriorInputs
from tests.app import project_of, surveyed
from tests.calculator import assert_steps_recompute
from tests.samples import FIB

FIVE = np.array([41.3, 34.0, 27.2, 41.6, 44.9])
CUBES = 0.82 * np.array([28.4, 31.9, 24.7, 35.2, 30.1])


def advice_for(project, required, planner=None, **settings):
    changes = {"required": required, "planner": planner, **settings}
    return advise(project.for_all_regions(lambda _: changes).region())


def advice(required, cores=FIVE, planner=None, **settings):
    return advice_for(project_of(cores), required, planner, **settings)


def cautions(advice):
    return remarks.ids(planner_remarks.cautions(advice))


def test_the_answer_names_the_smallest_number_that_reaches_80_per_cent():
    plan = advice(24, planner={"method": "en1990-lognormal"})
    chances = evidence.plan(FIVE, 24, method="en1990-lognormal")["probability"]
    assert chances[plan.needed] >= 0.8 > chances.loc[: plan.needed - 1].max()
    assert plan.sentence.startswith(f"Drill {plan.needed} more cores")
    assert_steps_recompute(plan.steps)


def test_the_other_answers():
    assert advice(20).is_reached and advice(20).sentence.startswith("No more cores are needed")
    assert advice(60).sentence.startswith("No number of cores gives an 80 % chance")
    assert "beyond this plan" in advice(23, planner={"method": "baw"}).sentence
    many = np.linspace(30, 40, 16)
    assert "Choose another method" in advice(45, many, {"method": "alsr"}).sentence
    before_any = advice(28, planner={"use_cores": False, "strength_class": "C35/45"})
    assert before_any.sentence.startswith(f"Drill {before_any.needed} cores")


def test_a_drop_names_the_rule_that_takes_over_and_is_marked_in_both_charts():
    plan = advice(20, CUBES)
    drop = plan.drop
    assert (drop.start, drop.end, drop.change) == (2, 3, RuleChange("DIN A20", "EN 13791"))
    assert (percent(drop.before), percent(drop.after)) == ("32 %", "1 %")
    assert "With 8 cores in all, EN 13791 takes over from DIN A20" in plan.drop_explained
    for chart, label in ((charts.chance, "Chance of 20 MPa"), (charts.band, "Required: 20 MPa")):
        chart(plan).to_dict(validate=True)
        picture = theme.svg(chart(plan))
        assert label in picture and "EN 13791 from here" in picture


def test_a_drop_within_one_method_is_put_down_to_its_formula():
    drop = advice(20, CUBES, {"method": "a20"}).drop
    assert (drop.end, drop.change) == (4, RuleChange("DIN A20", "DIN A20"))


def test_a_result_that_the_next_core_would_lose_is_told():
    plan = advice(19.5, [*CUBES, 24.6, 24.7])
    assert plan.is_reached
    assert (plan.drop.start, plan.drop.end, plan.drop.change.new) == (0, 1, "EN 13791")


def test_no_rule_is_blamed_where_none_changes():
    assert advice(24, planner={"method": "en1990-lognormal"}).drop is None
    slow = advice(41.5, [43.5, 47.4, 53.2, 50.0, 51.4], {"method": "en1990-lognormal"}).drop
    assert slow.change is None and slow.before > slow.after


def test_only_the_card_says_reached():
    withdrawn = advice(25, methods={"headline": "en13791-2008"})
    other_method = advice(30, planner={"method": "en13791-2008"})
    prior = PriorInputs.of_class("C35/45")
    contradicted = advice(15, [20, 22, 21], methods={"headline": "bayes"}, prior=prior)
    rebounds = [44, 45, 46, 47, 48, *[28] * 20]
    survey = surveyed([36, 38, 39, 41, 43, *[None] * 20], rebound=rebounds)
    doubted = advice_for(survey, 28)
    assert doubted.region.card.reached == "in doubt"
    for plan in (withdrawn, other_method, contradicted, doubted):
        assert plan.now >= plan.required and not plan.is_reached
        assert "reach" not in plan.sentence and plan.region.card.strength in plan.detail
    assert set(remarks.ids(doubted.region.strength_cautions)) <= set(cautions(doubted))


def test_a_pass_that_only_the_rule_gives_is_called_that():
    """A20's factor rises from 0.75 to 0.80 with the sixth core."""
    plan = advice(18, FIB)
    assert plan.needed == 1 and plan.drop.end == 3
    assert cautions(plan) == ["lenient-pass"]


def test_a_plan_with_too_few_thin_cores_says_so():
    def with_diameter(mm):
        cores = [Core(name=str(x), tested=x, basis="cylinder", diameter=mm) for x in (30, 31, 32)]
        return advice_for(cw.Project(cores=cores), 22)

    assert with_diameter(80).needed == 1
    assert cautions(with_diameter(80)) == [*cautions(with_diameter(100)), "too-few-thin-cores"]


def test_a_vague_prior_gets_a_caution():
    vague = {"known": "parameters", "gamma": 3.5, "kappa": 0.1, "eta": 1, "xi": 1}
    assert "held-at-limits" in cautions(advice(25, planner={"use_cores": False}, prior=vague))


def test_the_regions_prior_outranks_the_planners_class_and_a_conflict_is_told_once():
    prior = PriorInputs.of_class("C35/45")
    plan = advice(25, FIVE / 2, {"strength_class": "C12/15"}, prior=prior)
    assert plan.forecast.prior == prior.prior()
    assert cautions(plan).count("prior-gave-way") == 1
    assert_steps_recompute(plan.steps)
    by_betz = cautions(advice(25, FIVE / 2, {"method": "bayes"}, prior=prior))
    assert "prior-conflict" in by_betz and "prior-gave-way" not in by_betz


def test_without_a_required_strength_the_next_class_stands_in():
    assert advice(None).required == 30
    assert advice(None, planner={"use_cores": False, "strength_class": "C35/45"}).required == 35
    assert "C30/37" in planner_remarks.notes(advice(None))[0]


@pytest.mark.parametrize(
    ("probability", "words"), [(0, "under 1 %"), (0.796, "79 %"), (0.8, "80 %"), (1, "over 99 %")]
)
def test_a_probability_is_never_rounded_up_or_called_certain(probability, words):
    assert percent(probability) == words
