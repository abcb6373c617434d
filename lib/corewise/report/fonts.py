"""The fonts of a report, and the characters that none of them has."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice

import typst

from corewise import remarks
from corewise.printing import notation
from corewise.project import Project, project_file

# The caution names at most this many characters.
_MOST_NAMED = 5


@cache
def available() -> typst.Fonts:
    """Return Typst's own fonts and the machine's, which may have further scripts."""
    return typst.Fonts()


@lru_cache(maxsize=4)
def warnings(project: Project) -> tuple[str, ...]:
    """Return a caution if the report would print some of the user's text as boxes."""
    used = notation.printable("".join(set(project_file.encode(project).decode())))
    unusual = sorted(character for character in used if not character.isascii())
    missing = list(islice(_missing(unusual), _MOST_NAMED + 1))
    if not missing:
        return ()
    named = ", ".join(f'"{each}" (U+{ord(each):04X})' for each in missing[:_MOST_NAMED])
    if len(missing) > _MOST_NAMED:
        named += " and more"
    sentence = (
        f"No font on this machine has {named}, so the PDF prints a box for each. Install a font "
        "for that script and restart Corewise, or change the text."
    )
    return (remarks.caution("missing-font", sentence),)


def _missing(characters: Sequence[str]) -> Iterator[str]:
    """Yield the characters that no font has. Each trial is slow, so they are found by halving."""
    if not characters or _can_print(characters):
        return
    if len(characters) == 1:
        yield characters[0]
    else:
        half = len(characters) // 2
        yield from _missing(characters[:half])
        yield from _missing(characters[half:])


def _can_print(characters: Sequence[str]) -> bool:
    """Say whether the fonts have all these characters.

    Typst prints a box for a missing one without a word, except in PDF/A, which forbids that.
    """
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
