"""The cautions and notes on a plan for further cores."""

import numpy as np

from corewise import remarks
from corewise.cores import checks
from corewise.cores.core import MAX_STRENGTH, MIN_STRENGTH
from corewise.evidence.planner import calibration, simulation
from corewise.evidence.planner.forecast import Forecast
from corewise.evidence.record import study
from corewise.findings.planner import Advice
from corewise.remarks import Remark
from corewise.strength import classes, learned
from corewise.strength.bayes import contradiction
from corewise.strength.mixture import Mixture
from corewise.strength.sample import ALL_EQUAL, Sample

# Above this share of simulated cores at the limits of concrete, the belief is too vague to trust.
_VAGUE = 0.01


def cautions(advice: Advice) -> list[Remark]:
    """Return what may make the plan wrong, with one caution for each id."""
    everything = [
        *_about_result(advice),
        *_about_prior(advice.forecast),
        *_about_cores(advice.forecast),
        *_about_plan(advice),
        *_about_simulation(advice.forecast),
    ]
    by_id: dict[str, Remark] = {}
    for caution in remarks.of_kind(everything, "caution"):
        by_id.setdefault(caution.id or caution, caution)
    if "prior-conflict" in by_id:
        by_id.pop("prior-gave-way", None)
    return list(by_id.values())


def notes(advice: Advice) -> list[str]:
    """Return what the plan assumes, and how far such plans have held on real structures."""
    sentences = []
    if advice.region.settings.required is None:
        stand_in = classes.reached(advice.required)
        sentences.append(f"No required strength is entered, so the f_ck of {stand_in} stands in.")
    if advice.region.has_survey:
        sentences.append("The plan is for cores alone, without the survey.")
    if 0 < len(advice.rows) < simulation.MAX_EXTRA:
        sentences.append("Numbers of cores at which the method does not apply are left out.")
    sentences.append(
        "Fix the number before you drill. Drilling on until the result suits makes it too high."
    )
    return [*sentences, _track_record(), _basis(advice.forecast)]


def _about_result(advice: Advice) -> list[str]:
    """Return the governing result's cautions where the answer rests on it, or else the method's."""
    if advice.is_reached or advice.is_doubted or (advice.needed == 0 and advice.now_governs):
        return list(advice.region.strength_cautions)
    return list(advice.forecast.now.notes) if advice.forecast.now else []


def _about_prior(forecast: Forecast) -> list[str]:
    if forecast.prior is None or not isinstance(forecast.belief, Mixture):
        return []
    sentence = contradiction(forecast.prior, Sample(forecast.cores))
    remedy = "So the further cores are simulated from the robust update."
    return [remarks.caution("prior-gave-way", f"{sentence} {remedy}")]


def _about_cores(forecast: Forecast) -> list[str]:
    cores = Sample(forecast.cores)
    sentences: list[str] = [ALL_EQUAL] if cores.n > 1 and cores.all_equal else []
    uses_database = forecast.prior is None or isinstance(forecast.belief, Mixture)
    if cores.n and (uses_database or forecast.method == study.LEARNED):
        for reason in learned.shipped().outside(cores):
            sentence = f"{reason} The plan extrapolates its scatter."
            sentences.append(remarks.caution("outside-database", sentence))
    return sentences


def _about_plan(advice: Advice) -> list[str]:
    sentences: list[str] = []
    if advice.needed is not None and advice.true_chance < 0.5:
        sentence = (
            "The concrete itself is probably weaker than required. A pass then comes from the "
            "method, which is lenient at this number of cores."
        )
        sentences.append(remarks.caution("lenient-pass", sentence))
    if advice.needed is not None and advice.forecast.cores.size:
        region, total = advice.region, advice.forecast.cores.size + advice.needed
        too_few = checks.count_warning(total, region.diameter, region.max_aggregate)
        if too_few and too_few.id == "too-few-thin-cores":
            sentences.append(remarks.caution(too_few.id, f"This plan has too few cores. {too_few}"))
    return sentences


def _about_simulation(forecast: Forecast) -> list[str]:
    further = forecast.further
    held = np.mean((further < 1.001 * MIN_STRENGTH) | (further > 0.999 * MAX_STRENGTH))
    if held <= _VAGUE:
        return []
    sentence = (
        f"{100 * held:.0f} % of the simulated cores fell outside {MIN_STRENGTH:g} to "
        f"{MAX_STRENGTH:g} MPa and were held at those limits. Take the plan as rough."
    )
    return [remarks.caution("held-at-limits", sentence)]


def _track_record() -> str:
    observed, starts = 100 * calibration.by_level()["observed"], calibration.STARTS
    return (
        f"On real structures, outcomes with a chance of 80 % happened in {observed[0.8]:.0f} % of "
        f"the cases, and those with 95 % in {observed[0.95]:.0f} % (rule set Germany, {starts[0]} "
        f"to {starts[-1]} cores so far, no class)."
    )


def _basis(forecast: Forecast) -> Remark:
    sentence = (
        "The core planner is Corewise's extension. Each run draws a log-normal concrete that fits "
        "what is known so far, takes the further cores from it, and applies the method to old and "
        "new cores together."
    )
    if forecast.prior is None:
        sentence += (
            " Without a prior it uses the scatter of real structures, so its chances differ from "
            "those of the Bayesian update."
        )
    return remarks.basis("planner-source", sentence)
