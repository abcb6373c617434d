import pytest
from pytest import approx

import corewise as cw
from corewise import remarks
from corewise.cores.core import Core
from corewise.findings import acceptance as findings
from corewise.project.examples import EXAMPLES
from corewise.sections.acceptance import blocks
from corewise.sections.blocks import Answer, Figure, Items, Table, Working
from corewise.strength.inputs import PriorInputs


def cores(strengths, region="Slab", **sizes):
    sizes = sizes or {"diameter": 100, "height": 200}
    return [
        Core(region=region, name=f"K{i}", tested=value, **sizes)
        for i, value in enumerate(strengths, start=1)
    ]


def region_with(project, **settings):
    project = cw.Project(cores=project) if isinstance(project, list) else project
    return project.with_settings(project.region().settings.changed(settings)).region()


def checked(project, **inputs):
    """The acceptance of these cores, against f′c = 30 MPa unless another is given."""
    return findings.of_region(region_with(project, acceptance={"cylinder_strength": 30} | inputs))


def cautions(result):
    return remarks.ids(remarks.of_kind(result.notes, "caution"))


def test_the_code_converts_the_tested_strength_and_not_the_cylinder_basis():
    result = checked(cores([30, 30, 30], diameter=100, height=100))
    assert result.verdict.accepted
    assert result.verdict.mean == approx(0.87 * 30)
    assert list(findings.table(result)["Limit (MPa)"]) == [22.5, 22.5, 22.5, 25.5]
    assert "no estimate of f_ck,is" in findings.detail(result)


@pytest.mark.parametrize(
    ("sizes", "inputs", "reason"),
    [
        ({"basis": "cylinder"}, {"h_over_d": 1}, "converted-already"),
        ({"basis": "cube"}, {"h_over_d": 2}, "converted-already"),
        ({"basis": "cylinder", "h_over_d": 1.5}, {"h_over_d": 2}, "converted-already"),
        ({"factor": 0.9, "h_over_d": 1.5}, {}, "converted-already"),
        ({"h_over_d": 0.92}, {}, "too-short"),
        ({}, {"code": "is456"}, "specified-missing"),
    ],
)
def test_what_cannot_be_checked_gets_a_reason(sizes, inputs, reason):
    result = checked(cores([40, 41, 42], **sizes), **inputs)
    assert (result.verdict, result.reason.id) == (None, reason)
    assert result.reason in findings.detail(result)
    assert findings.table(result).empty


@pytest.mark.parametrize(
    ("sizes", "h_over_d", "factor"),
    [
        ({"basis": "cylinder"}, 2, 1),
        ({"basis": "cylinder", "diameter": 100}, 2, 1),
        ({"basis": "cylinder", "diameter": 100, "height": 200}, 2, 1),
        ({"basis": "cube"}, 1, 0.87),
        ({"basis": "cube", "h_over_d": 1.05}, 1.05, 0.882),
    ],
)
def test_the_basis_gives_the_shape_so_that_nothing_is_asked(sizes, h_over_d, factor):
    project = cw.Project(cores=cores([37, 38, 39], **sizes))
    result = checked(project)
    assert result.verdict.h_over_d == (h_over_d,) * 3
    assert result.verdict.mean == approx(38 * factor)
    assert cautions(result) == []
    assert findings.further_inputs(project.region()) == []


@pytest.mark.parametrize(
    ("inputs", "tested", "doubtful"),
    [
        # 0.87 · 30 passes 25.5, and 0.82 · 30 does not.
        ({}, 30, True),
        ({}, 31.2, False),
        ({"h_over_d": 1}, 30, False),
        # 0.89 · 1.25 · 24 passes 25.5, and a cube strength of 24 does not.
        ({"code": "is456", "cube_grade": 30}, 24, True),
        ({"code": "is456", "cube_grade": 30}, 25.5, False),
    ],
)
def test_an_acceptance_that_could_rest_on_converting_twice_gets_a_caution(inputs, tested, doubtful):
    result = checked(cores([tested] * 3, basis="cube", diameter=100), **inputs)
    assert result.verdict.accepted
    assert ("fails-if-converted" in cautions(result)) == doubtful
    assert (findings.answer(result) != result.verdict.sentence()) == doubtful


