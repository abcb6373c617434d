"""Evidence against the governing result: other readings of the same data that give less.

Each check rates the region in one other way, and names the value that this gives. Together they
keep one promise. Worse evidence (a weaker weakest core, a thinner core, one more weak location)
never raises the result noticeably without a caution that names the lower value.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from corewise import remarks
from corewise.indirect import methods as indirect
from corewise.indirect.cautions import why_no_value
from corewise.indirect.locations import weakest_uncored
from corewise.indirect.survey import TESTS, Survey, survey_of
from corewise.printing import notation
from corewise.project.region_strength import RegionStrength
from corewise.remarks import Remark
from corewise.strength.a20 import is_near_the_jump
from corewise.strength.en13791 import SMALL_DIAMETER, SMALL_RANGE, is_thinner
from corewise.strength.governing import GoverningResult
from corewise.strength.result import NOTICEABLE, in_words
from corewise.strength.sample import MIN_CORES, Floats, Sample

WEAKER_SURVEY = "survey-is-weaker"
# A survey speaks against the result if it gives less than this share of it.
_SURVEY_SHARE = 0.85
# From this range of the strengths, the rule for a small region is close to its limit.
_NEAR_SMALL_RANGE = 0.12
# How many strengths are tried for the weakest core, up to that of the second weakest.
_TRIALS = 8
_LOCATIONS_NAMED = 3
_TAKE_THE_LOWER = "If it matters, take the lower."


@dataclass(frozen=True)
class LowerValue:
    """Another value in MPa for the same region (0 for no strength), and the caution on it."""

    fck: float
    caution: Remark


def lower_values(region: RegionStrength) -> list[LowerValue]:
    """Return all that speaks for a lower strength than the governing one."""
    governing, fck = region.governing, region.fck
    if governing is None or fck is None:
        return []
    values = [value for check in _CHECKS if (value := check(region, governing, fck))]
    # The jump of the rule is the usual way in which a weaker core raises the result.
    if not any(value.caution.id == "rule-jumps" for value in values):
        values += filter(None, [_weaker_core_raises(region, governing, fck)])
    return values


def _lower(id: str, fck: float, text: str) -> LowerValue:
    return LowerValue(max(float(fck), 0.0), remarks.caution(id, text))


def _is_noticeably_less(other: float, fck: float) -> bool:
    return fck > (1 + NOTICEABLE) * other


def _weaker_survey(
    region: RegionStrength, governing: GoverningResult, fck: float
) -> LowerValue | None:
    """Rate the region by the learned method with its survey, within that method's range or not."""
    if not region.has_survey or governing.estimate.method == indirect.LEARNED:
        return None
    rated = list(_rated_surveys(region))
    if not rated:
        return None
    other, survey = min(rated, key=lambda pair: pair[0])
    if other >= _SURVEY_SHARE * fck:
        return None
    weakest = weakest_uncored(region.locations, survey)["name"][:_LOCATIONS_NAMED]
    names = notation.listed([f'"{name}"' for name in weakest])
    return _lower(
        WEAKER_SURVEY,
        other,
        f"The survey points to weaker concrete: with the {survey.name}, Corewise's learned method "
        f"gives {in_words(other)}. Drill at the weakest locations: {names}.",
    )


def _rated_surveys(region: RegionStrength) -> Iterator[tuple[float, Survey]]:
    """Yield the learned method's value for each test that was also read away from the cores."""
    for test in TESTS:
        survey = region.survey_by(test)
        if survey.m > survey.n >= MIN_CORES and survey.varies:
            yield float(indirect.METHODS[indirect.LEARNED].rule(survey).fck), survey


def _thin_core(region: RegionStrength, governing: GoverningResult, fck: float) -> LowerValue | None:
    """Rate the same strengths as if no core were thin, which can bring in a stricter rule."""
    if governing.chosen or not is_thinner(region.diameter, SMALL_DIAMETER):
        return None
    as_thick = replace(governing, options={**governing.options, "diameter": None}).estimate
    if not _is_noticeably_less(as_thick.fck or 0, fck):
        return None
    return _lower(
        "thin-core-raises",
        as_thick.fck or 0,
        f"A core under {SMALL_DIAMETER:g} mm brings in {governing.estimate.name}, which gives "
        f"{fck:.1f} MPa. With thicker cores of the same strengths, {as_thick.name} would give "
        f"{in_words(as_thick.fck)}. {_TAKE_THE_LOWER}",
    )


