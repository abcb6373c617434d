"""The cover for a repair or a new member: fully probabilistic, and by partial factor."""

from dataclasses import dataclass, replace

from corewise import remarks
from corewise.carbonation import model
from corewise.carbonation.characteristic import characteristic_depth, depth_steps
from corewise.carbonation.from_inputs import member_of, target_of
from corewise.carbonation.inputs import DesignInputs
from corewise.carbonation.member import Member
from corewise.carbonation.queueing import one_at_a_time
from corewise.carbonation.tables import SOURCE
from corewise.errors import InputError
from corewise.remarks import Remark
from corewise.steps import Step, Steps, worked

COVER_SD = {5: 3.0, 10: 6.0, 15: 9.0}  # by allowance Δc, in mm (Table 13)
# What the partial factors were calibrated for, in mm.
CALIBRATED_ALLOWANCE = 15
CALIBRATED_C_MIN = 10
CALIBRATED_C_NOM = 60

FACTOR_IS_A_PROPOSAL = remarks.basis(
    "cover-factor-is-a-proposal",
    f"The partial factor for the cover is a research proposal by {SOURCE}, not a code's rule. It "
    "is calibrated for a target β of 0.5 and 1.5 only.",
)


@dataclass(frozen=True)
class Cover:
    """A nominal cover in mm, the γ_f that gives it, and the β that it reaches."""

    c_nom: float
    gamma_f: float
    beta: float

    @property
    def has_minimum(self) -> bool:
        """Whether there is a c_min and a factor. There is none if the allowance alone is enough."""
        return self.gamma_f > 0


@dataclass(frozen=True, eq=False)
class CoverDesign:
    """The cover by both methods. `partial_factor` is None for a target without a factor."""

    inputs: DesignInputs
    member: Member
    target_beta: float
    probabilistic: Cover
    partial_factor: Cover | None

    @property
    def notes(self) -> list[Remark]:
        """The cautions on both covers, and the basis of the partial factor."""
        with_cover = replace(self.member, cover=min(self.probabilistic.c_nom, 1000))
        return [*self._partial_factor_cautions(), *with_cover.warnings, FACTOR_IS_A_PROPOSAL]

    @property
    def steps(self) -> Steps:
        """The worked steps to both covers."""
        allowance, needed = self.inputs.allowance, self.probabilistic
        steps = [
            *depth_steps(self.member, self.inputs.years, "t_SL", "Design service life"),
            Step("Delta_c", "", allowance, "mm", "Allowance for deviations"),
            Step("sigma_a", "", self.member.cover_sd, "mm", "Standard deviation of the cover"),
        ]
        if by_factor := self.partial_factor:
            c_min = by_factor.c_nom - allowance
            steps += [
                Step("gamma_f", "", round(by_factor.gamma_f, 2), "", "Partial factor", "Table 24"),
                Step("c_min", "gamma_f*x_k", c_min, "mm", "Minimum cover", "Eqs. 22–31"),
                Step("c_nom", "c_min + Delta_c", by_factor.c_nom, "mm", "Nominal cover"),
                Step("beta", "", by_factor.beta, "", "β of that cover, from the sample", digits=3),
            ]
        label = "Nominal cover at the target β, by root finding on the sample"
        steps.append(Step("c_req", "", needed.c_nom, "mm", label, "Eq. 4"))
        if needed.has_minimum:
            formula, label = "(c_req - Delta_c)/x_k", "Partial factor that would give it"
            steps.append(Step("gamma_req", formula, needed.gamma_f, "", label, digits=3))
        return worked(steps)

    def _partial_factor_cautions(self) -> list[Remark]:
        if self.partial_factor is None:
            return []
        remedy = "Use the probabilistic cover."
        conditions = self._unmet_conditions(self.partial_factor)
        calibration = f"was calibrated only for {', and for '.join(conditions)}"
        if round(self.partial_factor.beta, 2) < self.target_beta:
            why = f" It {calibration}." if conditions else ""
            text = f"The partial factor misses the target here.{why} {remedy}"
            return [remarks.caution("cover-factor-misses-target", text)]
        if conditions:
            text = f"The partial factor {calibration}. {remedy}"
            return [remarks.caution("cover-factor-out-of-range", text)]
        return []

    def _unmet_conditions(self, cover: Cover) -> list[str]:
        """List the conditions of the factor's calibration that this design does not meet."""
        allowance, calibrated_sd = self.inputs.allowance, COVER_SD[CALIBRATED_ALLOWANCE]
        conditions = []
        if allowance != CALIBRATED_ALLOWANCE or self.member.cover_sd != calibrated_sd:
            conditions.append(
                f"an allowance of {CALIBRATED_ALLOWANCE} mm with a standard deviation of "
                f"{calibrated_sd:g} mm"
            )
        if cover.c_nom - allowance < CALIBRATED_C_MIN or cover.c_nom > CALIBRATED_C_NOM:
            conditions.append(
                f"c_min from {CALIBRATED_C_MIN} mm and c_nom up to {CALIBRATED_C_NOM} mm"
            )
        if len(self.member.concrete.mixes) > 1:
            conditions.append("one known mix")
        return conditions


@one_at_a_time
def design_cover(inputs: DesignInputs) -> CoverDesign:
    """Design the cover. Raise InputError for XC1 without a target, and for an unknown rate."""
    target, years, allowance = target_of(inputs), inputs.years, inputs.allowance
    if target is None:
        raise InputError(
            "XC1 has no target β, as steel hardly corrodes in dry air, so carbonation asks for no "
            "cover. Bond and fire still do. Enter a target β to design for one all the same."
        )
    cover_sd = COVER_SD[allowance] if inputs.cover_sd is None else inputs.cover_sd
    # The cover is still to be found. The allowance only stands in for it.
    member = member_of(inputs, cover=allowance, cover_sd=cover_sd)
    x_k = characteristic_depth(member, years)

    def rated(c_nom: float) -> Cover:
        beta = replace(member.forecast, cover=c_nom).beta(years)
        return Cover(c_nom, gamma_f=(c_nom - allowance) / x_k, beta=beta)

    probabilistic = rated(member.required_cover(years, target))
    gamma_f = _calibrated_factor(target)
    by_factor = None if gamma_f is None else rated(gamma_f * x_k + allowance)
    return CoverDesign(inputs, member, target, probabilistic, by_factor)


def _calibrated_factor(target_beta: float) -> float | None:
    """Return γ_f of Table 24, or None for another target than those in it."""
    by_target = {known.target_beta: known.gamma_f for known in model.exposure_classes().values()}
    return by_target.get(target_beta)
