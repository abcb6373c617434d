"""A made-up survey, against a separate calculation."""

from functools import cache

import numpy as np

from corewise.indirect import en13791, estimate, learned
from corewise.indirect.survey import REBOUND, Survey
from tests.reference import Row, Section

STRENGTHS = [22.1, 27.9, 24.6, 31.8, 28.0, 35.9, 32.7, 40.3, 38.2, 45.6]
AT_CORES = [32, 34, 35, 37, 38, 40, 41, 43, 45, 47]
READINGS = [*AT_CORES, 33, 36, 36, 38, 39, 39, 40, 42, 44, 46]
LOCATIONS = STRENGTHS + [None] * 10
# The prior of the separate calculation, which is not the shipped one.
PLAIN = learned.Fit(slope=1.331, weight=0.029, eta=3.574, xi=0.152)


def survey(cores=slice(None)):
    strengths, at_cores, readings = (np.array(v, float) for v in (STRENGTHS, AT_CORES, READINGS))
    return Survey(REBOUND, strengths[cores], at_cores[cores], readings)


@cache
def sections():
    code = estimate(LOCATIONS, rebound=READINGS, method="en13791-indirect")
    lognormal = estimate(LOCATIONS, rebound=READINGS, method="en13791-indirect-lognormal")
    step = {s.symbol: s.value for s in code.steps}
    bound = en13791.line(survey()).strength(np.array([36.0]), 0.05)[0]
    rows = [
        Row("Intercept a (MPa)", "-23.086", step["a"], 0.0005),
        Row("Slope b", "1.4234", step["b"], 0.00005),
        Row("Mean of the estimates (MPa)", "32.78", step["m_e"], 0.005),
        Row("s_c (MPa)", "2.544", step["s_c"], 0.0005),
        Row("s_e (MPa)", "6.142", step["s_e"], 0.0005),
        Row("n_eff", "24.37", step["n_eff"], 0.005),
        Row("`en13791-indirect` (MPa)", "21.19", code.fck, 0.005),
        Row("`en13791-indirect-lognormal` (MPa)", "22.45", lognormal.fck, 0.005),
        Row("Lower bound at R = 36 (MPa)", "23.09", bound, 0.005),
        Row("Learned form, 10 cores (MPa)", "22.51", learned.rule(survey(), PLAIN).fck, 0.005),
        Row(
            "Learned form, 3 cores (MPa)",
            "20.16",
            learned.rule(survey([0, 4, 9]), PLAIN).fck,
            0.005,
        ),
    ]
    text = (
        "We found no published example, so this is a made-up survey of 20 rebound numbers and 10 "
        "cores, against a separate calculation. The learned form uses that calculation's prior."
    )
    return [Section("Cores with a survey", text, rows)]
