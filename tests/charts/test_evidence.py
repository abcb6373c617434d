import numpy as np
import pytest

from corewise.charts import planner, record, theme
from corewise.evidence.inputs import PlannerInputs, StudyInputs
from corewise.evidence.record import resampling
from corewise.findings import record as findings
from corewise.findings.planner import advise

CORES = np.array([41.3, 34.0, 27.2, 41.6, 44.9])


def ranked():
    return findings.standing(StudyInputs(measure="cores_below"), 5, "alsr")


def plan():
    return advise(PlannerInputs(method="en1990-lognormal"), CORES, 24, {})


CHARTS = {
    "5 % is right": lambda: record.ranking(ranked()),
    "ALSR": lambda: record.by_size(ranked()),
    "Reference: 27.1 MPa": lambda: record.scatter(
        resampling.simulated("lognormal", 35.0, 0.15, 5), "headline"
    ),
    "Learned trend": lambda: record.database("strength", CORES),
    "Your cores": lambda: record.database("member", CORES),
    "Year built": lambda: record.database("year", CORES[:0]),
    "Probability of 24 MPa": lambda: planner.chance(plan()),
    "Required: 24 MPa": lambda: planner.band(plan()),
}


@pytest.mark.parametrize("words", CHARTS)
def test_each_chart_is_valid_and_draws_on_paper(words):
    chart = CHARTS[words]()
    chart.to_dict(validate=True)
    image = theme.svg(chart)
    assert words in image and "NaN" not in image