def _small_region(
    region: RegionStrength, governing: GoverningResult, fck: float
) -> LowerValue | None:
    """Rate the cores without the rule for a small region, if they are close to its limit."""
    spread = region.sample.relative_range
    if governing.estimate.method != "en13791-small" or spread <= _NEAR_SMALL_RANGE:
        return None
    options = {**governing.options, "small": False}
    without = GoverningResult(region.sample, None, options).estimate
    if not _is_noticeably_less(without.fck or 0, fck):
        return None
    return _lower(
        "small-region-near-limit",
        without.fck or 0,
        f"The cores' range is {100 * spread:.0f} % of their mean, and the rule for a small region "
        f"ends at {100 * SMALL_RANGE:g} %. Without it, {without.name} gives "
        f"{in_words(without.fck)}. {_TAKE_THE_LOWER}",
    )


def _rule_jumps(
    region: RegionStrength, governing: GoverningResult, fck: float
) -> LowerValue | None:
    """Rate the cores by the rules on both sides of v = 0.20, if one core could decide the side."""
    sample, choice = region.sample, governing.choice
    if governing.chosen or choice.by_scatter is None:
        return None
    below, above = (rule(sample).fck for rule in choice.by_scatter)
    with_average_core = Sample(np.append(sample.ordered[1:], sample.mean))
    tipped_by_weakest = sample.scatters_widely and not with_average_core.scatters_widely
    if is_near_the_jump(sample):
        cause = f"v = {sample.cov:.3f} is close to 0.20"
    elif tipped_by_weakest and above > below:
        cause = f"One weak core takes v = {sample.cov:.3f} over 0.20"
    else:
        return None
    return _lower(
        "rule-jumps",
        min(below, above),
        f"{cause}, where the rule jumps: these cores give {in_words(below)} by the rule for v up "
        f"to 0.20, and {in_words(above)} by the log-normal one for more. {_TAKE_THE_LOWER}",
    )


def _weaker_core_raises(
    region: RegionStrength, governing: GoverningResult, fck: float
) -> LowerValue | None:
    """Rate the region with a stronger weakest core, which a sound method never rates lower."""
    if region.n < 2:
        return None
    weakest, second = region.sample.ordered[:2]
    trials = np.linspace(weakest, second, _TRIALS + 1)[1:]
    results = _with_weakest_core(region, governing, trials)
    other, trial = results.min(), trials[results.argmin()]
    if not _is_noticeably_less(other, fck):
        return None
    return _lower(
        "weaker-core-raises",
        other,
        f"By this method the weakest core raises the result: with {trial:.1f} MPa in place of its "
        f"{weakest:.1f} MPa, the result would be {in_words(other)}. {_TAKE_THE_LOWER}",
    )


def _with_weakest_core(
    region: RegionStrength, governing: GoverningResult, trials: Floats
) -> Floats:
    """Return the governing method's result for each trial strength of the weakest core."""
    if governing.given is None:
        return governing.rate(Sample(_replacing_lowest(region.strengths, trials)))
    survey = region.survey
    if survey.cores.lowest > region.sample.lowest:
        # The weakest core has no reading. It can only cap the result, and never raises it.
        return np.full(trials.size, np.inf)
    at_cores = np.tile(survey.at_cores, (trials.size, 1))
    tried = replace(
        survey, strengths=_replacing_lowest(survey.strengths, trials), at_cores=at_cores
    )
    return np.maximum(indirect.METHODS[governing.given.method].rule(tried).fck, 0)


def _replacing_lowest(strengths: Floats, trials: Floats) -> Floats:
    """Return a row of strengths per trial, with the trial in place of the lowest."""
    rows = np.tile(strengths, (trials.size, 1))
    rows[:, strengths.argmin()] = trials
    return rows


def _weak_location_raises(
    region: RegionStrength, governing: GoverningResult, fck: float
) -> LowerValue | None:
    """Rate the region without its weakest surveyed location, if a method with a survey governs."""
    if governing.given is None:
        return None
    weakest = weakest_uncored(region.locations, region.survey)
    if weakest.empty:
        return None
    others = survey_of(region.locations.drop(weakest.index[0]), region.settings.indirect.test)
    other = _by_survey_method(
        governing.given.method, replace(others, unpaired=region.survey.unpaired)
    )
    if not _is_noticeably_less(other, fck):
        return None
    return _lower(
        "weak-location-raises",
        other,
        f'The weak location "{weakest["name"].iloc[0]}" raises the result: without it, the method '
        f"gives {in_words(other)}. {_TAKE_THE_LOWER}",
    )


def _by_survey_method(method_id: str, survey: Survey) -> float:
    """Return a method's value for a survey, or 0 if it has none."""
    method = indirect.METHODS[method_id]
    if why_no_value(survey, MIN_CORES, method.by_code):
        return 0.0
    return float(method.rule(survey).fck)


_CHECKS: tuple[Callable[[RegionStrength, GoverningResult, float], LowerValue | None], ...] = (
    _weaker_survey,
    _thin_core,
    _small_region,
    _rule_jumps,
    _weak_location_raises,
)
