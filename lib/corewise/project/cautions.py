"""The cautions on a region's governing result, with those that matter most first."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from corewise import remarks
from corewise.cores import checks
from corewise.cores.core import Core
from corewise.indirect import cautions as survey_cautions
from corewise.printing import notation
from corewise.project.lower_values import WEAKER_SURVEY, LowerValue
from corewise.project.region_strength import RegionStrength
from corewise.remarks import Remark
from corewise.screening.outliers import screen
from corewise.screening.regions import pooling_warning
from corewise.strength.en13791 import TOO_THIN, is_thinner
from corewise.strength.result import Estimate, in_words
from corewise.strength.sample import HIGH_COV, MIN_CORES, too_few

OPEN_DOUBT, HIGH_SCATTER, FLAGGED = "open-doubt", "high-scatter", "flagged-outlier"
# A caution is left out if one of those named beside it says the same, or more.
_SAID_BY = {
    "few-cores": {HIGH_SCATTER, "too-few-cores", "too-few-pairs"},
    "cores-not-random": {WEAKER_SURVEY},
}
# These are written to stand beside their method's name, so here they get it in front.
_NEED_THE_METHOD = ("too-few-cores", "too-many-cores", "confidence-beyond-table", "withdrawn")
# These cores may not count, so their caution gives the result without them.
_QUESTIONABLE_CORES = ("bar-in-core", "wide-core")


def strength_cautions(region: RegionStrength, lower_values: Sequence[LowerValue]) -> list[Remark]:
    """Return all that may change the region's f_ck,is, or the decision that rests on it."""
    doubts = [remarks.caution(OPEN_DOUBT, doubt.sentence) for doubt in region.doubts]
    if region.governing is None:
        return [_no_result(region), *doubts, *_about_single_cores(region)]

    against = [value.caution for value in lower_values]
    # Where the method and a check speak of the same thing, the check names both values.
    of_method = [
        caution
        for caution in _about_method(region.governing.estimate)
        if caution.id not in remarks.ids(against)
    ]
    cautions = [
        *of_method,
        TOO_THIN if is_thinner(region.diameter) else None,
        *doubts,
        *against,
        _about_survey(region),
        _about_pooling(region),
        _about_scatter(region),
        *(region.distribution.warnings if region.distribution else []),
        _about_outliers(region),
        _about_exclusions(region),
        *_about_single_cores(region),
        checks.count_warning(region.n, region.diameter, region.max_aggregate),
    ]
    return _without_repetition(caution for caution in cautions if caution)


def _without_repetition(sentences: Iterable[str]) -> list[Remark]:
    cautions = remarks.of_kind(sentences, "caution")
    present = remarks.ids(cautions)
    return [caution for caution in cautions if _SAID_BY.get(caution.id, set()).isdisjoint(present)]


def _no_result(region: RegionStrength) -> Remark:
    excluded = f" {notation.cores(len(region.reasons))} excluded." if region.reasons else ""
    return remarks.caution(
        "no-result-yet",
        f"No f_ck,is. {too_few(region.n)}{excluded} Drill more, or update a prior with them.",
    )


def _about_method(estimate: Estimate) -> list[Remark]:
    cautions = []
    for caution in remarks.of_kind(estimate.notes, "caution"):
        if caution.id in _NEED_THE_METHOD:
            caution = remarks.caution(caution.id, f"{estimate.name}: {caution}")
        cautions.append(caution)
    return cautions


def _about_survey(region: RegionStrength) -> Remark | None:
    """Return a caution if the cores alone govern a region that was surveyed beyond them."""
    if not region.has_survey or region.governing is not region.from_cores:
        return None
    survey = region.survey
    if survey.m == survey.n:
        return None
    if reason := survey_cautions.why_no_value(survey, MIN_CORES, by_code=False):
        pairing = " Give a core and its reading the same name." if survey.n < MIN_CORES else ""
        return remarks.caution(
            "survey-unusable", f"The survey cannot be used yet. {reason}{pairing}"
        )
    return remarks.caution(
        "cores-not-random",
        "If the survey decided where to drill, the cores are no random sample, which a method for "
        "cores alone assumes. Compare with the result on Indirect tests.",
    )


def _about_pooling(region: RegionStrength) -> str | None:
    if not region.pooled:
        return None
    return pooling_warning(part.to_numpy() for _, part in region.used.groupby("region")["strength"])


def _about_scatter(region: RegionStrength) -> Remark | None:
    if region.n < MIN_CORES or not region.sample.scatters_widely:
        return None
    return remarks.caution(
        HIGH_SCATTER,
        f"The cores scatter widely: v = {region.sample.cov:.3f} is above {HIGH_COV:.2f}. Check "
        "that they are of one concrete, and drill more (Weber 2019).",
    )


def _about_outliers(region: RegionStrength) -> Remark | None:
    chosen = region.settings.outliers
    screening = screen(region.strengths, chosen.test, chosen.alpha, log=chosen.log)
    if not screening.outliers:
        return None
    return remarks.caution(
        FLAGGED,
        f"{screening.verdict} Flagged cores still count: exclude one only for a physical reason.",
    )


def _about_exclusions(region: RegionStrength) -> Remark | None:
    with_all = replace(region, reasons={}).governing if region.reasons else None
    if with_all is None:
        return None
    text = (
        f"{notation.cores(len(region.reasons))} excluded. With all {with_all.sample.n}, "
        f"{with_all.estimate.name} gives {in_words(with_all.estimate.fck)}."
    )
    if region.has_excluded_weak_core:
        text += " The spot of an excluded weak core needs repair, or a check of its own."
    return remarks.caution("cores-excluded", text)


def _about_single_cores(region: RegionStrength) -> list[Remark]:
    counted = [core for index, core in region.cores.items() if index not in region.reasons]
    cautions = []
    for caution, cores in checks.cautions_with_cores(
        counted, region.max_aggregate, region.dry_cubes
    ):
        if caution.id in _QUESTIONABLE_CORES:
            caution = _with_result_without(caution, cores, region)
        cautions.append(caution)
    return cautions


def _with_result_without(caution: Remark, cores: Sequence[Core], region: RegionStrength) -> Remark:
    """Add to a caution what the region would give without the cores that it names."""
    ids = {core.id for core in cores}
    positions = [
        row for row, index in enumerate(region.used.index) if region.cores[index].id in ids
    ]
    fck = region.fck_without(positions)
    if fck is None:
        return caution
    which = "that core" if len(cores) == 1 else "those cores"
    return remarks.caution(caution.id, f"{caution} Without {which}, the result is {fck:.1f} MPa.")
