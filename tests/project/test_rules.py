"""What governs under each rule set, and the cautions that come with it."""

import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import corewise as cw
from corewise import evidence, remarks
from corewise.cores.core import Core
from corewise.findings import data, methods
from corewise.project.lower_values import lower_values
from corewise.strength.governing import governing_rule
from corewise.strength.rule_sets import RULE_SETS, Choice, RuleSet
from corewise.strength.sample import Sample
from tests.app import project_of
from tests.calculator import assert_steps_recompute
from tests.samples import CLOSE, FIVE, SLAB_A

ROOT = Path(__file__).parents[2]


def region(values, rules="germany", diameter=None, **settings):
    cores = [Core(name="K", tested=x, basis="cylinder", diameter=diameter) for x in values]
    project = cw.Project(cores=cores, rules=rules)
    return project.for_all_regions(lambda _: settings).region()


@pytest.mark.parametrize(
    ("values", "rules", "small", "diameter", "method"),
    [
        (FIVE, "germany", False, None, "a20"),
        (CLOSE, "germany", True, None, "a20"),
        (FIVE, "europe", False, None, "en1990-lognormal"),
        (FIVE, "europe", True, None, "en1990-lognormal"),
        (CLOSE, "europe", False, None, "en1990-lognormal"),
        (CLOSE, "europe", True, 75, "en13791-small"),
        ([37, 40, 43], "europe", True, 75, "en13791-small"),
        ([36.9, 40.1, 43], "europe", True, 75, "en1990-lognormal"),
        (CLOSE, "europe", True, 60, "en1990-lognormal"),
        (CLOSE * 3, "europe", True, None, "en13791"),
        (SLAB_A, "europe", False, 60, "en1990-lognormal"),
    ],
)
def test_the_rule_set_chooses_the_method(values, rules, small, diameter, method):
    found = region(values, rules, diameter, small=small)
    assert (found.governing.estimate.method, found.governing.estimate.applicable) == (method, True)
    assert found.fck == found.estimates[method].fck
    assert governing_rule(Sample(np.array([values] * 2)), **found.options).fck == approx(found.fck)
    assert_steps_recompute(found.governing.estimate.steps)


def test_europe_takes_a_least_v_of_a_tenth_unless_one_is_set():
    assert region(CLOSE, "europe").fck == cw.estimate(CLOSE, "en1990-lognormal", min_cov=0.1).fck
    own = region(CLOSE, "europe", methods={"min_cov": 0.15})
    assert own.fck == cw.estimate(CLOSE, "en1990-lognormal", min_cov=0.15).fck


def test_the_small_rule_says_why_it_does_not_apply():
    assert "range is 36 %" in region(FIVE, "europe", small=True).governing.explanation
    assert region(CLOSE, "europe").estimates["en13791-small"].notes[0].id == "not-declared-small"
    assert cw.estimate(CLOSE, "en13791-small").applicable


def test_planner_and_track_record_follow_the_rule_set():
    plain = evidence.plan(FIVE, 25, method="en1990-lognormal", rules="europe")
    europe, germany = evidence.plan(FIVE, 25, rules="europe"), evidence.plan(FIVE, 25)
    assert europe.loc[:2].equals(plain.loc[:2])
    assert europe.loc[3:].equals(germany.loc[3:])
    assert europe.at[1, "median"] != germany.at[1, "median"]
    record = {n: evidence.track_record(n, rules="europe") for n in (3, 8)}
    assert list(record[3].index) == list(evidence.track_record(3).index)
    # A floor on the scatter can only lower the estimates.
    assert record[3].at["headline", "too_high"] < record[3].at["en1990-lognormal", "too_high"]
    assert record[8].equals(evidence.track_record(8))


@pytest.mark.parametrize("rules", ["germany", "europe"])
def test_the_methods_table_names_the_record_of_the_chosen_rule_set(rules):
    share = evidence.track_record(5, rules=rules).at["headline", "far_too_high"]
    assert f"too high in {100 * share:.0f} %" in methods.record_caption(region(FIVE, rules))


@pytest.mark.parametrize("n", [5, 12])
def test_the_codes_do_not_cover_cores_under_50_mm(n):
    values = np.linspace(25, 33, n)
    thin = region(values, diameter=40, required=10)
    assert thin.card.objection
    assert thin.warnings[0].id == "too-thin"
    assert (thin.card.strength_class, thin.card.reached) == ("–", None)
    assert not evidence.plan(values, 20, diameter=40)["applicable"].any()
    assert "too-thin" in remarks.ids(region(values, "europe", diameter=40).warnings)
    assert region(values, diameter=49).governing.estimate.applicable


def test_a_chosen_method_brings_its_cautions():
    prior = {"known": "eurocode", "class_eurocode": "C35/45"}
    assert (
        region([20], methods={"headline": "bayes"}, prior=prior).warnings[0].id == "prior-conflict"
    )
    assert region(FIVE, methods={"headline": "en13791-2008"}).warnings[0].id == "withdrawn"


@pytest.mark.parametrize(
    ("rules", "diameter"), [("germany", None), ("germany", 60), ("europe", None)]
)
def test_a_weak_core_made_weaker_never_raises_the_result_without_a_caution(rules, diameter):
    """Weakening a core above the mean narrows the scatter, which rightly may raise the result."""
    rng, raised = np.random.default_rng(11), 0
    options = {"rules": rules, "diameter": diameter, "small": True}
    for _ in range(120):
        values = rng.lognormal(3.4, rng.uniform(0.03, 0.24), rng.integers(3, 16))
        weaker = np.tile(values, (40, 1))
        weaker[:, rng.choice(np.flatnonzero(values < values.mean()))] *= np.linspace(0.4, 0.999, 40)
        before = governing_rule(Sample(values), **options).fck
        for row in weaker[governing_rule(Sample(weaker), **options).fck > before]:
            raised += 1
            against = lower_values(region(row, rules, diameter, small=True))
            assert "rule-jumps" in [value.caution.id for value in against]
    assert raised > 10


def test_a_further_rule_set_gets_its_own_choice_and_factor(monkeypatch):
    def always_baw(sample, options):
        return Choice(True, "baw", "baw", "BAW applies.")

    third = RuleSet("Waterways", "BAW throughout", ("baw",), always_baw, 1.4, "made up")
    monkeypatch.setitem(RULE_SETS, "waterways", third)
    card = cw.assess(SLAB_A, rules="waterways")
    assert (card.method, card.fck) == ("baw", approx(24.65, abs=0.005))
    assert card.fca == approx(0.85 * card.fck / 1.4)


def test_only_the_table_of_rule_sets_compares_with_their_ids():
    sources = [*Path(cw.__file__).parent.rglob("*.py"), *(ROOT / "pages").glob("*.py")]
    comparison = re.compile("|".join(f'[=!]= "{rules}"' for rules in RULE_SETS))
    assert len(sources) > 100
    assert [path.name for path in sources if comparison.search(path.read_text("utf-8"))] == []


def test_the_table_of_regions_says_where_the_required_strength_is_reached():
    project = project_of(FIVE, SLAB_A, [30], names=["A", "B", "C"])
    project = project.for_all_regions(lambda _: {"required": 25.4})
    assert data.region_table(project.regions)["Reached"].tolist() == ["no", "yes", "–"]
