"""Exclusions, settings, pools and readings stay with their core and their region."""

import json
from itertools import count

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

import corewise as cw
from corewise import remarks
from corewise.cores.core import Core
from corewise.project import edits, project_file
from corewise.ui.history import History
from tests.app import project_of

DECK, PIER = [41, 44, 47, 43, 45], [31, 14, 33, 35, 30]
BRIDGE = project_of(DECK, PIER, names=["Deck", "Pier"])


def require(project, name, strength):
    return project.with_settings(project.region(name).settings.changed({"required": strength}))


def moved(project, index, region):
    cores = list(project.cores)
    cores[index] = cores[index].changed({"region": region})
    return project.with_cores(cores)


def as_read(cores):
    return [core.changed({"id": None}) for core in cores]


def test_another_sheet_with_the_same_names_inherits_nothing():
    deck = require(project_of(DECK).exclude(1, "crack"), "Region 1", 30)
    pier = deck.with_cores(as_read(project_of(PIER).cores))
    assert pier.region().fck == pytest.approx(11.3, abs=0.05)
    assert pier.settings == ()
    exclusion, lost = edits.not_carried(deck, pier)
    assert (exclusion.id, lost.id) == ("exclusion-dropped", "settings-dropped")
    assert '"K2"' in exclusion
    assert "crack" in exclusion


def test_reading_again_in_another_unit_keeps_the_exclusion_and_says_so():
    before = BRIDGE.exclude(1, "crack")
    after = before.with_cores(c.changed({"tested": c.tested / 2}) for c in as_read(before.cores))
    assert after.region("Deck").reasons == {1: "crack"}
    assert remarks.ids(edits.not_carried(before, after)) == ["exclusion-kept"]


@pytest.mark.parametrize("order", [(0, 1, 2, 3, 4), (4, 2, 0, 3, 1)])
def test_renaming_row_by_row_keeps_settings_and_pools(order):
    project = require(BRIDGE, "Deck", 30).pool(["Deck", "Pier"])
    project = require(project, "Deck + Pier", 20)
    for index in order:
        for name in ("Slba", "Slab"):
            before, project = project, moved(project, index, name)
            assert edits.not_carried(before, project) == []
    by_name = {region.name: (region.n, region.settings.required) for region in project.regions}
    assert by_name == {"Slab": (5, 30), "Pier": (5, None), "Slab + Pier": (10, 20)}
    assert project.region().name == "Slab + Pier"


def test_merging_into_another_region_does_not_hand_on_the_settings():
    project = require(BRIDGE, "Deck", 30)
    for index in range(5):
        before, project = project, moved(project, index, "Pier")
    assert project.region().settings.required is None
    assert edits.not_carried(before, project) == [
        '"Deck" is gone, and so are its settings: required strength.'
    ]


def test_work_before_the_first_core_stays():
    project = require(cw.Project(), "Region 1", 30).with_cores(as_read(BRIDGE.cores[:1]))
    assert (project.region().name, project.region().settings.required) == ("Deck", 30)


def test_a_new_pool_starts_afresh_even_after_one_that_format_1_had_undone():
    pooled = require(BRIDGE.pool(["Deck", "Pier"]), "Deck + Pier", 20)
    assert pooled.without_pool("Deck + Pier") == BRIDGE
    cores = [core.model_dump(exclude={"id"}, exclude_none=True) for core in BRIDGE.cores]
    left_over = [{"region": "Deck + Pier", "required": 20}]
    old = json.dumps({"corewise_format": 1, "cores": cores, "settings": left_over})
    opened = cw.Project.open(old.encode())
    assert [region.name for region in opened.regions] == ["Deck", "Pier"]
    assert opened.pool(["Deck", "Pier"]).region().settings.required is None


NAMES = st.sampled_from(["Deck", "Pier", "Wall", "Slab", "Region 1"])
PICK = st.integers(0, 99)


