from functools import cache
from importlib.resources import files

import numpy as np
import pandas as pd

import corewise as cw
from corewise.screening.distribution import DistributionCheck
from corewise.screening.kernel import kernel_density
from corewise.strength.sample import checked
from tests.reference import Row, Section
from tests.samples import SLAB_A, SLAB_B

FALSE_ALARMS = {
    "grubbs": (1, 1, 1),
    "dixon": (10, 9, 9),
    "dhp": (5, 5, 5),
    "bs6089": (67, 95, 100),
    "median": (7, 5, 21),
}
# Weber's printed column, how we compute it, and how close it comes.
PRINTED = {
    "printed_mean": ("Mean (MPa)", lambda x: cw.describe(x).mean, 0.07),
    "printed_sd": ("Standard deviation (MPa)", lambda x: cw.describe(x).sd, 0.07),
    "printed_cov": ("Coefficient of variation", lambda x: cw.describe(x).cov, 0.01),
    "printed_mean_ln": ("Mean of ln x", lambda x: checked(x).log_mean, 0.01),
    "printed_sd_ln": ("Standard deviation of ln x", lambda x: checked(x).log_sd, 0.01),
    "printed_kn": ("k_n", lambda x: checked(x).k_n, 0.015),
    "printed_fck": ("`en1990-lognormal`", lambda x: cw.estimate(x, "en1990-lognormal").fck, 0.07),
    "printed_fck_normal": ("`en1990-normal`", lambda x: cw.estimate(x, "en1990-normal").fck, 0.07),
    "printed_skewness": ("Skewness", lambda x: cw.describe(x).skewness, 0.03),
    "printed_shapiro_p": ("Shapiro-Wilk p", lambda x: cw.describe(x).shapiro_p, 0.03),
    "printed_q05_kde": ("Kernel 5 % quantile", lambda x: kernel_density(checked(x)).quantile, 0.06),
}


@cache
def weber():
    """The printed statistics and the strengths as tested, by set."""
    folder = files("corewise.evidence") / "data"
    printed = pd.read_csv(folder / "structures.csv", index_col="set_id")
    printed.loc["S05", "printed_sd"] = 13.3  # Printed as 13.2.
    cores = pd.read_csv(folder / "cores.csv").groupby("set_id")["strength_mpa"]
    return printed, {name: values.to_numpy() for name, values in cores}


def described():
    a, b, s01 = (cw.describe(values) for values in (SLAB_A, SLAB_B, weber()[1]["S01"]))
    normal, lognormal = DistributionCheck(checked(SLAB_A)).models
    return [
        Row("A: mean", "39.66", a.mean, 0.005),
        Row("A: s", "5.941", a.sd, 0.0005),
        Row("A: skewness", "-0.899", a.skewness, 0.0005),
        Row("A: Shapiro-Wilk W", "0.9438", normal.shapiro[0], 0.00005),
        Row("A: Shapiro-Wilk p", "0.596", a.shapiro_p, 0.0005),
        Row("A: the same for ln x", "0.225", lognormal.shapiro[1], 0.0005),
        Row("B: mean", "47.13", b.mean, 0.005),
        Row("B: s", "3.402", b.sd, 0.0005),
        Row("B: skewness", "0.667", b.skewness, 0.0005),
        Row("B: Shapiro-Wilk p", "0.382", b.shapiro_p, 0.0005),
        Row("S01: mean", "66.0", s01.mean, 0.05),
        Row("S01: s", "7.96", s01.sd, 0.005),
        Row("S01: skewness", "0.245", s01.skewness, 0.03),
        Row("S01: Shapiro-Wilk p", "0.785", s01.shapiro_p, 0.03),
        Row(
            "S01: kernel quantile",
            "52.1",
            kernel_density(checked(weber()[1]["S01"])).quantile,
            0.05,
        ),
    ]


def worst_of_weber():
    printed, sets = weber()
    for column, (name, compute, tolerance) in PRINTED.items():
        computed = pd.Series({s: compute(sets[s]) for s in printed[column].dropna().index})
        worst = (computed - printed[column]).abs().idxmax()
        reference = f"{printed.at[worst, column]:g}"
        yield Row(f"{name}, set {worst}", reference, computed[worst], tolerance)


def false_alarms():
    for test, rates in FALSE_ALARMS.items():
        for n, rate in zip((5, 8, 15), rates, strict=True):
            line = np.arange(n) - (n - 1) / 2
            screening = cw.screen(40 + 8 * line / line.std(ddof=1), test)
            # Half a point for the reference's rounding, and two standard errors of ours.
            tolerance = round(0.5 + 2 * np.sqrt(rate * (100 - rate) / 10_000), 1)
            label = f"{screening.name} at {screening.alpha:g}, n = {n}"
            yield Row(label, str(rate), 100 * screening.false_alarms, tolerance)


@cache
def sections():
    return [
        Section("Descriptive statistics", "S01 is Weber's first set, as tested.", described()),
        Section(
            "Weber's printed statistics",
            f"All {len(weber()[0])} sets are compared; each row shows the one that differs most. "
            "The standard deviation of S05 is taken as 13.3, as the printed 13.2 is a misprint.",
            list(worst_of_weber()),
        ),
        Section(
            "False alarms of the outlier tests",
            "Per cent of clean normal samples (mean 40 MPa, v = 0.20) in which a core is flagged, "
            "against an independent simulation.",
            list(false_alarms()),
        ),
    ]
