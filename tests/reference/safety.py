"""Target reliability, partial factors, conversions and the column."""

from functools import cache

from structuralcodes.codes import ec2_2004, mc2010

import corewise as cw
from benchmarks.column import REFERENCE, openturns_probability
from corewise import safety
from corewise.safety import properties
from corewise.safety.target import target
from tests.reference import Row, Section
from tests.samples import SLAB_A


def targets():
    economic = {
        "new": ("3.3", "3.8", "4.3"),
        "upgraded": ("2.8", "3.3", "3.8"),
        "existing": ("1.8", "2.3", "2.8"),
    }
    human = {
        "CC1": ("3.09", "2.23", "1.64"),
        "CC2": ("3.54", "2.79", "2.33"),
        "CC3": ("3.89", "3.22", "2.81"),
    }
    rows = [
        Row(f"Economic β, {cc}, {level}", beta, target(cc, 50, level).economic, 0.005)
        for level, betas in economic.items()
        for cc, beta in zip(human, betas, strict=True)
    ]
    rows += [
        Row(
            f"β for human safety, {cc}, {years} a",
            beta,
            target(cc, years).human,
            0.005,
            "3.6" if beta == "3.54" else "",
        )
        for cc, betas in human.items()
        for years, beta in zip((1, 13, 50), betas, strict=True)
    ]
    rows.append(Row("Target β, CC2, existing, 13 a", "2.79", safety.target_beta("CC2", 13), 0.005))
    return Section("Target reliability", "After the paper that presents fib Bulletin 80.", rows)


def partial_factors():
    cases = [
        (safety.dvm, "concrete", 0.08, ("1.189", "1.19"), ("1.326", "1.33")),
        (safety.dvm, "steel", 0.04, ("1.081", "1.08"), ("1.137", "1.14")),
        (safety.apfm, "concrete", 0.08, ("1.211", "1.22"), ("1.360", "1.37")),
        (safety.apfm, "steel", 0.04, ("1.077", "1.08"), ("1.134", "1.14")),
    ]
    rows = [
        Row(
            f"{method.__name__.upper()}, {material}, V = {cov}, β = {beta}",
            gamma,
            method(material, beta=beta, cov=cov).gamma,
            0.0005,
            published,
        )
        for method, material, cov, *values in cases
        for beta, (gamma, published) in zip((2.8, 3.8), values, strict=True)
    ]
    bars = safety.reinforcement([445.4, 431.7, 416.5, 452.6])
    rows.append(Row("f_yk of four bars (MPa)", "396.2", bars.characteristic, 0.05, "394.6"))
    text = (
        "The worked example for fib Bulletin 80, recalculated. Its APFM factors are a little "
        "higher because they use a rounded ω. Its four bars do not give the f_yk printed there."
    )
    return Section("Partial factors", text, rows)


def conversions():
    rows = []
    for fck in (12, 30, 50, 70):
        theirs = ec2_2004.fctm(fck)
        mean, lower, upper, _ = (step.value for step in properties.tensile_strengths(fck))
        rows += [
            Row(f"f_ctm at f_ck = {fck} (MPa)", f"{theirs:.3f}", mean, 0.0005),
            Row(f"Its 5 % quantile, f_ck = {fck}", f"{ec2_2004.fctk_5(theirs):.3f}", lower, 0.0005),
            Row(
                f"Its 95 % quantile, f_ck = {fck}", f"{ec2_2004.fctk_95(theirs):.3f}", upper, 0.0005
            ),
        ]
    for fcm in (20, 38, 78):
        ours = properties.eurocode_modulus(fcm).value
        rows.append(Row(f"E_cm at f_cm = {fcm} (MPa)", f"{ec2_2004.Ecm(fcm):.0f}", ours, 0.5))
    for rock in properties.AGGREGATE_FACTORS:
        ours = properties.model_code_modulus(38, rock).value
        rows.append(
            Row(f"E_ci at f_cm = 38, {rock} (MPa)", f"{mc2010.Eci(38, rock):.0f}", ours, 0.5)
        )
    text = (
        "Against fib's structuralcodes, for EN 1992-1-1 and Model Code 2010. The Model Code's "
        "modulus has the exponent 1/3 there too; Weber (2019) prints 0.3."
    )
    return Section("Tensile strength and modulus", text, rows)


def slopes_by_load_share():
    """The slope b for a smaller, the published and a larger variable load, in words."""
    slopes = [
        f"{safety.Column(permanent=2900 - load, variable=load).line().b:.2f} for Q = {load} kN"
        for load in (600, 900, 1500)
    ]
    return ", ".join(slopes)


def column():
    member = safety.Column()
    rows = [
        Row(
            f"q at f_ck = {fck}",
            f"{q:.2e}",
            member.failure_probability(fck=fck),
            0.02 * q,
            "4.5e-07" if fck == 30 else "",
        )
        for fck, q in REFERENCE.items()
    ]
    line = member.line()
    slab = cw.Prior.from_class("C35/45").update(SLAB_A)
    bayesian = member.failure_probability(strength=slab)
    rows += [
        Row("Intercept a of lg q", "2.25", line.a, 0.01, "2.3"),
        Row("Slope b of lg q", "0.286", line.b, 0.0005, "0.288"),
        Row("β at f_ck = 30", "4.92", member.failure(30).beta, 0.005, "5.44"),
        Row("q with slab A of Betz et al., prior C35/45", "3.36e-07", bayesian, 0.02 * 3.36e-7),
    ]
    text = (
        "The column of Derechennik and Tur, recalculated; q must agree within 2 %. "
        "Their β of 5.44 does not match the q that they give beside it. They say that the slope b "
        "rises with the variable load's share of the total. In this column it falls: with 2900 kN "
        f"in all, b is {slopes_by_load_share()}."
    )
    return Section("The column", text, rows)


def column_against_openturns():
    cases = [
        ("Published column, f_ck = 20", safety.Column(), 20),
        ("Published column, f_ck = 30", safety.Column(), 30),
        (
            "0.4 × 0.4 m with 2 % steel, f_ck = 35",
            safety.Column(width=0.4, depth=0.4, steel_ratio=0.02),
            35,
        ),
        ("Q = 1500 kN with V = 0.5, f_ck = 40", safety.Column(variable=1500, variable_cov=0.5), 40),
    ]
    rows = []
    for name, member, fck in cases:
        theirs = openturns_probability(member, fck, error=0.007)
        rows.append(Row(name, f"{theirs:.2e}", member.failure_probability(fck), 0.03 * theirs))
    text = "FORM and importance sampling in OpenTURNS, to a standard error of 0.7 %; q within 3 %."
    return Section("The column against OpenTURNS", text, rows)


@cache
def sections():
    return [targets(), partial_factors(), conversions(), column(), column_against_openturns()]
