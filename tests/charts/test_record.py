import numpy as np
import pytest

from corewise.charts import record, theme
from corewise.evidence.inputs import StudyInputs
from corewise.evidence.record import resampling
from corewise.findings import record as findings
from corewise.sections import record as sections
from corewise.sections.blocks import Figure
from tests.app import project_of

CORES = np.array([41.3, 34.0, 27.2, 41.6, 44.9])


def ranked():
    return findings.track_record_for(StudyInputs(measure="cores_below"), 5, "alsr")


CHARTS = {
    "5 % is right": lambda: record.ranking(ranked()),
    "ALSR": lambda: record.by_size(ranked()),
    "Reference: 27.1 MPa": lambda: record.spread_of_estimates(
        resampling.simulated("lognormal", 35.0, 0.15, 5), "headline", 40
    ),
    "Learned trend": lambda: record.database("strength", CORES),
    "Your cores": lambda: record.database("member", CORES),
    "Year built": lambda: record.database("year", CORES[:0]),
}


@pytest.mark.parametrize("words", CHARTS)
def test_each_chart_is_valid_and_draws_on_paper(words):
    chart = CHARTS[words]()
    chart.to_dict(validate=True)
    image = theme.svg(chart)
    assert words in image and "NaN" not in image


def simulated_chart(cores):
    inputs = StudyInputs(view="simulated", cores=cores, cov=0.3)
    blocks = sections.simulated_concrete(project_of(CORES).region(), inputs)
    figure = next(block for block in blocks if isinstance(block, Figure))
    return figure.draw(*figure.arguments).to_dict()


def test_the_simulated_concrete_keeps_its_axis_and_rows_whatever_the_number_of_cores():
    few, many = simulated_chart(3), simulated_chart(20)
    for channel in "xy":
        domains = [
            chart["layer"][0]["encoding"][channel]["scale"]["domain"] for chart in (few, many)
        ]
        assert domains[0] == domains[1]
    encoding = few["layer"][0]["encoding"]
    for row in few["data"]["values"] + many["data"]["values"]:
        assert row["name"] in encoding["y"]["scale"]["domain"]
        assert row["high"] < encoding["x"]["scale"]["domain"][1]
