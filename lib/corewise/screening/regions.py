"""Do several regions hold the same concrete?"""

from collections.abc import Iterable

from corewise import remarks
from corewise.remarks import Remark
from corewise.screening.distribution import LEVEL
from corewise.strength.sample import Floats, Sample

REGIONS_DIFFER = "pooled-regions-differ"


def welch_p(regions: Iterable[Floats]) -> float | None:
    """Return the p-value of Welch's ANOVA on the regions' mean strengths.

    Only regions whose cores scatter take part. With fewer than two of them the result is None.
    """
    from statsmodels.stats.oneway import anova_oneway

    usable = [values for values in regions if len(values) > 1 and not Sample(values).all_equal]
    if len(usable) < 2:
        return None
    return float(anova_oneway(usable, use_var="unequal").pvalue)


def verdict(p: float | None) -> str:
    """Say in a sentence whether the regions differ, given the result of `welch_p`."""
    if p is None:
        return "To test whether regions differ, two regions need at least two unequal cores each."
    printed = "p < 0.001" if p < 0.001 else f"p = {p:.3f}"
    test = f"Welch's ANOVA, {printed}"
    if p < LEVEL:
        return f"The regions differ in their mean strength ({test})."
    return f"The cores show no difference between the regions' mean strengths ({test})."


def pooling_warning(regions: Iterable[Floats]) -> Remark | None:
    """Return a caution against pooling these regions if they differ, and otherwise None."""
    p = welch_p(regions)
    if p is None or p >= LEVEL:
        return None
    return remarks.caution(
        REGIONS_DIFFER,
        f"{verdict(p)} A pooled value can overstate the weaker one: assess them separately.",
    )
