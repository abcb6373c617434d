"""A region's assessment values in sentences, under the one verdict on its f_ck,is."""

from corewise import remarks
from corewise.project.region import Region
from corewise.remarks import Remark


def answer(region: Region) -> str:
    """Say what to put into the check, or why it must not be used."""
    return region.assessment.sentence(region.card.objection)


def detail(region: Region) -> str:
    """Say where the value comes from, and how it compares with the records and the requirement."""
    assessment, card = region.assessment, region.card
    if region.governing is None or assessment.fca is None:
        return ""
    origin = f"From f_ck,is = {assessment.fck:.1f} MPa by {region.governing.estimate.name}"
    origin += f", but {card.qualified}." if card.qualified else "."
    sentences = [origin, assessment.meaning, assessment.share_of_target, *card.verdicts]
    return " ".join(filter(None, sentences))


def cautions(region: Region) -> list[Remark]:
    """Return the cautions on f_ck,is and on the assessment values of all materials."""
    return remarks.of_kind([*region.warnings, *region.assessment.notes], "caution")
