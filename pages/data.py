"""Data: cores in, and their strengths on the cylinder basis."""

import streamlit as st

from corewise import ui
from corewise.charts import data as charts
from corewise.cores import checks
from corewise.cores.conversion import conversion_steps
from corewise.findings import data as findings
from corewise.reading import template
from corewise.strength.en13791 import SMALL_REGION
from corewise.strength.rule_sets import RULE_SETS
from corewise.ui import importing

region = ui.page("Data")
project = ui.project()
own = tuple(other for other in project.regions if not other.pooled and len(other.frame))

regions, whole = project.regions, ui.Form(whole_project=True)

if project.cores:
    ui.answer(*findings.answer(project))
    ui.table(
        ui.once(findings.region_table, tuple(regions)),
        "All regions",
        findings.REGION_FORMATS,
        "Click a row to work on that region." if regions[1:] else "",
        [regions.index(region)] if regions[1:] else [],
        on_click=lambda row: whole.set({"current": regions[row].name}),
    )
else:
    ui.answer("There are no cores yet.", "Upload the laboratory's file, paste or type the cores.")

with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    about = "\n\n".join(f"{rules.name}: {rules.description}." for rules in RULE_SETS.values())
    names = {key: rules.name for key, rules in RULE_SETS.items()}
    whole.segments("rules", "Rule set", names, label_visibility="visible", help=about)
    ui.Form().number(
        "required",
        "Required f_ck,is in this region (MPa)",
        optional=True,
        step=1.0,
        placeholder="optional",
        width=250,
    )
    about = f"That is {SMALL_REGION}. Only the rule set Europe has a rule for it."
    ui.Form().toggle("small", "This is a small test region", help=about)

if project.example is not None:
    ui.paragraph(
        "Corewise finds the characteristic in-situ strength f_ck,is from drilled cores. Load your "
        "own here, or follow this example through the pages on the left."
    )
noted = importing.show()

if own:
    shown = own if len(own) <= charts.MOST_REGIONS else (region,) if len(region.frame) else own[:1]
    ui.chart(
        "Cores by region",
        charts.cores,
        shown,
        caption="" if shown == own else "With so many regions, the chart shows one.",
    )
if project.cores:
    ui.warnings(checks.warnings(project.cores, project.max_aggregate, project.dry_cubes))
    ui.table(
        ui.once(template.side_by_side, project.cores, project.dry_cubes),
        "Tested and converted strengths",
        {"Factor": ".3f", "h/d": ".2f", "Density (kg/m³)": ".0f"}
        | dict.fromkeys(["Diameter (mm)", "Height (mm)"], ".1f"),
    )
    ui.notes([*(note for note in project.notes if note not in noted), findings.ABOUT_CLASS])

    with st.expander("Conversion options"):
        left, right = st.columns(2, vertical_alignment="bottom")
        with left:
            whole.number(
                "max_aggregate",
                "Largest aggregate (mm)",
                optional=True,
                step=1.0,
                placeholder="Not known",
                help="For the checks on the cores' diameter and on their least number.",
            )
        with right:
            whole.toggle(
                "dry_cubes",
                "Cubes were stored dry",
                help="A further factor of 0.92 on every strength on the cube basis.",
            )
if len(region.frame):
    with st.expander("How this is calculated"):
        places = dict(zip(ui.core_names(region.frame), region.frame.index, strict=True))
        core = project.cores[places[st.selectbox("Core", places)]]
        ui.worked_steps(conversion_steps(core, project.dry_cubes), title=None)
    ui.go_to("distribution")
