"""Carbonation: the dissertation's printed values, and a recalculation of them."""

# One table row a line reads better than wrapped ones.
# ruff: noqa: E501

import math
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from corewise.carbonation import (
    Concrete,
    Member,
    Readings,
    characteristic_depth,
    classes,
    model,
    national_rules,
    tables,
)
from corewise.carbonation.design import design_cover
from corewise.carbonation.examples import field_structures
from corewise.carbonation.from_inputs import member_of
from corewise.carbonation.inputs import ConcreteInputs, DesignInputs
from tests.carbonation.independent import sorm_betas
from tests.reference import Row, Section

DATA = Path(__file__).parents[1] / "carbonation" / "data"
CLASSES = ["RC20", "RC30", "RC40", "RC50", "RC60"]
EXAMPLE = Member.from_exposure("XC4", r_acc=25240, cover=40)


def rows(quantity, cases, references, computed, tolerance, published=""):
    """One row per case. References and published values are separated by spaces."""
    printed = published.split() or [""] * len(cases)
    return [
        Row(quantity.format(case), reference, float(value), tolerance, text)
        for case, reference, value, text in zip(
            cases, references.split(), computed, printed, strict=True
        )
    ]


def by_class(exposure, name, allowance=15):
    concrete = ConcreteInputs(known_by="class", resistance_class=name)
    return design_cover(DesignInputs(exposure=exposure, concrete=concrete, allowance=allowance))


def model_rows():
    units = [6.8, 13.4, 26.6, 44.3, 80]
    rates = [Concrete.from_resistance(r * model.R_UNIT).rate for r in units]
    by_name = [Concrete.from_class(name).r_acc / model.R_UNIT for name in CLASSES]
    at_means = [
        model.humidity_factor(75),
        model.curing_factor(4),
        model.weather_factor(50, model.wetting_exponent(0.06)),
        characteristic_depth(EXAMPLE, 50),
    ]
    r_acc = np.array([25240, 4228])
    return [
        *rows("Standard deviation of R_ACC = {}", r_acc, "6641.4 1648.2", model.r_acc_sd(r_acc), 0.5, "6641 1648"),
        *rows("Rate for R_ACC = {}·10⁻¹¹", units, "2.09 2.86 3.97 5.10 6.82", rates, 0.01, "2.1 2.9 4.0 5.1 6.8"),
        *rows("R_ACC of {} (10⁻¹¹)", CLASSES, "2.67 13.09 30.46 54.78 86.04", by_name, 0.01, "2.7 13.1 30.5 54.8 86.0"),
        *rows("Weibull {} for RH 75 ± 12 %", ["shape", "scale"], "2.199 28.229", model.dryness_weibull(75, 12), 0.001),
        *rows("Example at the means, {}", ["k_e", "k_c", "W", "x_k"], "0.691 1.373 0.397 19.897", at_means, 0.001),
    ]  # fmt: skip


def example_rows():
    ages = [1, 10, 25, 100]
    design = design_cover(DesignInputs())
    narrower = [design_cover(DesignInputs(allowance=a)).partial_factor.beta for a in (10, 5)]
    sorm = " ".join(f"{beta:.3f}" for beta in sorm_betas([1, 10, 25, 50, 100]))
    return [
        Row("β at 50 years", "1.541", EXAMPLE.beta(50), 0.01, "1.5"),
        *rows("β at age {}", ages, "3.872 2.824 2.108 1.021", EXAMPLE.beta(ages), 0.01),
        *rows("β at age {} against OpenTURNS' SORM", [1, 10, 25, 50, 100], sorm, EXAMPLE.beta([1, 10, 25, 50, 100]), 0.02),
        Row("Service life for β 1.5 (years)", "52.7", EXAMPLE.service_life(1.5), 0.3),
        Row("Cover for 50 years (mm)", "39.3", EXAMPLE.required_cover(50, 1.5), 0.2, "40"),
        Row("Cover for 100 years (mm)", "49.7", EXAMPLE.required_cover(100, 1.5), 0.2),
        Row("Required γ_f", "1.22", design.probabilistic.gamma_f, 0.01, "1.25"),
        Row("c_min with γ_f 1.25 (mm)", "24.87", design.partial_factor.c_nom - 15, 0.02, "25"),
        Row("The same for RC60 (mm)", "25.78", by_class("XC4", "RC60").partial_factor.c_nom - 15, 0.02, "26"),
        *rows("β with γ_f 1.25 and an allowance of {} mm", [10, 5], "1.36 1.09", narrower, 0.01),
    ]  # fmt: skip


