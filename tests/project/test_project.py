import json
from pathlib import Path

import pytest
from pytest import approx

import corewise as cw
from corewise import remarks
from corewise.cores.core import MAX_CORES, Core
from corewise.project import project_file
from tests.app import project_of
from tests.samples import FIB, SLAB_A, SLAB_B

FORMAT_1 = Path(__file__).parents[1] / "data" / "format-1.corewise.json"
SLABS = project_of(SLAB_A, SLAB_B, names=["A", "B"])


def with_prior(project):
    prior = {"known": "eurocode", "class_eurocode": "C35/45"}
    return project.with_settings(project.region("A").settings.changed({"prior": prior}))


def contains(saved, original):
    if not isinstance(original, dict | list):
        return saved == original
    keys = original if isinstance(original, dict) else range(len(original))
    return all(contains(saved[key], original[key]) for key in keys)


def test_a_file_of_format_1_opens_whole_with_its_results():
    project = cw.Project.open(FORMAT_1)
    original = json.loads(FORMAT_1.read_bytes())
    del original["corewise_format"]
    saved = json.loads(project_file.encode(project))
    names = {region["id"]: region["name"] for region in saved["region_ids"] + saved["pools"]}
    for settings in saved["settings"]:
        settings["region"] = names[settings["region"]]
    for pool in saved["pools"]:
        pool["regions"] = [names[part] for part in pool["regions"]]
    assert contains(saved, original)
    assert project.rules == "germany"
    assert project.region("Slab A").posterior.fck == approx(31.29, abs=0.005)
    assert project.region("Slab B").fck == approx(cw.estimate(SLAB_B[1:], "a20").fck)


def test_a_file_of_format_2_opens_whole_with_its_results():
    path = FORMAT_1.with_name("format-2.corewise.json")
    project, original = cw.Project.open(path), json.loads(path.read_bytes())
    del original["corewise_format"]
    assert contains(json.loads(project_file.encode(project)), original)
    assert project.rules == "europe"
    assert project.region("Slab A").posterior.fck == approx(31.29, abs=0.005)
    deck = project.region("Deck")
    assert (deck.n, len(deck.locations)) == (8, 30)
    assert deck.fck == deck.estimates["en13791-indirect"].fck


def test_a_file_of_format_3_opens_whole_with_its_doubts_and_remarks():
    path = FORMAT_1.with_name("format-3.corewise.json")
    project, original = cw.Project.open(path), json.loads(path.read_bytes())
    del original["corewise_format"]
    assert contains(json.loads(project_file.encode(project)), original)
    assert (project.cores[0].remark, project.cores[0].location) == ("Void near the top", "A1")
    assert project.region("Slab A").method == "bayes-robust"
    assert project.region("Slab A").fck == approx(30.09, abs=0.005)
    assert "open-doubt" in remarks.ids(project.region("Slab B").warnings)


def test_saving_and_opening_changes_nothing(tmp_path):
    project = with_prior(SLABS).exclude(2, 'Riß "tief"\n=1+1').pool(["A", "B"])
    project.save(tmp_path / "x.corewise.json")
    assert cw.Project.open(tmp_path / "x.corewise.json") == project
    assert cw.Project.open(project_file.encode(cw.Project())) == cw.Project()


def test_the_largest_project_fits_the_size_limit():
    core = Core(
        region="Widerlager Nord, Achse 10", name="BK 2024-0001/a", tested=100 / 3, diameter=298 / 3,
        height=601 / 3, load=1000 / 3, mass=10_000 / 3, rebar=False,
    )  # fmt: skip
    project = cw.Project(cores=[core] * MAX_CORES)
    assert cw.Project.open(project_file.encode(project)) == project


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b'"corewise_format": 3', b'"corewise_format": 4', "newer Corewise"),
        (b'"corewise_format": 3,', b"", "not a Corewise project"),
        (b'"tested": 41.3', b'"tested": -41.3', "cores > 0 > tested"),
        (b'"tested": 41.3', b'"tested": NaN', "finite"),
        (b'"core": 2', b'"core": 200', "no core with a result"),
        (b'"C35/45"', b'"C33/44"', "Unknown Eurocode class"),
        (b'"headline": null', b'"headline": "guess"', "Unknown method"),
        (b', "basis": "cylinder"', b"", "basis is unknown"),
        (b'"K1"', b'"\\ud800"', "damaged"),
        (b'"dry_cubes"', b'"dry_cube"', "dry_cube"),
        (b"]\n}\n", b"", "cut short"),
    ],
)
def test_a_damaged_or_newer_file_is_refused_with_the_cause(old, new, message):
    data = project_file.encode(with_prior(SLABS).exclude(2, "crack"))
    assert old in data
    assert project_file.is_project(data.replace(old, new))
    with pytest.raises(cw.InputError, match=message):
        cw.Project.open(data.replace(old, new))


def test_exclusion_needs_a_reason_is_reported_and_can_be_undone():
    with pytest.raises(cw.InputError, match="reason"):
        SLABS.exclude(2, "  ")
    project = SLABS.exclude(2, "crack")
    assert project.region("A").fck == approx(cw.estimate(SLAB_A[:2] + SLAB_A[3:]).fck)
    assert "With all 10, EN 13791 gives 28.2 MPa" in project.region("A").warnings[0]
    assert project.restore(2) == SLABS


def test_exclusions_and_settings_follow_edited_cores():
    project = with_prior(SLABS).exclude(2, "crack").exclude(11, "bar")
    moved = [c.changed({"region": "Deck"}) if c.region == "A" else c for c in project.cores[1:]]
    moved[1] = moved[1].changed({"name": "K3"})
    moved[10] = moved[10].changed({"tested": 47.0})
    edited = project.with_cores(moved)
    assert [(e.core, e.reason) for e in edited.exclusions] == [(2, "crack"), (11, "bar")]
    assert [list(region.reasons) for region in edited.regions] == [[1], [10]]
    assert edited.region("Deck").prior == project.region("A").prior


def test_deleting_an_excluded_core_excludes_no_other():
    twins = cw.Project(cores=[Core(name="K", tested=x, basis="cube") for x in (12, 30, 31, 32)])
    assert twins.exclude(0, "crack").with_cores(twins.cores[1:]).exclusions == ()


def test_a_pool_shares_exclusions_and_warns_if_its_parts_differ():
    pool = SLABS.exclude(2, "crack").pool(["A", "B"]).region()
    assert (pool.name, pool.n) == ("A + B", 19)
    assert "pooled-regions-differ" in remarks.ids(pool.warnings)


def test_warnings_name_a_flagged_core_and_too_few_small_cores():
    assert "flagged-outlier" in remarks.ids(project_of([*SLAB_B, 20]).region().warnings)
    thin = cw.Project(cores=[Core(name="K", tested=x, diameter=50, height=50) for x in FIB])
    assert thin.region().warnings[0].id == "too-few-thin-cores"
    assert thin.changed({"max_aggregate": 16}).region().warnings[0].id == "few-cores"


def test_a_failed_save_names_the_path(tmp_path):
    with pytest.raises(cw.InputError, match="Cannot write"):
        SLABS.save(tmp_path / "missing" / "x.json")
