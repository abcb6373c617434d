"""Which demonstration is shown and with what concrete, as a page's address holds it."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from typing import Any

import altair as alt

from corewise import errors, remarks
from corewise.demos import concrete
from corewise.demos.catalogue import DEMONSTRATIONS, Demonstration
from corewise.errors import InputError
from corewise.evidence import core_database
from corewise.remarks import Remark
from corewise.strength.rule_sets import DEFAULT_RULES, RULE_SETS

_CHECKS: dict[str, Callable[[object], Any]] = {
    "demo": lambda demo: errors.choice(demo, DEMONSTRATIONS, "demonstration"),
    "shape": concrete.checked_shape,
    "mean": concrete.checked_mean,
    "cov": concrete.checked_cov,
    "rules": lambda rules: errors.choice(rules, RULE_SETS, "rule set"),
    "seed": concrete.checked_seed,
}
# Any page's address may have this key, which the app itself reads.
_OF_THE_APP = "example"
_LONGEST_ECHO = 40


@dataclass(frozen=True)
class SetUp:
    """`demo` is a key of DEMONSTRATIONS. The other fields are arguments of its function."""

    demo: str = "sampling"
    shape: str = concrete.SHAPE
    mean: float = concrete.MEAN
    cov: float = concrete.COV
    rules: str = DEFAULT_RULES
    seed: int = concrete.SEED

    @property
    def demonstration(self) -> Demonstration:
        """The demonstration that is chosen."""
        return DEMONSTRATIONS[self.demo]

    @property
    def arguments(self) -> dict[str, Any]:
        """The fields that have an effect on this demonstration. The wall has its own mean and v."""
        used = {name: getattr(self, name) for name in self.demonstration.options}
        if used.get("shape") == "wall":
            del used["mean"], used["cov"]
        return used

    @property
    def address(self) -> dict[str, str]:
        """The keys and values of a link that shows this set-up again."""
        return {name: str(value).removesuffix(".0") for name, value in asdict(self).items()}

    @property
    def sentence(self) -> str:
        """What the concrete is, for a reader who does not see the page's widgets."""
        if "shape" not in self.arguments:
            return f"The concretes are simulated, with a mean of {self.mean:g} MPa."
        if self.shape == "wall":
            return (
                "The cores are drawn from the 63 of a real wall, and EN 1990 log-normal of all 63 "
                "stands in for the truth. Corewise’s own methods were fitted to data that include "
                f"this wall. Cores: {core_database.CREDIT}."
            )
        return (
            f"The concrete is simulated: {concrete.SHAPES[self.shape].lower()}, with a mean of "
            f"{self.mean:g} MPa and a coefficient of variation of {self.cov:g}."
        )

    def chart(self) -> alt.LayerChart:
        """Calculate the demonstration and return its chart."""
        return self.demonstration.draw(**self.arguments)


def read_address(address: Mapping[str, str]) -> tuple[SetUp, list[Remark]]:
    """Return the set-up of an address, and a remark on each part of it that cannot be used."""
    fields, complaints = {}, []
    for name, text in address.items():
        if name in _CHECKS:
            try:
                fields[name] = _CHECKS[name](_as_number(text[:_LONGEST_ECHO]))
            except InputError as error:
                default = SetUp().address[name]
                sentence = f'The link cannot set "{name}", so it is "{default}". {error}'
                complaints.append(remarks.reading(f"address-{name}", sentence))
        elif name != _OF_THE_APP:
            sentence = (
                f'The link sets "{name[:_LONGEST_ECHO]}", which is not known here. A link can '
                f"set: {', '.join(_CHECKS)}."
            )
            complaints.append(remarks.reading("address-unknown", sentence))
    return SetUp(**fields), complaints


def _as_number(text: str) -> int | float | str:
    """Return the number that `text` is, or else the text."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text
