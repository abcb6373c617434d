"""What an engineer should know about the route that was chosen to the partial factors."""

from corewise import remarks
from corewise.remarks import Remark
from corewise.safety import factors
from corewise.safety.routes import SPECIMEN_TO_STRUCTURE, Value
from corewise.safety.scatter import Scatter
from corewise.safety.target import BETA_NEW

NEW_CONCRETE = factors.MATERIALS["concrete"]

CONDITIONS = remarks.caution(
    "fib-conditions",
    "The methods of fib Bulletin 80 hold only for a structure without damage, and a target below "
    "that for new structures needs the consent of the building authority.",
)
NO_RELIEF_WITH_FIB = remarks.basis(
    "no-relief-with-fib",
    f"The fib partial factors are used without the {SPECIMEN_TO_STRUCTURE} for cores. That is "
    "Corewise's choice, and on the safe side.",
)
OWN_FACTOR = remarks.caution(
    "own-factor",
    f"Your factor is taken as it is, without the {SPECIMEN_TO_STRUCTURE} for cores: a modified "
    "factor, such as one from the DBV guide, already contains it. The target β does not enter.",
)


def about_target(beta: float) -> Remark | None:
    """Return a caution if the factors for new structures are used with another target."""
    advice = "choose one of the two methods that follow it"
    if beta > BETA_NEW:
        return remarks.caution(
            "target-above-code",
            f"The factors for new structures are set for β = {BETA_NEW}, and fall short of your "
            f"target of {beta:.2f}. On Assessment values, {advice}.",
        )
    if beta < BETA_NEW:
        return remarks.caution(
            "target-below-code",
            f"The factors for new structures stay at β = {BETA_NEW}. To use your target of "
            f"{beta:.2f}, {advice}.",
        )
    return None


def about_scatter(scatter: Scatter | None, by_dvm: Value | None) -> Remark | None:
    """Return a caution if the concrete scatters more than the factor for new structures allows."""
    if scatter is None or by_dvm is None or round(scatter.used, 2) <= NEW_CONCRETE.cov_new:
        return None
    other = "no value" if by_dvm.strength is None else f"f_cd = {by_dvm.strength:.1f} MPa"
    return remarks.caution(
        "scatter-above-code",
        f"This γ_c allows for V = {NEW_CONCRETE.cov_new}, and the concrete has {scatter.used:.2f}. "
        f"Compare with the design value method, which follows V and gives {other}.",
    )