def calibration_rows():
    cases = pd.read_csv(DATA / "calibration_cases.csv").query("target_beta == 0.5")
    covers, factors, betas = [], [], []
    for row in cases.to_dict("records"):
        concrete = Concrete.from_resistance(row[tables.R_ACC])
        member = Member(concrete, model.climate_of(row), 40, row["cover_sd_mm"], row["curing_days"])
        x_k = characteristic_depth(member, 50)
        covers.append(member.required_cover(50, 0.5))
        factors.append((covers[-1] - 15) / x_k)
        betas.append(replace(member, cover=0.7 * x_k + 15).beta(50))
    names = list(cases.source_table)
    return [
        *rows("Table {}, cover for β 0.5 (mm)", names, "32.2 48.6 26.0 39.9 52.1", covers, 0.2, "33 49 26 40 52"),
        *rows("Table {}, required γ_f", names, "0.62 0.79 0.50 0.70 0.79", factors, 0.01),
        *rows("Table {}, β with γ_f 0.70", names, "0.64 0.32 0.82 0.50 0.29", betas, 0.01),
    ]  # fmt: skip


def class_rows():
    table = {(r["exposure"], r["resistance_class"]): r for r in tables.rows("cover_table")}

    def betas(exposure, names):
        return [classes.cover_table_member(table[exposure, name]).beta(50) for name in names]

    def c_min(exposure, names):
        return [by_class(exposure, name).partial_factor.c_nom - 15 for name in names]

    mixes = pd.read_csv(DATA / "lab_rates.csv").query("used_for_classes == 1")
    limits = pd.DataFrame(tables.rows("max_w_c")).set_index("cement").astype(float)
    rounded = np.floor(mixes.w_b * 20 + 0.5 + 1e-9) / 20
    depths = [
        math.sqrt(50) * mixes.k_nac_mm_per_sqrt_yr[np.isclose(rounded, mixes.cement_group.map(at))]
        for _, at in limits.items()
    ]
    upper = [d.mean() + classes.tolerance_factor(len(d)) * d.std() for d in depths]
    return [
        *rows("XC2, {}: β", CLASSES[2:], "1.81 1.98 2.13", betas("XC2", CLASSES[2:]), 0.01, "1.8 2.0 2.1"),
        *rows("XC3, {}: β", CLASSES[:4], "1.59 0.54 0.15 -0.12", betas("XC3", CLASSES[:4]), 0.01, "1.6 0.6 0.1 0"),
        *rows("XC4, {}: β", CLASSES[1:], "1.74 1.66 1.56 1.47", betas("XC4", CLASSES[1:]), 0.01, "1.8 1.7 1.6 1.5"),
        *rows("XC4 leeward, {}: β", CLASSES[1:], "1.38 1.18 1.01 0.88", betas("XC4_dry", CLASSES[1:]), 0.01, "1.4 1.2 1.0 0.9"),
        *rows("XC2, {}: c_min by partial factor (mm)", CLASSES[2:], "10.2 13.6 16.9", c_min("XC2", CLASSES[2:]), 0.1, "10 15 20"),
        *rows("XC4, {}: c_min by partial factor (mm)", CLASSES[1:], "10.3 15.5 20.6 25.8", c_min("XC4", CLASSES[1:]), 0.1, "10 15 20 25"),
        Row("XC3, RC50: c_min for β 0.5 (mm)", "31.2", by_class("XC3", "RC50").probabilistic.c_nom - 15, 0.2, "above 30"),
        *rows("Mixes at the w/c limits of {}: standard deviation (mm)", CLASSES, "5.8 6.8 10.1 9.4 8.6", [d.std() for d in depths], 0.1, "6.5 6.8 7.5 9.4 8.6"),
        *rows("Mixes at the w/c limits of {}: 90 % quantile (mm)", CLASSES, "23.7 35.3 46.0 49.4 59.1", upper, 0.1, "21 30 40 50 59"),
    ]  # fmt: skip