class Edits(RuleBasedStateMachine):
    """Each core carries a mark that the project does not look at: its mass.

    Each reason names the mark of its core. Each setting is a required strength of its own.
    """

    def __init__(self):
        super().__init__()
        self.marks = count(1)
        cores = [core.changed({"mass": next(self.marks)}) for core in BRIDGE.cores]
        self.history = History(cw.Project(cores=cores))
        self.commit = self.history.commit

    @property
    def project(self):
        return self.history.project

    def edit(self, cores, related=True):
        before, after = self.project, self.project.with_cores(cores, related)
        lost = edits.not_carried(before, after)

        def is_named(name, remark_id):
            return any(f'"{name}"' in remark for remark in lost if remark.id == remark_id)

        for reason in {e.reason for e in before.exclusions} - {e.reason for e in after.exclusions}:
            assert is_named(reason, "exclusion-dropped")
        now = {region.settings.required: region for region in after.regions}
        for old in before.regions:
            if old.pooled and old.settings.region not in {pool.id for pool in after.pools}:
                assert is_named(old.name, "pool-undone")
            if old.settings.required not in (None, *now):
                assert is_named(old.name, "settings-dropped")
            elif old.settings.required and old.cores:
                new = now[old.settings.required]
                marks = [{core.mass for core in region.cores.values()} for region in (old, new)]
                assert marks[0] & marks[1] or old.name == new.name
        self.commit(after)

    def some(self, pick):
        return self.project.cores[pick % len(self.project.cores)]

    has_cores = precondition(lambda self: self.project.cores)

    @has_cores
    @rule(pick=PICK, field=st.sampled_from(["region", "name", "tested"]), name=NAMES, value=PICK)
    def change_a_cell(self, pick, field, name, value):
        new = {"region": name, "name": f"K{value % 6}", "tested": value % 4 * 11 or None}[field]
        one = self.some(pick)
        self.edit(
            core.changed({field: new}) if core is one else core for core in self.project.cores
        )

    @has_cores
    @rule(pick=PICK, name=NAMES, at_once=st.booleans())
    def rename_a_region(self, pick, name, at_once):
        old = self.project.region(self.some(pick).region)
        is_free = name not in [region.name for region in self.project.regions]
        for indices in [list(old.cores)] if at_once else [[index] for index in old.cores]:
            cores = enumerate(self.project.cores)
            self.edit(c.changed({"region": name}) if i in indices else c for i, c in cores)
        if is_free:
            assert self.project.region(name).settings.required == old.settings.required

    @has_cores
    @rule(pick=PICK)
    def delete_a_row(self, pick):
        self.edit(core for core in self.project.cores if core is not self.some(pick))

    @rule(pick=PICK, name=NAMES)
    def type_a_row(self, pick, name):
        core = Core(
            region=name, name=f"K{pick % 6}", tested=33, basis="cube", mass=next(self.marks)
        )
        self.edit([*self.project.cores[: pick % 9], core, *self.project.cores[pick % 9 :]])

    @rule(name=NAMES)
    def read_again_without_a_region(self, name):
        self.edit(as_read(core for core in self.project.cores if core.region != name))

    @rule(related=st.booleans())
    def read_another_sheet_with_the_same_names(self, related):
        marked = ((core, next(self.marks)) for core in as_read(self.project.cores))
        cores = [c.changed({"mass": mark, "tested": 50 + mark / 7}) for c, mark in marked]
        # A single core in another unit would look the same.
        self.edit(cores, related and len(cores) > 1)

    @has_cores
    @rule(pick=PICK)
    def exclude(self, pick):
        if (core := self.some(pick)).tested:
            self.commit(self.project.exclude(self.project.cores.index(core), f"mark {core.mass}"))

    @rule(pick=PICK)
    def set_something(self, pick):
        region = self.project.regions[pick % len(self.project.regions)]
        self.commit(require(self.project, region.name, 1 + next(self.marks) / 100))

    @rule(pick=PICK)
    def pool_or_undo_it(self, pick):
        region = self.project.regions[pick % len(self.project.regions)]
        if region.pooled:
            self.commit(self.project.without_pool(region.name))
        elif region is not (first := self.project.regions[0]):
            pools = self.project.pools
            self.commit(self.project.pool([first.name, region.name]))
            assert pools == self.project.pools or self.project.region().settings.required is None

    @rule()
    def undo(self):
        self.history.undo()

    @rule()
    def save_and_open(self):
        opened = cw.Project.open(project_file.encode(self.project))
        assert opened == self.project
        self.history.replace(opened, saved=True)

    @invariant()
    def each_reason_is_with_its_core_and_each_setting_in_one_region(self):
        regions = self.project.regions
        for region in regions:
            for index, reason in region.reasons.items():
                assert reason == f"mark {region.cores[index].mass}"
        required = [r.settings.required for r in regions if r.settings.required]
        assert len(required) == len(set(required)) == len(self.project.settings)


TestEdits = Edits.TestCase
TestEdits.settings = settings(derandomize=True, deadline=None, max_examples=60)
