"""How β, probabilities and years are written in sentences and tables."""

import math

from corewise.carbonation.forecast import HIGHEST_SHOWN_BETA, HORIZON


def beta_text(beta: float) -> str:
    """Write β to two decimals, or as "> 5" where the sample no longer resolves it."""
    if beta > HIGHEST_SHOWN_BETA:
        return f"> {HIGHEST_SHOWN_BETA}"
    if beta < -HIGHEST_SHOWN_BETA:
        return f"< −{HIGHEST_SHOWN_BETA}"
    return f"{beta:z.2f}".replace("-", "−")


def share_text(probability: float) -> str:
    """Write a probability in %, to two digits at most."""
    percent = 100 * probability
    if percent < 0.1:
        return "under 0.1 %"
    if percent > 99:
        return "over 99 %"
    return f"{percent:.1f} %" if percent < 9.95 else f"{percent:.0f} %"


def years_text(years: float) -> str:
    """Write "1 year" or "30 years"."""
    return "1 year" if years == 1 else f"{years:g} years"


def life_text(life: float) -> str:
    """Write a service life in whole years. It may be 0 or infinite."""
    if life == math.inf:
        return f"over {HORIZON} years"
    return "under 1 year" if life < 1 else years_text(round(life))
