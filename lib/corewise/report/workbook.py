"""The report's tables as a workbook, with numbers unrounded."""

from collections import defaultdict

import pandas as pd

from corewise.printing import export
from corewise.project import Project
from corewise.report import contents
from corewise.sections.blocks import Answer, Items, Table, Text


def workbook(project: Project) -> bytes:
    """A sheet per kind of table, with the regions below one another, and one for all remarks."""
    sheets = defaultdict(list)
    remarks = [("", mark)] if (mark := contents.example_mark(project)) else []
    parts = {None: contents.front(project)} | {
        region.name: contents.chapter(project, region) for region in project.regions
    }
    for name, blocks in parts.items():
        for block in blocks:
            if isinstance(block, Table):
                frame = block.frame.copy()
                if name is not None:
                    frame.insert(0, "Region", name)
                sheets[block.name].append(frame)
            elif isinstance(block, Items):
                remarks += [(name or "", sentence) for sentence in block.sentences if sentence]
            elif isinstance(block, Answer):
                remarks.append((name or "", f"{block.sentence} {block.detail}".strip()))
            elif isinstance(block, Text) and block.text:
                remarks.append((name or "", block.text))
    tables = {sheet: pd.concat(frames, ignore_index=True) for sheet, frames in sheets.items()}
    return export.to_xlsx(tables | {"Remarks": pd.DataFrame(remarks, columns=["Region", "Remark"])})
