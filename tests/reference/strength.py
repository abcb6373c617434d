from functools import cache

import numpy as np

import corewise as cw
from corewise.strength import order_statistics
from corewise.strength.iso16269 import tolerance_factor
from corewise.strength.mixture import robust_update
from corewise.strength.sample import checked
from tests.app import project_of
from tests.reference import Row, Section
from tests.samples import CLOSE, FIB, FIVE, SLAB_A, SLAB_B, WIDE

SAMPLES = {"A": SLAB_A, "B": SLAB_B, "C": FIB, "D": WIDE}
ESTIMATES = {
    "a20": "28.24 39.88 17.52 0.77",
    "a20-lognormal": "28.70 40.32 17.52 6.29",
    "baw": "24.65 38.38",
    "en13791": "28.24 39.88",
    "en13791-2008": "31.20 42.13 16.35 9.87",
    "en13791-draft2016": "28.24 40.59 16.35 0.77",
    "en1990-lognormal": "28.70 41.02 19.16 6.29",
    "en1990-normal": "28.24 40.59 18.73 0.77",
    "iso16269-lognormal": "27.87 40.49 18.96 6.70",
    "order-statistics": "18.40 42.41 19.02 0.87",
}
K_N = {3: "3.37", 4: "2.63", 5: "2.33", 6: "2.18", 7: "2.08", 8: "2.00", 9: "1.96", 10: "1.92",
       15: "1.82", 20: "1.76", 30: "1.73"}  # fmt: skip
ISO = {3: "3.152", 5: "2.464", 10: "2.104", 30: "1.869"}
SPREAD, TIGHT = [36.1, 36.5, 42.6], [33.5, 34.4, 35.6]
CUBES = [38.2, 44.1, 33.9, 48.7, 40.5]
ROBUST = [
    ("C35/45", "A", SLAB_A, "31.29", "30.09", "0.82"),
    (
        "B300",
        "cubes of 38.2, 44.1, 33.9, 48.7, 40.5",
        [0.82 * x for x in CUBES],
        "18.62",
        "22.83",
        "0.18",
    ),
    ("B225", "52, 55, 49, 58, 54", [52, 55, 49, 58, 54], "15.30", "41.86", "0.00"),
    ("C35/45", "20, 22, 21", [20, 22, 21], "17.04", "13.70", "0.04"),
]


def estimates():
    return [
        Row(
            f"`{method}`, sample {name}",
            value,
            cw.estimate(values, method).fck,
            0.005,
            "19.2" if (method, name) == ("en1990-lognormal", "C") else "",
        )
        for method, references in ESTIMATES.items()
        for (name, values), value in zip(SAMPLES.items(), references.split(), strict=False)
    ]


def rule_sets():
    def governing(values, rules, small=False):
        project = project_of(values).changed({"rules": rules})
        return project.for_all_regions(lambda _: {"small": small}).region().fck

    return [
        Row("Five cores, Germany", "25.3", governing(FIVE, "germany"), 0.05),
        Row("Five cores, Europe", "24.2", governing(FIVE, "europe"), 0.05),
        Row("Three cores in a small region, Europe", "30.1", governing(CLOSE, "europe", True), 0),
    ]


def factors():
    return [
        *(Row(f"k_n, n = {n}", k, checked(np.ones(n)).k_n, 0.015) for n, k in K_N.items()),
        *(Row(f"ISO 16269, n = {n}", k, tolerance_factor(n, 0.75), 0.001) for n, k in ISO.items()),
    ]


