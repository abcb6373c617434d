"""A region's results as the tables and sentences that pages and report both show."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from corewise import notation
from corewise.evidence.wording import record_heading, record_line
from corewise.region import Region
from corewise.screening.criteria import CRITERIA
from corewise.screening.description import describe
from corewise.screening.outliers import Screening, screen
from corewise.strength.bayes import Prior
from corewise.strength.updating import fck_after

FCK = "f_ck,is (MPa)"
CORE_FORMATS = {
    "Diameter (mm)": ".1f", "Height (mm)": ".1f", "h/d": ".2f", "Load (kN)": ".1f",
    "Tested (MPa)": ".2f", "Factor": ".3f", "Cylinder basis (MPa)": ".2f",
}  # fmt: skip
MODEL_FORMATS = {"Shapiro-Wilk W": ".3f", "Shapiro-Wilk p": ".3f", "Lilliefors p": ".2f"}
REGION_FORMATS = {"v": ".3f"}
ABOUT_MODELS = (
    "A p below 0.05 rejects the model. These quantiles are not f_ck,is: they ignore that the "
    "cores are only a sample."
)
ABOUT_FALSE_ALARMS = (
    "False alarms: how often the test flags a core in simulated clean samples like this one. "
    "Excluding a sound weak core errs on the unsafe side."
)


def screenings(region: Region) -> dict[str, Screening]:
    """All outlier tests: the chosen one at the user's level, the others at their usual one."""
    chosen = region.settings.outliers
    return {
        test: screen(
            region.strengths, test, chosen.alpha if test == chosen.test else None, log=chosen.log
        )
        for test in CRITERIA
    }


def outlier_effect(region: Region, found: Screening) -> str:
    """What excluding the flagged cores would do, and how often the test is wrong."""
    if found.false_alarms is None:
        return ""
    rate = (
        f"It flags a core in {100 * found.false_alarms:.0f} of 100 clean samples of this size "
        "and scatter."
    )
    if not found.outliers:
        return rate
    without = region.fck_of(np.delete(region.strengths, found.positions))
    with_all, without_them = (
        "none" if value is None else f"{value:.1f} MPa" for value in (region.fck, without)
    )
    flagged = "core" if len(found.outliers) == 1 else "cores"
    return f"f_ck,is is {with_all} with the flagged {flagged} and {without_them} without. {rate}"


def outlier_table(region: Region, found: Mapping[str, Screening]) -> pd.DataFrame:
    labels = region.labels

    def row(test: Screening) -> tuple[object, ...]:
        finding = f"{notation.cores(len(test.outliers))} flagged" if test.outliers else "No outlier"
        finding += f"; {test.suspicious[0]:.1f} MPa is suspicious" if test.suspicious else ""
        without = np.delete(region.strengths, test.positions)
        return (
            test.name,
            test.alpha,
            finding if test.applicable else test.notes[0],
            notation.listed([labels[i] for i in test.positions]),
            region.fck_of(without) if test.outliers else None,
            None if test.false_alarms is None else round(100 * test.false_alarms),
        )

    columns = ["Test", "α", "Finding", "Flagged cores", "f_ck,is without them (MPa)"]
    table = pd.DataFrame(map(row, found.values()), columns=[*columns, "False alarms (%)"])
    return table.astype({columns[-1]: float, "False alarms (%)": float})


def description_table(region: Region) -> pd.DataFrame:
    """The statistics in two pairs of columns, to save height."""
    rows = list(describe(region.strengths).rows().items())
    half = len(rows) // 2
    pairs = [(*left, *right) for left, right in zip(rows[:half], rows[half:], strict=True)]
    return pd.DataFrame(
        pairs, columns=["Statistic", "Value", "Robust statistic or shape", "Its value"]
    )


def region_table(regions: Sequence[Region]) -> pd.DataFrame:
    def row(region: Region) -> tuple[object, ...]:
        found = region.headline.estimate if region.headline else None
        rated = found is not None and found.fck is not None and found.applicable
        return (
            region.name,
            region.n,
            float(region.sample.mean) if region.n else np.nan,
            float(region.sample.cov) if region.n > 1 else np.nan,
            region.fck or np.nan,
            found.name + ("" if found.applicable else ", outside its range") if found else "–",
            (region.headline and region.headline.strength_class) or "below C8/10" if rated else "–",
        )

    columns = ["Region", "n", "Mean (MPa)", "v", FCK, "Method", "Class"]
    return pd.DataFrame(map(row, regions), columns=columns)


