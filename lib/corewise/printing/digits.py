"""How many decimals a comparison needs."""

MOST_DECIMALS = 6


def decimals_apart(value: float, limit: float, least: int) -> int:
    """Enough that a value which misses its limit does not print the same as the limit."""
    for decimals in range(least, MOST_DECIMALS):
        if value >= limit or f"{value:.{decimals}f}" != f"{limit:.{decimals}f}":
            return decimals
    return MOST_DECIMALS
