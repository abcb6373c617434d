"""The remaining service life of an existing structure, in sentences and tables."""

import math

import pandas as pd

from corewise.carbonation.existing import OWN_UPDATE, RemainingLife
from corewise.carbonation.forecast import HORIZON
from corewise.carbonation.readings import Readings
from corewise.carbonation.wording import beta_text, life_text, share_text
from corewise.findings.carbonation import conditions

MEANING = "The life ends at depassivation: the steel can then corrode, but nothing has failed."
READINGS_FORMATS = {"Mean (mm)": ".1f", "Standard deviation (mm)": ".1f"}


def answer(result: RemainingLife) -> str:
    """Say how much service life remains, and by which forecast."""
    if result.governing is None:
        sentence = "No service life is given, because the depths do not fit the model."
    else:
        sentence = f"{_forecast_used(result)}, {_life_clause(result)}."
    return f"Example: {sentence}" if result.inputs.example else sentence


def detail(result: RemainingLife) -> str:
    """Say what the answer means, and what it rests on."""
    if result.governing is None:
        return "The charts and the table show the model alone, which the depths contradict."
    if result.governing == OWN_UPDATE and result.surveys:
        return f"{MEANING} {OWN_UPDATE} rests on assumed scatter."
    return MEANING


def table(result: RemainingLife) -> pd.DataFrame:
    """Tabulate the service life and β by each forecast."""
    rows = []
    for name, outcome in result.outcomes.items():
        row = {"Forecast": name}
        if outcome.service_life is not None:
            row["Service life"] = life_text(outcome.service_life)
            row["Remaining"] = _remaining_text(outcome.service_life, result.age)
        row["β now"] = beta_text(outcome.beta_now)
        row["Steel reached now"] = share_text(outcome.probability_now)
        row[f"β at {result.later:g} years"] = beta_text(outcome.beta_later)
        rows.append(row)
    return pd.DataFrame(rows)


def table_caption(result: RemainingLife) -> str:
    """Describe the member that the forecasts are for."""
    caption = conditions.description(result.inputs, result.member)
    if result.inputs.cover is None:
        caption += " No nominal cover is given, so the mean of the measured covers stands for it."
    return caption


def front_caption(result: RemainingLife) -> str:
    """Explain the marks in the chart of front and cover."""
    diamonds = []
    if len(result.curves.summaries):
        diamonds.append("measured mean ± standard deviation")
    if len(result.curves.readings):
        diamonds.append("single readings")
    bands = "Medians and 5 to 95 % bands."
    return f"{bands} Diamonds: {', and '.join(diamonds)}." if diamonds else bands


def readings_table(result: RemainingLife) -> pd.DataFrame:
    """Tabulate the statistics of the measured depths and covers."""

    def row(measured: str, age: float, readings: Readings) -> tuple[object, ...]:
        sd = math.nan if readings.n == 1 else readings.sd
        return measured, age, readings.n, readings.mean, sd

    rows = [row("Carbonation depth", survey.age, survey.depths) for survey in result.surveys]
    if result.covers:
        rows.append(row("Cover", result.age, result.covers))
    columns = ["Measured", "Age (years)", "Readings", "Mean (mm)", "Standard deviation (mm)"]
    return pd.DataFrame(rows, columns=columns)


def listed_readings(result: RemainingLife) -> list[str]:
    """List the single readings, a sentence for each kind."""
    inputs = result.inputs
    readings = {
        "Depths": inputs.depths,
        "Earlier depths": inputs.earlier.depths,
        "Covers": inputs.covers,
    }
    return [
        f"{kind}: {', '.join(f'{value:g}' for value in values)} mm."
        for kind, values in readings.items()
        if values
    ]


def _forecast_used(result: RemainingLife) -> str:
    if not result.surveys:
        return "With no depth measured, and so only as a rough guide"
    if result.governing == OWN_UPDATE:
        return f"By {OWN_UPDATE}"
    if result.covers:
        return "By von Greve-Dierfeld's update, which ignores your covers"
    return "By von Greve-Dierfeld's update"


def _life_clause(result: RemainingLife) -> str:
    assert result.governing is not None
    life, age = result.service_life, result.age
    share = share_text(result.outcomes[result.governing].probability_now)
    reached = f"the front is expected at {share} of the steel"
    if life is None:
        return f"{reached}; XC1 has no target, as steel hardly corrodes in dry air"

    target = f"the target of {result.target_beta:g}"
    if life == math.inf:
        return (
            f"more than {HORIZON - age:.0f} years of service life remain: β stays above {target} "
            f"up to an age of {HORIZON} years"
        )
    if life <= age:
        when = "in the first year" if life < 1 else f"at an age of about {life_text(life)}"
        return f"no service life remains: β fell below {target} {when}. Today {reached}"
    if life - age < 1.5:
        remaining = "about a year of service life or less remains"
    else:
        remaining = f"about {life_text(life - age)} of service life remain"
    return f"{remaining}: β falls to {target} at an age of {life_text(life)}"


def _remaining_text(life: float, age: float) -> str:
    if life == math.inf:
        return f"over {HORIZON - age:.0f} years"
    return "none" if life <= age else life_text(life - age)