def method_table(region: Region) -> pd.DataFrame:
    """Every method's value, what to know about it, and its record on real structures."""
    rows = [
        (
            found.name,
            found.fck or np.nan,
            record_line(method, region.n),
            " ".join(found.notes if found.applicable else ["Does not apply.", *found.notes]),
        )
        for method, found in region.estimates.items()
    ]
    return pd.DataFrame(rows, columns=["Method", FCK, record_heading(region.n), "Note"])


def bayes_answer(region: Region) -> tuple[str, str]:
    """The result in one sentence, and how sure it is."""
    prior, posterior, cores = region.prior, region.posterior, notation.cores(region.n)
    known = posterior or prior
    if known is None:
        return f"No result from {cores} alone.", " ".join(region.estimates["bayes"].notes)
    alone = fck_after(None, region.strengths)
    if posterior is None:
        sentence = f"The prior alone gives f_ck = {known.fck:.1f} MPa; there are no cores yet."
    elif prior is None:
        sentence = f"f_ck = {known.fck:.1f} MPa from {cores} alone, without a prior."
    else:
        against = "" if alone is None else f", against {alone:.1f} MPa without it"
        sentence = f"f_ck = {known.fck:.1f} MPa from {cores} and the prior{against}."
    low, high = known.interval()
    detail = (
        f"The true 5 % quantile lies between {low:.1f} and {high:.1f} MPa with 90 % probability"
    )
    if required := region.settings.required:
        chance = 100 * known.probability_of_reaching(required)
        share = "under 0.1" if chance < 0.1 else "over 99.9" if chance > 99.9 else f"{chance:.1f}"
        detail += f", and reaches the required {required:.1f} MPa with {share} %"
    return sentence, f"{detail} (our extension)."


def bayes_table(region: Region) -> pd.DataFrame:
    alone = fck_after(None, region.strengths)
    known = {
        f"Prior: {region.prior.description}" if region.prior else "": region.prior,
        "Cores alone": None if alone is None else Prior().update(region.strengths),
        "Prior and cores": region.posterior if region.prior else None,
    }
    rows = [
        (name, d.fck, float(d.quantile(0.5)), "{:.1f} to {:.1f}".format(*d.interval()))
        for name, d in known.items()
        if d is not None
    ]
    interval = "True 5 % quantile, 90 % interval (MPa)"
    return pd.DataFrame(rows, columns=["Knowledge", "f_ck (MPa)", "Median (MPa)", interval])


def core_table(region: Region) -> pd.DataFrame:
    """Every core, with or without a result. Columns that no core has are left out."""
    places = list(region.cores)
    frame = region.frame.reindex(places)

    def remark(place: int) -> str:
        if region.cores[place].tested is None:
            return "No result"
        excluded = f"Excluded: {region.reasons[place]}" if place in region.reasons else ""
        return "; ".join(
            filter(None, [excluded, "Reinforcement" * bool(region.cores[place].rebar)])
        )

    table = pd.DataFrame(
        {
            "From region": [
                core.region if region.pooled else None for core in region.cores.values()
            ],
            "Core": [core.name for core in region.cores.values()],
            "Diameter (mm)": frame["diameter_mm"],
            "Height (mm)": frame["height_mm"],
            "h/d": frame["h_over_d"],
            "Load (kN)": frame["failure_load_kn"],
            "Tested (MPa)": frame["tested_mpa"],
            "Factor": frame["factor"],
            "Cylinder basis (MPa)": frame["strength"],
            "Status": [remark(place) or None for place in places],
        },
        index=places,
    )
    table = table.dropna(axis="columns", how="all").reset_index(drop=True)
    return table.fillna({"Status": ""})


def method_options(region: Region) -> str:
    chosen = region.settings.methods
    parts = [f"confidence {chosen.confidence:g}", f"ALSR slope {chosen.slope:g} per MPa"]
    if chosen.known_cov:
        parts.append(f"for EN 1990 a known V of {chosen.known_cov:g}")
    elif chosen.min_cov:
        parts.append(f"for EN 1990 a least V of {chosen.min_cov:g}")
    return f"Options: {', '.join(parts)}."
