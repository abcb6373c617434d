import pytest

import corewise as cw
from corewise import safety
from corewise.charts import assessment, reliability, theme
from corewise.safety.inputs import ReliabilityInputs
from corewise.safety.reliability import reliability as column_result
from tests.samples import SLAB_A


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (assessment.factor_against_target, "This region"),
        (assessment.factor_against_scatter, "1.275, with cores"),
        (assessment.tensile_strength, "Your splitting tests"),
        (assessment.modulus, "Old concrete (Weber)"),
    ],
)
def test_assessment_charts_are_valid_and_labelled(draw, words):
    chart = draw(
        safety.assess(safety.AssessmentInputs(splitting_results=(3, 3.5, 4)), SLAB_A, 28.2)
    )
    chart.to_dict(validate=True)
    assert words in theme.svg(chart)


def test_reliability_charts_are_valid_and_labelled():
    posterior = cw.Prior().update(SLAB_A)
    result = column_result(ReliabilityInputs(), safety.AssessmentInputs(), SLAB_A, 28.2, posterior)
    charts = {
        "10⁻⁵": reliability.failure_curve(result),
        "Variable load": reliability.shares(result.sensitivities),
    }
    for words, chart in charts.items():
        chart.to_dict(validate=True)
        assert words in theme.svg(chart)
