"""A result is never shown without the evidence against it."""

import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import corewise as cw
from corewise import remarks
from corewise.cores.core import Core
from corewise.cores.doubt import Doubt
from tests.app import surveyed
from tests.samples import FIVE, SLAB_A

BEST_SPOTS = Path(__file__).parents[1] / "data" / "failing_inputs" / "best_spots.csv"
EIGHT = [26, 28, 31, 33, 35, 38, 40, 42]


def cores_of(values, diameter=100):
    return [
        Core(name=f"K{number}", tested=value, basis="cylinder", diameter=diameter)
        for number, value in enumerate(values, 1)
    ]


def region_of(cores, rules="germany", **settings):
    return cw.Project(cores=cores, rules=rules).for_all_regions(lambda _: settings).region()


def with_core(cores, index, **changes):
    return [core.changed(changes) if i == index else core for i, core in enumerate(cores)]


def caution(region, id):
    (found,) = (warning for warning in region.warnings if warning.id == id)
    return found


def strengths_in(sentence):
    values = [float(value) for value in re.findall(r"(\d+\.\d) MPa", sentence)]
    return values + [0.0] * sentence.count("no strength")


def test_ten_sound_cores_get_no_caution():
    assert region_of(cores_of(SLAB_A)).warnings == []


def test_a_survey_with_much_weaker_locations_speaks_against_the_cores():
    region = region_of(cw.read_cores(BEST_SPOTS).cores, required=25, prior={"known": "eurocode"})
    against = caution(region, "survey-is-weaker")
    weakest = region.locations.nsmallest(1, "upv")["name"].item()
    assert region.fck == approx(30.1, abs=0.05)
    assert strengths_in(against) == [15.7]
    assert f'"{weakest}"' in against
    assert (region.card.reached, region.card.borne_out) == ("in doubt", "in doubt")
    assert region.card.strength_class == "C30/37, in doubt"
    assert "C30/37" not in region.card.strength


def test_what_even_the_weak_survey_reaches_is_reached():
    assert region_of(cw.read_cores(BEST_SPOTS).cores, required=15).card.reached == "yes"


def test_the_test_that_is_not_chosen_still_speaks_against_the_result():
    cores = [
        core.changed({"rebound": 40 + (core.tested or 43) / 10})
        for core in cw.read_cores(BEST_SPOTS).cores
    ]
    region = region_of(cores, indirect={"test": "rebound"})
    assert strengths_in(caution(region, "survey-is-weaker")) == [15.7]


@pytest.mark.parametrize("pairs", [0, 2])
def test_a_survey_without_enough_paired_cores_says_that_it_cannot_be_used(pairs):
    cores = [c.changed({"upv": 4.0}) if i < pairs else c for i, c in enumerate(cores_of(FIVE))]
    survey = [Core(name=f"P{i}", tested=None, upv=3.5 + i / 20) for i in range(12)]
    assert "survey-unusable" in remarks.ids(region_of(cores + survey).warnings)


def test_a_thin_core_that_brings_in_a_lenient_rule_names_both_values():
    thick = region_of(cores_of(EIGHT))
    thin = region_of(with_core(cores_of(EIGHT), 3, diameter=70))
    assert (thick.fck, thin.fck) == approx((22.7, 27.3), abs=0.05)
    assert strengths_in(caution(thin, "thin-core-raises")) == [27.3, 22.7]
    assert "thin-core-raises" not in remarks.ids(thick.warnings)


@pytest.mark.parametrize(("required", "has_next_step"), [(25, True), (22, False)])
def test_the_card_says_when_a_lower_value_would_turn_its_verdict(required, has_next_step):
    card = region_of(with_core(cores_of(EIGHT), 3, diameter=70), required=required).card
    assert (card.reached, bool(card.next_step)) == ("yes", has_next_step)


def test_the_small_region_rule_near_its_limit_names_the_value_without_it():
    def small(values):
        return region_of(cores_of(values), "europe", small=True)

    near, beyond, well_within = small([30, 31, 34.5]), small([30, 31, 35]), small([30, 31, 33])
    without = cw.estimate([30, 31, 34.5], "en1990-lognormal", min_cov=0.1).fck
    assert (near.fck, beyond.fck) == approx((30.0, 22.8), abs=0.05)
    assert strengths_in(caution(near, "small-region-near-limit")) == [round(without, 1)]
    assert "small-region-near-limit" not in remarks.ids(well_within.warnings + beyond.warnings)


def test_a_scatter_above_a_fifth_gets_webers_step():
    region = region_of(cores_of([22, 25, 28, 31, 33, 36, 39, 42, 45, 49]))
    assert remarks.ids(region.strength_cautions) == ["high-scatter"]


@pytest.mark.parametrize(("first", "fck"), [(29.8, 22.7), (29.6, 25.6)])
def test_both_sides_of_the_jump_at_a_fifth_name_both_values(first, fck):
    region = region_of(cores_of([first, 31.6, 32.8, 32.9, 36.4, 37.5, 38, 41.9, 54.4]))
    both = [cw.estimate(region.strengths, m).fck for m in ("en13791", "en13791-lognormal")]
    assert region.fck == approx(fck, abs=0.05)
    assert strengths_in(caution(region, "rule-jumps")) == approx(both, abs=0.05)


def test_the_jump_is_said_once_where_the_method_knows_of_it_too():
    region = region_of(cores_of([24, 28, 31, 35, 40]))
    assert "rule-jumps" in remarks.ids(region.governing.estimate.notes)
    assert remarks.ids(region.warnings).count("rule-jumps") == 1


