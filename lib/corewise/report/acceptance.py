"""A region's section on acceptance."""

from corewise.sections.acceptance import blocks

section = blocks  # ALIAS
