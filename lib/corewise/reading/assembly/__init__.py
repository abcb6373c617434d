"""The sixth stage: entries to a draft with regions, and after the doubts the draft to cores."""

from corewise.reading.assembly.building import assemble, build_cores
from corewise.reading.assembly.draft import Draft, make_draft

__all__ = ["Draft", "assemble", "build_cores", "make_draft"]
