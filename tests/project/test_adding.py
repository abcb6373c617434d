"""A further file adds what is new, and nothing twice."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import corewise as cw
from corewise import remarks
from corewise.cores.core import Core
from corewise.cores.doubt import Doubt
from corewise.cores.table import CoreTable
from corewise.project.adding import added
from corewise.project.pairing import Pairing
from corewise.reading import read_survey
from tests.app import concrete, project_of

FILES = Path(__file__).parents[1] / "data" / "failing_inputs"
DECK, PIER = [41, 44, 47, 43, 45], [31, 14, 33, 35, 30]
BRIDGE = project_of(DECK, PIER, names=["Deck", "Pier"])


def cores(strengths, **shared):
    """A file's table, from a mapping of names to strengths."""
    rows = (Core(name=n, tested=x, basis="cylinder", **shared) for n, x in strengths.items())
    return CoreTable(tuple(rows))


def survey(readings):
    return CoreTable(tuple(Core(name=n, tested=None, rebound=r) for n, r in readings.items()))


def named_anew(values):
    return {f"X{number}": value for number, value in enumerate(values)}


def counts(project):
    return {region.name: (region.n, len(region.locations)) for region in project.regions}


def test_more_cores_join_the_current_region_and_none_is_counted_twice():
    before = BRIDGE.exclude(6, "void").changed({"current": "Pier"})
    before = before.with_settings(before.region().settings.changed({"required": 25}))
    second = cores({"K6": 32, "K2": 14, "K3": 36})
    after, said = added(before, second, "more.csv")
    assert after.region().strengths.tolist() == [31, 33, 35, 30, 32, 36]
    assert (after.region().settings.required, after.region("Deck").n) == (25, 5)
    assert remarks.ids(said) == ["cores-added", "already-there", "name-twice"]
    assert added(after, second, "more.csv")[0] == after


def test_a_survey_is_matched_by_name_and_an_excluded_core_keeps_its_reading():
    before = project_of(DECK[:3]).exclude(1, "crack")
    project, said = added(before, survey({"k 1": 40, "K-2": 40, "P9": 40}), "survey.csv")
    locations = project.region().locations
    assert locations["name"].tolist() == ["K1", "K2", "P9"]
    assert locations["strength"].fillna(0).tolist() == [41, 0, 0]
    assert remarks.ids(said) == ["matched-by-name", "locations-added", "no-reading"]
    drilled, _ = added(project, cores({"P9": 39}), "more.csv")
    assert drilled.region().locations.iloc[-1][["rebound", "strength"]].tolist() == [40, 39]


def test_a_second_file_is_named_as_a_source_and_a_match_by_bare_numbers_is_remarked_on():
    first = cw.Project.from_table(cw.read_cores(b"31\n35\n28", "cube"), "a.csv")
    with_survey, said = added(first, read_survey(b"Location,Rebound\n1,38\n2,41"), "b.csv")
    assert with_survey.source == "a.csv"
    assert "matched-by-number" in remarks.ids(said)
    more = cw.read_cores(b"core,strength\nK4,33\nK5,36", "cube")
    assert added(with_survey, more, "c.csv")[0].source == "a.csv + c.csv"


def test_the_same_workbook_under_another_name_column_changes_nothing():
    path = FILES / "cores_and_survey.xlsx"
    before = cw.Project.from_table(cw.read_cores(path))
    again = cw.read_cores(path, columns={"core": "Test location"})
    assert {core.name for core in again.cores} != {core.name for core in before.cores}
    after, _ = added(before, again, path.name)
    assert counts(after) == counts(before)
    assert [region.fck for region in after.regions] == [region.fck for region in before.regions]


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.integers(1, 12), st.integers(0, 999), st.sampled_from(["Wall", "Region 1"]), st.randoms())
def test_cores_are_not_doubled_under_other_names_or_in_another_order(n, seed, region, random):
    before = project_of(concrete(n, seed))
    values = random.sample(list(before.region().strengths), n)
    again = cores(named_anew(values), region=region)
    assert added(before, again, "again.csv")[0] == before
    assert len(added(before, again, "again.csv", count_all=True)[0].cores) == 2 * n


def test_of_a_longer_list_under_other_names_only_the_further_cores_are_added():
    after, _ = added(project_of(DECK), cores(named_anew([*DECK, 39, 48])), "all.csv")
    assert after.region().strengths.tolist() == [*DECK, 39, 48]


def test_a_few_equal_strengths_are_other_cores():
    assert not Pairing(project_of(DECK), cores(named_anew([44, 41, 38, 45])).cores).renamed


def test_cores_that_are_named_after_surveyed_locations_are_not_doubled():
    before, _ = added(project_of(DECK), survey(named_anew(range(35, 43))), "survey.csv")
    after, _ = added(before, cores(named_anew(DECK)), "again.csv")
    assert after.region().strengths.tolist() == DECK


def test_a_survey_under_other_names_is_not_doubled():
    readings = {"K1": 38, "K2": 41, "P3": 36, "P4": 44, "P5": 38}
    before, _ = added(project_of(DECK), survey(readings), "survey.csv")
    assert added(before, survey(named_anew(readings.values())), "again.csv")[0] == before


def test_locations_follow_the_cores_that_their_survey_matches():
    before = cw.Project.from_table(cw.read_cores(FILES / "two_regions.csv"))
    after, _ = added(before, read_survey(FILES / "wall_survey.csv"), "survey.csv")
    assert counts(after) == {"Slab": (4, 0), "Wall": (4, 18)}
    assert not after.doubts


@pytest.mark.parametrize("region", ["Deck", "Pier"])
def test_a_survey_that_fits_two_regions_is_a_doubt_until_one_is_chosen(region):
    table = survey({"K1": 38, "K2": 41, "P9": 36})
    assert Pairing(BRIDGE, table.cores).possible_regions == ["Deck", "Pier"]
    assert [doubt.check for doubt in added(BRIDGE, table, "s.csv")[0].doubts] == ["survey-region"]
    answered, _ = added(BRIDGE, table, "s.csv", region=region)
    assert counts(answered) == {"Deck": (5, 0), "Pier": (5, 0)} | {region: (5, 3)}
    assert not answered.doubts


def test_a_survey_pairs_with_the_cores_test_locations():
    located = [core.changed({"location": f"L{core.id + 7}"}) for core in project_of(DECK).cores]
    after, _ = added(cw.Project(cores=located), survey({"L7": 38, "L9": 41, "L1": 36}), "s.csv")
    assert after.region().locations["name"].tolist() == ["K1", "K3", "L1"]


def test_a_files_open_doubt_stays_with_its_cores():
    doubt = Doubt(check="rows-alike", sentence="Is the last row a core?", cores=(1,))
    table = CoreTable(cores({"K6": 32, "K7": 36}).cores, open_doubts=(doubt,))
    after, _ = added(BRIDGE, table, "more.csv")
    assert after.doubts[0].cores == (after.cores[-1].id,)
