"""Cores to try Corewise on."""

from corewise.project.examples.catalogue import EXAMPLES, Example

__all__ = ["EXAMPLES", "Example"]
