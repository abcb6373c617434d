"""All that the user entered, its regions with their results, and the project file."""

from corewise.project.model import Project

__all__ = ["Project"]
