"""Data: cores in, and the result out. This is the quick check."""

import streamlit as st

from corewise import ui
from corewise.cores.conversion import conversion_steps
from corewise.findings import data as findings
from corewise.sections import data as sections
from corewise.sections.blocks import Cards, Working
from corewise.strength.en13791 import SMALL_REGION
from corewise.strength.rule_sets import RULE_SETS
from corewise.ui import documented_class, importing
from corewise.ui.report import short_report_button

region = ui.page("Data")
importing.add_style()
if importing.needs_start_screen():
    importing.start_screen()
    st.stop()

project = ui.project()
regions = project.regions
of_region, of_project = ui.Form(), ui.Form(whole_project=True)


def all_regions() -> None:
    """Draw a row for each region. A click on it shows that region's card."""
    table = ui.once(findings.region_table, tuple(regions))
    ui.table(
        table.drop(columns=["Mean (MPa)", "v"]),
        "All regions",
        caption="Click a row for that region's result. In the check, f_ca takes the place of f_cd.",
        bold=[regions.index(region)],
        on_click=lambda row: of_project.set({"current": regions[row].name}),
    )


def card() -> None:
    """Draw the current region's card, and where its cores came from."""
    if len(regions) > 1:
        with st.container(key="region-name"):
            ui.paragraph(f'Region "{region.name}"')
    ui.draw([Cards([region])])
    ui.caption(findings.origin(project))
    if region.has_survey:
        ui.go_to("indirect", "Indirect tests")


def inputs() -> None:
    """Draw what the result is held against, and the rules by which it is found."""
    with st.container(gap="xsmall"):
        documented_class.select()
        documented_class.copy_to_all_regions()
    of_region.number(
        "required", "Required f_ck,is (MPa)", optional=True, step=1.0, placeholder="optional"
    )
    names = {key: rules.name for key, rules in RULE_SETS.items()}
    about = "\n\n".join(f"{rules.name}: {rules.description}." for rules in RULE_SETS.values())
    of_project.segments(
        "rules", "Rule set", names, label_visibility="visible", help=about, width="stretch"
    )
    if RULE_SETS[project.rules].has_small_region_rule:
        of_region.toggle("small", "This is a small test region", help=f"That is {SMALL_REGION}.")


def conversion_options() -> None:
    """Draw the options that few cores need."""
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        of_project.number(
            "max_aggregate",
            "Largest aggregate (mm)",
            optional=True,
            step=1.0,
            placeholder="Not known",
            help="For the checks on the cores' diameter and on their least number.",
        )
    with right:
        of_project.toggle(
            "dry_cubes",
            "Cubes were stored dry",
            help="A further factor of 0.92 on every strength on the cube basis.",
        )


def working() -> None:
    """Draw the steps from a tested strength to f_ck,is and f_ca."""
    indices = dict(zip(ui.core_names(region.frame), region.frame.index, strict=True))
    core = project.cores[indices[st.selectbox("Show the conversion of core", indices, width=300)]]
    conversion = Working(conversion_steps(core, project.dry_cubes), "To the cylinder basis")
    ui.draw([conversion, *sections.working(region)], folded=False)


with st.container(key="all-regions"):
    if len(regions) > 1:
        all_regions()

result, beside = st.columns([2.3, 1], gap="medium")
with result, st.container(gap="xsmall"):
    if project.cores:
        card()
        importing.open_doubts()
    else:
        ui.answer("There are no cores yet.", "Type their strengths into the table below.")
with beside, st.container(gap="xsmall"):
    with st.container(gap="xsmall"):
        inputs()
    st.space(2)
    if project.cores:
        short_report_button(width="stretch")
    st.button("Add or replace cores", on_click=importing.open_start_screen, width="stretch")

with st.container(key="other-cautions"):
    ui.warnings(findings.cautions_by_region([other for other in regions if other is not region]))
# A table that is being typed stands first, so that the cores' chart and table do not push it down.
first, second = st.container(), st.container()
editor_slot, cores_slot = (first, second) if project.source == importing.TYPED else (second, first)
with cores_slot:
    ui.draw(ui.once(sections.blocks, region, tuple(regions)))
with editor_slot:
    importing.editor_fold("Edit the cores")
importing.reading_fold()
ui.fold("Conversion options", conversion_options)
if len(region.frame):
    ui.fold("How this is calculated", working)
ui.next_page()
