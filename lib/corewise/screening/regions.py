"""Do several regions hold the same concrete?"""

from collections.abc import Iterable

from corewise.screening.distribution import LEVEL
from corewise.strength.sample import Floats, Sample


def welch_p(regions: Iterable[Floats]) -> float | None:
    """Welch's ANOVA over the regions that show a scatter; None unless there are two."""
    from statsmodels.stats.oneway import anova_oneway

    usable = [values for values in regions if len(values) > 1 and not Sample(values).all_equal]
    return float(anova_oneway(usable, use_var="unequal").pvalue) if len(usable) > 1 else None


def verdict(p: float | None) -> str:
    if p is None:
        return "Testing whether regions differ takes two regions with at least two unequal cores."
    test = f"Welch's ANOVA, p {'< 0.001' if p < 0.001 else f'= {p:.3f}'}"
    if p < LEVEL:
        return f"The regions differ in their mean strength ({test})."
    return f"The cores show no difference between the regions' mean strengths ({test})."


def pooling_warning(regions: Iterable[Floats]) -> str | None:
    p = welch_p(regions)
    if p is None or p >= LEVEL:
        return None
    return f"{verdict(p)} A pooled value can overstate the weaker one: assess them apart."
