"""The fonts of a report, and the characters that none of them has."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice

import typst

from corewise.printing import notation
from corewise.project import Project, project_file

_NAMED = 5


@cache
def available() -> typst.Fonts:
    """The machine's fonts too, for names in scripts that Typst's own fonts lack."""
    return typst.Fonts()


@lru_cache(maxsize=4)
def warnings(project: Project) -> tuple[str, ...]:
    """A sentence, if the report would print some of the user's text as boxes."""
    used = notation.printable("".join(set(project_file.encode(project).decode())))
    missing = list(islice(_missing(sorted(c for c in used if not c.isascii())), _NAMED + 1))
    if not missing:
        return ()
    named = ", ".join(f'"{c}" (U+{ord(c):04X})' for c in missing[:_NAMED])
    return (
        f"No font on this machine has {named}{' and more' if missing[_NAMED:] else ''}, so the PDF "
        "prints a box for each. Install a font for that script and restart Corewise, or change "
        "the text.",
    )


def _missing(characters: Sequence[str]) -> Iterator[str]:
    if not characters or _can_print(characters):
        return
    if len(characters) == 1:
        yield characters[0]
    else:
        half = len(characters) // 2
        yield from _missing(characters[:half])
        yield from _missing(characters[half:])


def _can_print(characters: Sequence[str]) -> bool:
    """Typst prints a box without a word, except in PDF/A, which forbids that."""
    try:
        typst.compile(
            b"#sys.inputs.text",
            font_paths=available(),
            sys_inputs={"text": " ".join(characters)},
            pdf_standards=["a-2b"],
            timestamp=0,
        )
    except typst.TypstError as error:
        return "could not be displayed" not in error.diagnostic
    return True
