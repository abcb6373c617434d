"""Which sections a report has, its first sheet, and its last."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from corewise.findings import summary
from corewise.findings.data import ABOUT_CLASS, REGION_FORMATS, core_count, region_table, rule_set
from corewise.indirect.methods import METHODS as WITH_SURVEY
from corewise.printing import notation
from corewise.project import Project, project_file
from corewise.project.region import Region
from corewise.release import VERSION
from corewise.report import acceptance, indirect, strength, structure
from corewise.sections.blocks import Block, Heading, Items, Table, Text, Working
from corewise.strength.en13791 import SMALL_REGION
from corewise.strength.rule_sets import RULE_SETS

ATTACHMENT = f"project{project_file.SUFFIX}"


@dataclass(frozen=True)
class Section:
    """`wanted` says whether a region has anything for it; `ours` lists its own extensions."""

    title: str
    write: Callable[[Region], Iterator[Block]]
    wanted: Callable[[Region], object]
    sources: tuple[str, ...] = ()
    ours: tuple[str, ...] = ()


_BULLETIN = "fib Bulletin 80, partial factors for existing concrete structures"
_DERECHENNIK = "Derechennik and Tur, on order statistics and the average level of reliability"
SECTIONS = {
    "distribution": Section("Distribution", strength.shape, lambda r: r.distribution),
    "outliers": Section(
        "Outliers",
        strength.outliers,
        lambda r: r.distribution,
        ours=("The false-alarm rates of the outlier tests, and the BS 6089 test on logarithms.",),
    ),
    "methods": Section(
        "Other methods",
        strength.other_methods,
        lambda r: r.governing,
        (_DERECHENNIK,),
        (
            "The learned method, and the track record of all methods on Weber's cores.",
            "The order-statistics weights at confidences other than 0.50 and 0.75; ALSR uses them.",
        ),
    ),
    "prior": Section(
        "Prior knowledge",
        strength.prior,
        lambda r: r.prior,
        ours=(
            "In the Bayesian update: widening the priors of old classes, the use of conformity "
            "tests, the check for conflict, and the interval of the true quantile.",
        ),
    ),
    "indirect": Section(
        "Indirect tests",
        indirect.section,
        lambda r: r.has_survey,
        (
            "EN 13791:2019, 8.2, as the ReCreate project (TU Eindhoven) and the CSC project (TU "
            "Darmstadt) describe it",
        ),
        (
            "The learned method with a survey, and the record of the methods with a survey.",
            "In EN 13791's method with a survey: counting the cored locations among the surveyed, "
            "and the cap at the weakest core or estimate plus a margin.",
        ),
    ),
    "assessment": Section(
        "Assessment values",
        structure.assessment_values,
        lambda r: r.settings.assessment,
        (_BULLETIN, "EN 1992-1-1 and fib Model Code 2010, for tensile strength and modulus"),
        ("Leaving out the 0.85 between specimen and structure with the fib partial factors.",),
    ),
    "reliability": Section(
        "Reliability",
        structure.column,
        lambda r: r.settings.reliability,
        (_BULLETIN, _DERECHENNIK),
        ("The column with the region's Bayesian distribution as its concrete.",),
    ),
    "carbonation": Section(
        "Carbonation",
        structure.carbonation,
        lambda r: (c := r.settings.carbonation) and (c.existing or c.design),
        ("S. von Greve-Dierfeld (2015), dissertation, TU München",),
        ('Carbonation: "our update" with its assumed scatter, and the prior for unknown mixes.',),
    ),
    "acceptance": Section(
        "Acceptance",
        acceptance.section,
        lambda r: r.settings.acceptance,
        ("ACI 318 with ASTM C42, and IS 456 with IS 516, as others quote them",),
    ),
}


def sections(project: Project, region: Region) -> list[Section]:
    """Those that the region has and the user has not left out. What governs always stays."""
    chosen = region.settings.methods.headline
    governing = "prior" if chosen == "bayes" else "indirect" if chosen in WITH_SURVEY else None
    return [
        section
        for name, section in SECTIONS.items()
        if section.wanted(region) and (name == governing or name not in project.report.left_out)
    ]


def scope(project: Project) -> tuple[str, str]:
    """What the report covers, in a sentence, and what its first sheet warns of."""
    regions = project.regions
    where = f'"{regions[0].name}"' if len(regions) == 1 else f"{len(regions)} regions"
    count = len({warning for region in regions for warning in region.warnings})
    cautions = f"{count or 'no'} caution{'' if count == 1 else 's'}"
    return (
        f"The report covers {where}, with {notation.cores(core_count(project))}.",
        f"Its first sheet has the results and {cautions}. The project file is attached to the PDF.",
    )


def example_mark(project: Project) -> str:
    if project.example is not None:
        return "EXAMPLE DATA"
    for region in project.regions:
        inputs = region.settings.carbonation
        included = SECTIONS["carbonation"] in sections(project, region)
        if included and inputs and inputs.existing and inputs.existing.example:
            return "EXAMPLE DATA FOR CARBONATION"
    return ""


def front(project: Project) -> Iterator[Block]:
    """What stands between the title and the signatures."""
    regions = project.regions
    yield Table(region_table(regions), "Summary", REGION_FORMATS)
    small = [f'"{region.name}"' for region in regions if region.settings.small]
    declared = f" Declared small ({SMALL_REGION}): {', '.join(small)}." if small else ""
    yield Text(rule_set(project) + declared)
    yield Text(
        "f_ck,is is the 5 % quantile of the compressive strength in a region, on the basis of a "
        f"cylinder twice as high as wide, and v the coefficient of variation. {ABOUT_CLASS}",
        "small",
    )
    concerned = defaultdict(list)
    for region in regions:
        for warning in region.warnings:
            concerned[warning].append(f'"{region.name}"')
    yield Items(
        [
            warning
            if len(regions) == 1
            else f"{'Every region' if len(names) == len(regions) else ', '.join(names)}: {warning}"
            for warning, names in concerned.items()
        ],
        "warnings",
    )
    source = [f'Cores from "{project.source}".'] if project.source and not project.example else []
    yield Items([*source, *summary.notes(project)])


def chapter(project: Project, region: Region) -> Iterator[Block]:
    yield Heading(region.name, level=1)
    if not all(core.only_surveyed for core in region.cores.values()):
        yield from strength.cores(region)
        yield from strength.governing(region)
    worked: list[Working] = []
    for section in sections(project, region):
        for block in section.write(region):
            if isinstance(block, Working):
                # Two sections can rest on the same steps, such as those of the target.
                if block in worked:
                    continue
                worked.append(block)
            yield block


def closing(project: Project) -> Iterator[Block]:
    used = [s for region in project.regions for s in sections(project, region)]
    yield Heading("Basis of this report", level=1)
    yield Heading("Sources")
    yield Text(
        "The standards are applied as the research below reports them, not from their own text. "
        "The engineer who signs remains responsible for their use."
    )
    sources = [
        "M. Weber (2019), dissertation, TU Kaiserslautern: EN 13791 (its 2018 draft, with which "
        "clause 8.1 of 2019 agrees) and its forerunners, DIN EN 13791/A20:2017, EN 1990 annex D, "
        "and the German guidelines",
        "EN 13791's rule for a small region, as the BRMCA guide, TFB-Bulletin 1/2021 and Sefrin et "
        "al. (2022) are quoted",
        "Betz, Papaioannou and Straub, Ermittlung der Betondruckfestigkeit in Bestandsbauten",
    ]
    yield Items([f"{s}." for s in dict.fromkeys(sources + [x for s in used for x in s.sources])])
    yield Heading("Corewise's own extensions")
    yield Text("No code prescribes the following.")
    ours = [
        "Taking the log-normal form of a rule when v exceeds 0.20, with a floor of 0.08 on the "
        "logarithms' scatter.",
        *RULE_SETS[project.rules].basis,
        "The conversion factor for a height of 1.1 to 1.9 diameters, by linear interpolation.",
    ]
    yield Items(list(dict.fromkeys(ours + [x for s in used for x in s.ours])))
    yield Heading("Program and input")
    yield Text(
        f"Calculated by Corewise {VERSION}, which carries all digits between the "
        f'printed steps. The project file "{ATTACHMENT}" is attached to the PDF, and opening it in '
        "Corewise repeats every result. Its SHA-256 checksum is"
    )
    yield Text(hashlib.sha256(project_file.encode(project)).hexdigest(), "code")
