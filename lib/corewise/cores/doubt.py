"""An open doubt about how a file was read, as a project keeps it."""

from corewise.saved import Saved


class Doubt(Saved):
    """Something in the laboratory's file that the reader could not explain.

    `check` is the id of the check that raised it. `cores` names the cores that it touches: by their
    index in a `CoreTable`, and by their id in a `Project`. If it is empty, the doubt touches all.
    `arguments` says how to give each answer in Python and on the command line.
    """

    check: str
    sentence: str
    cores: tuple[int, ...] = ()
    arguments: str = ""

    @property
    def with_arguments(self) -> str:
        """The sentence, followed by the arguments that settle the doubt."""
        return f"{self.sentence} {self.arguments}".strip()
