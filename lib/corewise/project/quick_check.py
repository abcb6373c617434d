"""The quick check in Python: a few strengths in, the card out."""

from collections.abc import Iterable

from corewise import errors
from corewise.cores.core import MAX_CORES, MAX_STRENGTH, MIN_STRENGTH, Core
from corewise.errors import InputError
from corewise.project.card import Card
from corewise.project.model import Project
from corewise.strength.inputs import PriorInputs
from corewise.strength.options import check_options
from corewise.strength.rule_sets import DEFAULT_RULES, rule_set
from corewise.strength.sample import checked


@errors.refuse_unknown_options
def assess(
    values: Iterable[float],
    rules: str = DEFAULT_RULES,
    prior: str | None = None,
    *,
    quality: str = "B",
    required: float | None = None,
    diameter: float | None = None,
) -> Card:
    """Return the governing result for one region's cores, as the app's card shows it.

    Args:
        values: The cores' strengths in MPa, on the cylinder basis. Multiply cube strengths by 0.82.
        rules: The rule set, "germany" or "europe".
        prior: The documented class, such as "C25/30", "B25" or "B300". The cores are held against
            it; it does not change f_ck,is.
        quality: The site's quality for a class from before 1972, "A" (best) to "C".
        required: The f_ck,is in MPa that the structure needs.
        diameter: The smallest core's diameter in mm.

    Returns:
        A card with `fck` (f_ck,is) and `fca` (the value for the check) in MPa, the id of the
        `method`, and the cautions in `warnings`. Print it to see all of it in words.

    Example:
        >>> card = assess([23.3, 26.2, 20.3, 28.9, 24.7], rules="germany", prior="B25")
        >>> round(card.fck, 1), card.method, round(card.fca, 1), card.borne_out
        (18.5, 'a20', 12.3, 'yes')
    """
    rule_set(rules)
    check_options({"diameter": diameter})
    if required is not None:
        errors.number(required, "The required strength", MIN_STRENGTH, MAX_STRENGTH, "MPa")
    if not isinstance(prior, str | None):
        raise InputError('Give the prior as the name of the documented class, such as "B25".')
    records = PriorInputs() if prior is None else PriorInputs.of_class(prior, quality)

    project = Project(cores=_cores_of(values, diameter), rules=rules)
    project = project.for_all_regions(lambda _: {"prior": records, "required": required})
    return project.region().card


def _cores_of(values: Iterable[float], diameter: float | None) -> tuple[Core, ...]:
    strengths = checked(values).values.tolist()
    if len(strengths) > MAX_CORES:
        raise InputError(f"There are {len(strengths):,} strengths. Give at most {MAX_CORES:,}.")
    cores = []
    for number, strength in enumerate(strengths, 1):
        errors.number(strength, f"Strength no. {number}", MIN_STRENGTH, MAX_STRENGTH, "MPa")
        cores.append(Core(name=str(number), tested=strength, basis="cylinder", diameter=diameter))
    return tuple(cores)
