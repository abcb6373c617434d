"""The end of a report: its sources, the program and its input, and the annex on the reading."""

import hashlib
from collections.abc import Iterable

from corewise import remarks
from corewise.project import Project, project_file
from corewise.release import VERSION
from corewise.sections.blocks import Block, Heading, Items, Text

ATTACHMENT = f"project{project_file.SUFFIX}"

_SECOND_HAND = (
    "The standards are applied as published research describes them, not from their own text. The "
    "main source is M. Weber (2019), dissertation, TU Kaiserslautern. Anything marked as "
    "Corewise's is an extension, and not a rule of any code. The engineer who signs remains "
    "responsible for the use of these rules."
)


def blocks(project: Project, chapters: Iterable[Block]) -> list[Block]:
    """Return the last chapter. Its sources are the basis remarks that the `chapters` hold."""
    sentences = [text for block in chapters if isinstance(block, Items) for text in block.sentences]
    return [
        Heading("Basis of this report", level=1),
        Heading("Sources"),
        Text(_SECOND_HAND, "small"),
        # As plain strings, since the typesetting leaves out every basis remark.
        Items([str(remark) for remark in remarks.of_kind(sentences, "basis")]),
        *_program_and_input(project),
        *_annex(project),
    ]


def _program_and_input(project: Project) -> list[Block]:
    program = (
        f"Calculated by Corewise {VERSION}, which carries all digits between the printed steps. "
        f'The project file "{ATTACHMENT}" is attached to the PDF. Opening it in Corewise repeats '
        "every result. Its SHA-256 checksum is"
    )
    checksum = hashlib.sha256(project_file.encode(project)).hexdigest()
    return [Heading("Program and input"), Text(program, "small"), Text(checksum, "code")]


def _annex(project: Project) -> list[Block]:
    sentences = list(project.notes)
    if project.example is not None:
        sentences.insert(0, f"Example data: {project.example}.")
    elif project.source:
        sentences.insert(0, f'Cores from "{project.source}".')
    return [Heading("Annex: how the cores were read"), Items(sentences)] if sentences else []