def test_an_entered_shape_serves_only_the_cores_without_sizes():
    mixed = [*cores([40, 41], basis="cube"), *cores([42], h_over_d=1.5)]
    assert checked(mixed, h_over_d=1.05).verdict.h_over_d == (1.05, 1.05, 1.5)
    assert findings.further_inputs(region_with(mixed, acceptance={"h_over_d": 1})) == ["h_over_d"]


@pytest.mark.parametrize(
    ("settings", "cylinder", "cube"),
    [
        ({"prior": PriorInputs.of_class("C35/45")}, 35, 45),
        ({"prior": PriorInputs.of_class("B25")}, 0.773 * 25, 25),
        ({"required": 28}, 28, 35),
        ({"prior": PriorInputs.of_class("C35/45"), "required": 28}, 35, 45),
        ({"prior": PriorInputs.of_class("C35/45"), "assessment": {"documented_fck": 32}}, 32, 40),
        ({"prior": PriorInputs.of_class("B300"), "required": 28}, 28, 35),
        ({"prior": PriorInputs.of_class("B300")}, None, None),
    ],
)
def test_the_records_give_the_specified_strength(settings, cylinder, cube):
    for code, expected in (("aci318", cylinder), ("is456", cube)):
        region = region_with(cores([40, 41, 42]), acceptance={"code": code}, **settings)
        result = findings.of_region(region)
        if expected is None:
            assert result.reason.id == "specified-missing"
        else:
            assert result.verdict.specified == approx(expected, abs=0.02)
            assert result.stand_in.origin in findings.detail(result)


def test_an_entered_strength_outranks_the_records():
    entered = {"cylinder_strength": 30}
    result = findings.of_region(region_with(cores([40, 41, 42]), acceptance=entered, required=50))
    assert (result.verdict.specified, result.stand_in) == (30, None)


def test_the_first_example_has_a_verdict_without_any_input():
    result = findings.of_region(EXAMPLES["slabs"].project().region())
    assert (result.verdict.accepted, result.verdict.specified) == (True, 35)


@pytest.mark.parametrize(
    ("settings", "contradicted"),
    [
        ({}, False),
        ({"required": 18}, False),
        ({"required": 30}, True),
        ({"prior": PriorInputs.of_class("C30/37")}, True),
        ({"methods": {"headline": "en13791-2008"}}, True),
    ],
)
def test_an_acceptance_never_stands_alone_against_the_card(settings, contradicted):
    region = region_with(cores([27, 28, 30]), acceptance={"cylinder_strength": 30}, **settings)
    result = findings.of_region(region)
    assert result.verdict.accepted
    assert ("not-for-structural-check" in cautions(result)) == contradicted
    assert (findings.answer(result) != result.verdict.sentence("MPa")) == contradicted


def test_an_acceptance_that_rests_on_an_exclusion_says_so():
    project = cw.Project(cores=cores([30, 31, 15, 32]))
    assert checked(project).verdict.accepted is False
    without_weak, without_sound = (checked(project.exclude(index, "x")) for index in (2, 0))
    assert without_weak.verdict.accepted
    assert cautions(without_weak) == ["fails-with-excluded", "cores-excluded"]
    assert '"K3"' in without_weak.notes[0]
    assert findings.answer(without_weak) != without_weak.verdict.sentence()
    assert cautions(without_sound) == ["cores-excluded"]


def test_a_pool_does_not_hide_a_region_that_fails():
    project = cw.Project(cores=[*cores([40, 41, 42]), *cores([24, 24, 25], "Wall")])
    result = checked(project.pool(["Slab", "Wall"]))
    assert result.verdict.accepted
    assert '"Wall"' in next(note for note in result.notes if note.id == "fails-without-pool")


def test_surveyed_locations_are_no_cores_but_a_missing_result_is_named():
    others = [
        Core(region="Slab", name="P1", tested=None, rebound=40),
        Core(region="Slab", name="K9", tested=None),
    ]
    (note,) = checked([*cores([30, 31, 32]), *others]).notes
    assert note.id == "no-result"
    assert '"K9"' in note
    assert "P1" not in note


def test_the_blocks_hold_verdict_chart_table_steps_and_source():
    inputs = {"cylinder_strength": 30, "unit": "psi"}
    shown = blocks(region_with(cores([30, 31, 32]), acceptance=inputs))
    assert list(map(type, shown)) == [Answer, Items, Figure, Table, Working, Items]
    assert "4496 psi" in shown[0].sentence
    assert remarks.ids(shown[-1].sentences) == ["acceptance-second-hand"]
