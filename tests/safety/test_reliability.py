import math

import numpy as np
import pytest
from pytest import approx

import corewise as cw
from corewise import remarks
from corewise.findings import reliability as findings
from corewise.findings.reliability import IN_DOUBT, MET, NOT_MET
from corewise.safety import AssessmentInputs
from corewise.safety.column import CannotFail
from corewise.safety.inputs import ReliabilityInputs
from corewise.safety.reliability import ALSR_STEPS, BAYESIAN, NORMAL, reliability
from corewise.sections import reliability as section
from corewise.sections.blocks import Working
from corewise.strength.inputs import PriorInputs
from tests.app import project_of
from tests.calculator import assert_steps_recompute
from tests.samples import SLAB_B

FEW = [41.3, 34.0, 27.2]


def rated(strengths=SLAB_B, fck=39.9, column=None, prior=None, **target):
    posterior = (prior or cw.Prior()).update(strengths) if len(strengths) > 2 else None
    inputs = ReliabilityInputs(**column or {})
    return reliability(inputs, AssessmentInputs(**target), strengths, fck, posterior)


def kinds(result):
    return {note.id: note.kind for note in result.notes}


def verdicts(result, reservation=""):
    return list(findings.table(result, reservation)["Target"])


def test_any_allowed_column_gets_numbers_or_sentences():
    rng = np.random.default_rng(5)
    answered = 0
    for i in range(16):
        values = {
            name: rng.choice(
                [field.default, field.metadata[0].ge, field.metadata[1].le], p=[0.8, 0.1, 0.1]
            )
            for name, field in ReliabilityInputs.model_fields.items()
        }
        posterior = cw.Prior().update(FEW) if i % 2 else None
        result = reliability(ReliabilityInputs(**values), AssessmentInputs(), FEW, 24.0, posterior)
        said = [findings.answer(result), findings.line_text(result), *result.notes]
        assert not {"nan", "None"} & set(" ".join(said + findings.further_problems(result)).split())
        assert np.isfinite(result.curve.to_numpy(float)).all()
        if result.sensitivities is not None:
            answered += 1
            assert result.sensitivities["Share (%)"].sum() == approx(100)
    assert 4 <= answered < 16


def test_a_sound_region_meets_the_target_without_notes():
    result = rated(prior=cw.Prior.from_class("C35/45", eta=30))
    assert verdicts(result) == [MET, MET]
    assert result.notes == []
    with_formulas = [s for s in result.steps.values() if any(step.formula for step in s)]
    assert len(with_formulas) == len(result.steps) - 1  # the design point is only listed
    for steps in with_formulas:
        assert_steps_recompute(steps)


def test_a_reservation_leaves_nothing_met():
    result = rated()
    assert verdicts(result, "a reason") == [IN_DOUBT, IN_DOUBT]
    assert findings.answer(result, "a reason").endswith("but a reason.")
    too_safe = rated([], 120.0)
    assert findings.answer(too_safe, "a reason").endswith("but a reason.")


def test_alsr_takes_the_slope_of_the_edited_column():
    result = rated(column={"variable": 1500, "variable_cov": 0.6})
    assert result.line.b < 0.2
    assert result.alsr.fck == cw.estimate(SLAB_B, method="alsr", slope=result.line.b).fck
    assert result.alsr.fck > rated().alsr.fck


def test_the_far_tail_is_a_caution_only_where_the_target_is_missed():
    missed = rated(FEW, 23.9)
    assert missed.deciding.beta < 3.8
    assert kinds(missed) == {"far-tail": "caution"}
    met = rated(FEW, 23.9, level="existing")
    assert met.deciding.beta > met.target.beta
    assert kinds(met)["far-tail"] == "basis"


def test_failure_through_negative_strength_is_remarked_on():
    result = rated([], 10, column={"permanent": 100, "variable": 50})
    assert "negative-strength" in kinds(result)


def test_a_prior_that_the_cores_contradict_is_a_caution():
    result = rated(prior=cw.Prior.from_class("C12/15"))
    assert remarks.ids(result.prior_conflicts) == ["prior-conflict"]
    assert kinds(result)["prior-conflict"] == "caution"
    assert rated().prior_conflicts == []


@pytest.mark.parametrize(
    ("target", "expected"),
    [
        (
            {"level": "existing", "years": 13},
            {"lowered-target": "caution", "load-period-safe": "basis"},
        ),
        ({"years": 100}, {"load-period-unsafe": "caution"}),
    ],
)
def test_another_target_comes_with_its_conditions(target, expected):
    assert kinds(rated([], 39.9, **target)) == expected


def test_without_cores_the_answer_is_the_strength_needed():
    result = rated([], None)
    assert result.needed == approx(22.4, abs=0.05)
    assert "22.4 MPa" in findings.answer(result)


def test_the_less_favourable_case_decides():
    cores = [24, 25, 24.5, 25.5, 24.8]
    result = rated(cores, cw.estimate(cores, method="a20").fck)
    assert verdicts(result) == [MET, NOT_MET]
    assert result.deciding.name == NORMAL
    assert "β = 3.18" in findings.answer(result)


def test_the_sentence_never_meets_a_target_that_the_table_misses():
    rng, outcomes = np.random.default_rng(11), set()
    for _ in range(25):
        cores = rng.lognormal(np.log(rng.uniform(20, 50)), rng.uniform(0.01, 0.2), 8)
        result = rated(cores, cw.estimate(cores, method="a20").fck)
        outcomes.add(met := set(verdicts(result)) == {MET})
        assert ("meets" in findings.answer(result)) == met
    assert outcomes == {True, False}


def test_a_case_that_cannot_stand_is_not_outvoted():
    result = rated(fck=1.0, column={"margin": 0})
    bayesian, normal = result.cases
    assert bayesian.beta > 3.8
    assert (result.deciding, normal.beta) == (normal, -math.inf)
    assert str(normal.problem) in findings.answer(result)


def test_a_case_that_cannot_fail_leaves_the_answer_to_the_other():
    result = rated([150.0, 190.0, 170.0], 120.0)
    assert isinstance(result.cases[1].problem, CannotFail)
    assert result.deciding.name == BAYESIAN
    assert f"β = {result.deciding.beta:.2f}" in findings.answer(result)
    assert len(findings.further_problems(result)) == 1


def test_two_cores_and_a_class_do_not_meet_the_target_without_a_governing_result():
    prior = PriorInputs.of_class("C25/30")
    region = project_of([40, 42]).for_all_regions(lambda _: {"prior": prior}).region()
    result = findings.of_region(region)
    assert region.fck is None and result.deciding.beta > result.target.beta
    assert verdicts(result, findings.reservation(region, result)) == [IN_DOUBT]


def test_no_worked_step_calls_the_value_of_alsr_fck_is():
    blocks = section.blocks(project_of(SLAB_B).region())
    steps = {block.title: block.steps for block in blocks if isinstance(block, Working)}
    assert steps[ALSR_STEPS][-1].symbol == "f_comp"
