import pytest

import corewise as cw
from corewise.cores.core import Core
from corewise.findings.acceptance import acceptance
from corewise.report.acceptance import section
from corewise.sections.blocks import Figure, Table, Text, Working


def cores(strengths, region="Slab", **sizes):
    sizes = sizes or {"diameter": 100, "height": 200}
    return [
        Core(region=region, name=f"K{i}", tested=value, **sizes)
        for i, value in enumerate(strengths, start=1)
    ]


def specified(project, **inputs):
    project = cw.Project(cores=project) if isinstance(project, list) else project
    settings = project.region().settings.changed({"acceptance": {"cylinder_strength": 30} | inputs})
    return project.with_settings(settings).region()


def test_the_code_converts_the_tested_strength_and_not_the_cylinder_basis():
    result = acceptance(specified(cores([30, 30, 30], diameter=100, height=100)))
    assert "Accepted by ACI 318: the mean, 26.1 MPa, is 87.0 %" in result.answer
    assert "no estimate of f_ck,is" in result.detail
    assert list(result.table["Limit (MPa)"]) == [22.5, 22.5, 22.5, 25.5]


@pytest.mark.parametrize(
    ("sizes", "inputs", "words"),
    [
        ({"basis": "cube"}, {}, "What was height/diameter"),
        ({"basis": "cylinder", "diameter": 100}, {}, "What was height/diameter"),
        ({"basis": "cylinder"}, {"h_over_d": 1}, "does not fit the cylinder basis"),
        ({"basis": "cube"}, {"h_over_d": 2}, "does not fit the cube basis"),
        ({"basis": "cylinder", "h_over_d": 1.5}, {"h_over_d": 2}, "as converted"),
        ({"factor": 0.9, "h_over_d": 1.5}, {}, "as converted"),
        ({"h_over_d": 0.92}, {}, 'no factor for cores "K1"'),
        ({}, {"code": "is456"}, "Enter the specified cube grade"),
    ],
)
def test_what_is_not_known_gets_a_question_or_a_reason(sizes, inputs, words):
    result = acceptance(specified(cores([40, 41, 42], **sizes), **inputs))
    assert result.answer.startswith("No verdict")
    assert words in result.detail
    assert result.table.empty


def test_an_entered_shape_serves_only_the_cores_without_sizes():
    mixed = [*cores([40, 41], basis="cube"), *cores([42], h_over_d=1.5)]
    assert acceptance(specified(mixed, h_over_d=1)).verdict.h_over_d == (1, 1, 1.5)


def test_an_acceptance_that_rests_on_an_exclusion_says_so_in_the_answer():
    project = cw.Project(cores=cores([30, 31, 15, 32]))
    assert acceptance(specified(project)).answer.startswith("Not accepted")
    without_weak, without_sound = (acceptance(specified(project.exclude(i, "x"))) for i in (2, 0))
    assert without_weak.verdict.accepted
    assert 'With the excluded core "K3", it would fail.' in without_weak.answer
    assert without_sound.warnings == ('Excluded, and not counted: core "K1".',)


def test_a_pool_does_not_hide_a_region_that_fails():
    project = cw.Project(cores=[*cores([40, 41, 42]), *cores([24, 24, 25], "Wall")])
    result = acceptance(specified(project.pool(["Slab", "Wall"])))
    assert result.verdict.accepted
    assert 'taken alone, "Wall" would fail' in result.answer


def test_surveyed_places_are_no_cores_but_a_missing_result_is_named():
    others = [
        Core(region="Slab", name="P1", tested=None, rebound=40),
        Core(region="Slab", name="K9", tested=None),
    ]
    result = acceptance(specified([*cores([30, 31, 32]), *others]))
    assert result.warnings == ('No result for core "K9": not counted.',)


def test_the_report_has_a_section_only_once_it_is_worked_on():
    assert list(section(cw.Project(cores=cores([30, 31, 32])).region())) == []
    blocks = list(section(specified(cores([30, 31, 32]), unit="psi")))
    assert "4496 psi" in next(block.text for block in blocks if isinstance(block, Text))
    assert {Table, Figure, Working} <= set(map(type, blocks))
