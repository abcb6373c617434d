"""The full report's tables as a workbook, with numbers unrounded."""

from collections import defaultdict
from collections.abc import Iterator

import pandas as pd

from corewise.findings.data import region_table
from corewise.printing import export
from corewise.project import Project
from corewise.report import chapters, contents
from corewise.sections.blocks import Answer, Block, Cards, Items, Table, Text


def workbook(project: Project) -> bytes:
    """Return a sheet for each kind of table, and one for all sentences. Regions share a sheet."""
    tables = defaultdict(list)
    tables["Summary"].append(region_table(project.regions))
    general = [contents.example_mark(project), *project.notes]
    sentences = [("", sentence) for sentence in general]
    for region in project.regions:
        for block in (Cards([region]), *chapters.chapter(project, region)):
            sentences += [(region.name, sentence) for sentence in _sentences(block)]
            if isinstance(block, Table):
                frame = block.frame.copy()
                frame.insert(0, "Region", region.name)
                tables[block.name].append(frame)

    sheets = {name: pd.concat(frames, ignore_index=True) for name, frames in tables.items()}
    rows = [(name, str(sentence)) for name, sentence in dict.fromkeys(sentences) if sentence]
    sheets["Remarks"] = pd.DataFrame(rows, columns=["Region", "Remark"])
    return export.to_xlsx(sheets)


def _sentences(block: Block) -> Iterator[str]:
    match block:
        case Answer(sentence, detail):
            yield from (sentence, detail)
        case Text(text):
            yield text
        case Items(sentences):
            yield from sentences
        case Table():
            yield block.caption
        case Cards(regions):
            for card in (region.card for region in regions):
                yield from (card.strength, card.check, *card.verdicts, *card.warnings)
                yield card.next_step
