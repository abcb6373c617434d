"""The words that laboratories use. Each .ini file here is a language; README.md has the format."""

from corewise.reading.languages.matching import Wording, wording
from corewise.reading.languages.spelling import plain
from corewise.reading.languages.word_lists import lexicon

__all__ = ["Wording", "lexicon", "plain", "wording"]
