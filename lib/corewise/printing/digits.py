"""How many decimals a comparison needs."""

MOST_DECIMALS = 6


def decimals_apart(value: float, limit: float, least: int) -> int:
    """Return the decimals, `least` or more, at which a value below its limit prints unlike it."""
    for decimals in range(least, MOST_DECIMALS):
        if value >= limit or f"{value:.{decimals}f}" != f"{limit:.{decimals}f}":
            return decimals
    return MOST_DECIMALS