@pytest.mark.parametrize(
    ("change", "id"), [({"rebar": True}, "bar-in-core"), ({"diameter": 160}, "wide-core")]
)
def test_a_questionable_core_names_the_result_without_it(change, id):
    region = region_of(with_core(cores_of(SLAB_A), 8, **change))
    without = cw.estimate(np.delete(SLAB_A, 8)).fck
    assert strengths_in(caution(region, id)) == [round(without, 1)]


def test_a_core_of_150_mm_is_not_too_wide():
    assert region_of(cores_of(SLAB_A, diameter=151)).warnings == []


def test_an_open_doubt_is_a_caution_on_its_region_and_goes_with_its_cores():
    cores = cores_of(SLAB_A) + [core.changed({"region": "Wall"}) for core in cores_of(SLAB_A)]
    doubt = Doubt(check="rows-alike", sentence="Row 21 may be no core.", cores=(19,))
    project = cw.Project(cores=cores, doubts=[doubt])
    assert [remarks.ids(region.warnings) for region in project.regions] == [[], ["open-doubt"]]
    assert project.pool(["Region 1", "Wall"]).region().doubts == (doubt,)
    assert project.with_cores(project.cores[1:]).doubts == (doubt,)
    assert project.with_cores(project.cores[:-1]).doubts == ()


def test_standing_facts_are_basis_remarks_and_no_cautions():
    germany, europe = region_of(cores_of(FIVE)), region_of(cores_of(FIVE), "europe")
    assert remarks.ids(germany.basis) == ["edition-a20", "independent-cores"]
    assert "A20:2022-04" in germany.card.edition
    assert "en1990-stands-in" in remarks.ids(europe.basis)
    assert remarks.ids(germany.warnings) == remarks.ids(europe.warnings) == ["few-cores"]


def test_a_weakest_core_that_raises_a_survey_result_names_the_lower_value():
    def region(weakest):
        cores = [weakest, 30.4, 29.1, *[None] * 8]
        upv = [3.86, 4.21, 4.0, 3.86, 3.94, 4.38, 4.21, 4.23, 4.01, 4.26, 4.17]
        return surveyed(cores, upv=upv).region().governed_by("en13791-indirect-lognormal")

    before, after = region(27.6), region(23.9)
    assert after.fck > 1.02 * before.fck
    assert strengths_in(caution(after, "weaker-core-raises"))[-1] <= before.fck


def test_a_weak_location_that_raises_a_survey_result_names_the_value_without_it():
    def region(*further):
        cores = [30.6, 29.1, 31.6, *[None] * (1 + len(further))]
        project = surveyed(cores, upv=[4.09, 4.19, 4.18, 4.09, *further])
        return project.region().governed_by("en13791-indirect")

    before, after = region(), region(3.84)
    assert after.fck > 1.02 * before.fck
    assert strengths_in(caution(after, "weak-location-raises")) == [round(before.fck, 1)]


def random_region(rng):
    """Cores of a random concrete, in half of the cases with a survey, and random settings."""
    n, scatter = rng.choice([3, 3, 5, 7, 8, 8, 8, 9, 12]), rng.uniform(0.03, 0.25)
    cores = cores_of(rng.lognormal(3.4, scatter, n))
    methods = [None, None, None, "a20", "bayes"]
    if rng.random() < 0.5:
        velocity = (
            4.1 * rng.lognormal(0, 0.02, n) * (np.array([c.tested for c in cores]) / 30) ** 0.3
        )
        cores = [core.changed({"upv": min(v, 6)}) for core, v in zip(cores, velocity, strict=True)]
        elsewhere = 4.1 * rng.lognormal(0, 0.3 * scatter, rng.integers(1, 14))
        cores += [Core(name=f"P{i}", tested=None, upv=v) for i, v in enumerate(elsewhere)]
        methods = [None, "learned-indirect", "en13791-indirect", "en13791-indirect-lognormal"]
    settings = {
        "small": bool(rng.random() < 0.5),
        "methods": {"headline": methods[rng.integers(len(methods))]},
        "prior": {"known": "1916", "class_1916": "B120"},
    }
    return cores, settings


def with_worse_evidence(cores, rng):
    """The cores after each of the three edits that must not quietly raise the result."""
    tested = [index for index, core in enumerate(cores) if core.tested]
    weakest = min(tested, key=lambda index: cores[index].tested)
    for share in rng.uniform(0.5, 1, 3):
        yield with_core(cores, weakest, tested=share * cores[weakest].tested)
    yield with_core(cores, rng.choice(tested), diameter=rng.uniform(50, 72))
    if readings := [core.upv for core in cores if core.upv]:
        yield [*cores, Core(name="Weak", tested=None, upv=rng.uniform(0.9, 1) * min(readings))]


@pytest.mark.parametrize("rules", ["germany", "europe"])
def test_worse_evidence_never_raises_the_result_without_naming_the_lower_value(rules):
    rng, raised = np.random.default_rng(19), 0
    for _ in range(200):
        cores, settings = random_region(rng)
        before = region_of(cores, rules, **settings).fck or 0
        for edited in with_worse_evidence(cores, rng):
            after = region_of(edited, rules, **settings)
            if (after.fck or 0) > 1.02 * before:
                raised += 1
                named = [value for warning in after.warnings for value in strengths_in(warning)]
                assert min(named, default=np.inf) <= 1.02 * before + 0.05, (edited, settings)
    assert raised >= 10