def bayes():
    prior, flat = cw.Prior.from_class("C35/45"), cw.Prior()
    a, b = prior.update(SLAB_A), prior.update(SLAB_B)
    b25, b225 = cw.Prior.from_class("B25"), cw.Prior.from_class("B225", quality="B")
    return [
        Row("C35/45: γ_0", "3.7612", prior.gamma, 0.00005),
        Row("C35/45: ξ_0", "0.0941", prior.xi, 0.00005),
        Row("With A: γ", "3.690", a.gamma, 0.0005),
        Row("With A: κ", "13", a.kappa, 0),
        Row("With A: η", "17", a.eta, 0),
        Row("With A: ξ", "0.1369", a.xi, 0.00005),
        Row("With A: f_ck", "31.29", a.fck, 0.005, "31.3"),
        Row("A without a prior", "29.26", flat.update(SLAB_A).fck, 0.005, "29.3"),
        Row("With A: 90 % interval, from", "28.44", a.interval()[0], 0.005),
        Row("With A: 90 % interval, to", "34.43", a.interval()[1], 0.005),
        Row("With A: P(≥ 35 MPa)", "0.020", a.probability_of_reaching(35), 0.0005),
        Row("With B: f_ck", "39.44", b.fck, 0.005, "39.4"),
        Row("B without a prior", "41.37", flat.update(SLAB_B).fck, 0.005, "41.4"),
        Row("With B: P(≥ 35 MPa)", "0.995", b.probability_of_reaching(35), 0.0005),
        Row("B25: prior", "18.32", b25.fck, 0.005),
        Row("B25 with C", "18.47", b25.update(FIB).fck, 0.005),
        Row("B225, quality B: prior", "8.71", b225.fck, 0.005),
        Row("B225, quality B, with C", "13.03", b225.update(FIB).fck, 0.005),
    ]


def robust():
    rows = []
    for name, label, cores, plain, expected, weight in ROBUST:
        prior = cw.Prior.from_class(name)
        mixture = robust_update(prior.parameters, checked(cores))
        rows += [
            Row(f"{name} with {label}: `bayes`", plain, prior.update(cores).fck, 0.005),
            Row(f"{name} with {label}: `bayes-robust`", expected, mixture.fck, 0.005),
            Row(f"{name} with {label}: weight of the record", weight, mixture.weight, 0.005),
        ]
    return rows


def order():
    def confidence(values, strength=None):
        strength = strength or cw.estimate(values, "alsr").fck
        return order_statistics.confidence_of(checked(values), strength)

    at_90, at_95 = order_statistics.weights(3)[-2:]
    rows = [
        Row("λ_1, n = 3, confidence 0.90", "2.19", at_90[0], 0.02),
        Row("λ_2, n = 3, confidence 0.90", "2.39", at_90[1], 0.02),
        Row("λ_1, n = 3, confidence 0.95", "3.46", at_95[0], 0.02),
        Row("λ_2, n = 3, confidence 0.95", "3.58", at_95[1], 0.02),
        Row("P(f_ck < 30), sample E", "0.36", 1 - confidence(SPREAD, 30), 0.005, "0.35"),
        Row("P(f_ck < 30), sample F", "0.16", 1 - confidence(TIGHT, 30), 0.005, "≤ 0.15"),
    ]
    for name, values, fck, gamma in (
        ("E", SPREAD, "18.3", "0.92"),
        ("F", TIGHT, "30.4", "0.81"),
        ("C", FIB, "18.0", "0.83"),
    ):
        rows.append(Row(f"ALSR, sample {name}", fck, cw.estimate(values, "alsr").fck, 0.05))
        rows.append(Row(f"Its confidence, sample {name}", gamma, confidence(values), 0.005))
    return [
        *rows,
        Row("Confidence, n = 3, range 0.1", "0.62", confidence([30, 30.05, 30.1]), 0.005, "0.6"),
        Row("Confidence, n = 3, range 5", "0.91", confidence([30, 32.5, 35]), 0.005, "0.92"),
    ]


@cache
def sections():
    return [
        Section(
            "Estimators",
            "In MPa. A and B are the slabs of Betz et al., C is the example for fib Bulletin 80, "
            "and D (12.4, 21.9, 16.3) is made up. The references are independent recalculations.",
            estimates(),
        ),
        Section(
            "Rule sets",
            "In MPa, for the made-up samples (31.3, 36.2, 27.8, 39.9, 33.2) and (30.1, 32.4, "
            "33.9). The references are independent recalculations.",
            rule_sets(),
        ),
        Section(
            "Factors",
            "Against tabulated factors. Those for ISO 16269-6 are rounded up, not to the nearest.",
            factors(),
        ),
        Section("Bayesian update", "Published values are those of Betz et al.", bayes()),
        Section("Robust Bayesian update", "In MPa, against a separate calculation.", robust()),
        Section(
            "Order statistics and ALSR",
            "E is (36.1, 36.5, 42.6) and F is (33.5, 34.4, 35.6), from Derechennik and Tur. "
            "Weights at 0.90 and 0.95 come from simulation on both sides.",
            order(),
        ),
    ]