def national_rows():
    xc3, xc4 = national_rules("XC3").betas, national_rules("XC4").betas
    below_five = xc4.favourable[xc4.favourable < 5]
    ends = [xc3.min(axis=None), xc3.max(axis=None), xc4.min(axis=None)]
    return [
        *rows("{} β", ["XC3, lowest", "XC3, highest", "XC4, lowest"], "-0.86 2.35 0.78", ends, 0.02, "-0.9 2.4 0.8"),
        *rows("XC3, {}, unfavourable", xc3.index, "-0.86 -0.22 -0.26 0.11 -0.85 0.47 0.86", xc3.unfavourable, 0.02),
        *rows("XC3, {}, favourable", xc3.index, "0.76 0.82 2.35 2.10 1.00 1.66 2.06", xc3.favourable, 0.02),
        *rows("XC4, {}, unfavourable", xc4.index, "0.78 2.22 1.65 3.11 1.54 2.78 2.73", xc4.unfavourable, 0.02),
        *rows("XC4, {}, favourable", below_five.index, "3.68 4.67 3.68 4.09", below_five, 0.02),
    ]  # fmt: skip


def field_rows():
    means, sds, before, source, ours = [], [], [], [], {}
    for number, structure in field_structures().items():
        inputs = structure.inputs
        member = member_of(inputs, inputs.cover, inputs.cover_sd)
        survey = Readings(**inputs.summary.model_dump())
        depths, weight = member.forecast.mean_depths(inputs.age), member.forecast.weight
        means.append(depths @ weight)
        sds.append(math.sqrt((depths - means[-1]) ** 2 @ weight))
        before.append(member.beta(50))
        source.append(member.update(inputs.age, survey, method="source").beta(50))
        if survey.n:
            ours[number] = member.update(inputs.age, survey)
    names = list(field_structures())
    return [
        *rows("Structure {}, predicted mean depth (mm)", names, "5.1 11.7 15.5 6.3 13.2 5.4 10.1", means, 0.1, "4.9 11 15.0 8.7 11.9 5.4 8.9"),
        *rows("Structure {}, its standard deviation (mm)", names, "2.1 6.5 7.7 3.1 7.4 2.9 4.3", sds, 0.1, "1.8 5.2 6.9 3.3 5.8 2.5 3.4"),
        *rows("Structure {}, β before", names, "2.22 2.72 0.49 1.92 1.73 2.64 1.07", before, 0.02),
        *rows("Structure {}, β by von Greve-Dierfeld's update", names, "2.52 3.46 0.61 1.82 1.92 3.40 1.30", source, 0.02),
        *rows("Structure {}, β by Corewise's update", list(ours), "1.02 1.39 3.09 1.04", [u.beta(50) for u in ours.values()], 0.03),
    ]  # fmt: skip


@cache
def sections():
    return [
        Section(
            "Carbonation: the model",
            "Published values are from von Greve-Dierfeld (2015); the references recalculate them.",
            model_rows(),
        ),
        Section(
            "Carbonation: the worked example",
            "Table 23: CEM III/B with w/c 0.60 in XC4, under 40 ± 9 mm of cover. "
            "SORM uses Hohenbichler's formula.",
            example_rows(),
        ),
        Section(
            "Carbonation: calibration of the partial factor",
            "The five situations for a target β of 0.5, at 50 years.",
            calibration_rows(),
        ),
        Section(
            "Carbonation: resistance classes",
            "The covers of Table 37 at 50 years, and the tested mixes at the limits of Table 35.",
            class_rows(),
        ),
        Section(
            "Carbonation: national rules",
            "β at 50 years. The source prints only the overall range as numbers.",
            national_rows(),
        ),
        Section(
            "Carbonation: field structures",
            "Depths at the inspection and β at 50 years. The source shows β in figures only.",
            field_rows(),
        ),
    ]
