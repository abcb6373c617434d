"""Reading a report back."""

import io
import unicodedata

import pypdf

from corewise.report import document


def read(pdf):
    """The PDF's reader, and the text of each sheet on one line."""
    reader = pypdf.PdfReader(io.BytesIO(pdf))
    return reader, [" ".join(page.extract_text().split()) for page in reader.pages]


def sheets_of(project, short=False):
    return read(document.compose(project, short=short).pdf())[1]


def squeezed(text):
    """Without spaces and underscores, so that a sentence equals its typeset form."""
    return "".join(unicodedata.normalize("NFKC", text).split()).replace("_", "")


def times_printed(sentence, *sheets):
    return squeezed(" ".join(sheets)).count(squeezed(sentence))
