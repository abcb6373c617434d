"""Distribution: normal or log-normal, and what the cores can tell."""

import streamlit as st

from corewise import ui
from corewise.charts import distribution as charts
from corewise.findings import distribution as findings
from corewise.screening.kernel import kernel_density
from corewise.strength.sample import ALL_EQUAL
from corewise.ui import pooling

VIEWS = {
    "density": "Densities",
    "probability": "Probability plots",
    "tail": "Lower tail",
    "sensitivity": "One core's influence",
    "regions": "Compare regions",
}

region = ui.page("Distribution", needs=3)
form, check = ui.Form("distribution"), region.distribution
if check is None or region.from_cores is None:
    ui.answer("These cores show no distribution.", ALL_EQUAL)
    ui.go_to("data", "Check the cores")
    st.stop()

ui.answer(check.answer, check.explanation)
ui.warnings(check.warnings)
view = form.segments("view", "View", VIEWS)

if view == "density":
    many = region.n >= charts.HISTOGRAM_FROM
    chosen = form.inputs.kernel, form.inputs.width
    kernel = ui.once(kernel_density, region.sample, *chosen) if many else None
    caption = f"The {'marks' if many else 'dots'} along the axis are the cores."
    if kernel and kernel.quantile > 0:
        caption += (
            f" The kernel density (bandwidth {kernel.bandwidth:.1f} MPa) has its 5 % quantile at "
            f"{kernel.quantile:.1f} MPa."
        )
    ui.chart("Densities", charts.density, region, check, form.inputs.bins, kernel, caption=caption)
elif view == "probability":
    for column, model in zip(st.columns(2), check.models, strict=True):
        with column:
            ui.chart(f"{model.name} probability plot", charts.probability_plot, region, model)
    ui.caption("If a model is right, each core lies in its simulated band 95 times in 100.")
elif view == "tail":
    caption = "The steps are the cores. Below the weakest one, only the model speaks."
    ui.chart("Lower tail", charts.lower_tail, region, check, caption=caption)
elif view == "sensitivity":
    cores = region.used.sort_values("strength")
    places = {region.cores[place].id: place for place in cores.index}
    names = dict(zip(places, ui.core_names(cores), strict=True))
    varied = form.select("varied", "Core to vary", names, width=300)
    position = region.used.index.get_loc(places[varied])
    curves = ui.once(findings.sensitivity, region.from_cores, position)
    caption = "How each result would change, had this one core broken at another strength."
    caption += " The survey plays no part here." if region.has_survey else ""
    ui.chart("Sensitivity", charts.sensitivity, curves, region.strengths[position], caption=caption)
else:
    pooling.show()

if view != "regions":
    ui.table(check.table, "Models", findings.MODEL_FORMATS, findings.ABOUT_MODELS)
    ui.notes(check.notes)
    ui.table(ui.once(findings.description_table, region), "Statistics")
if view == "density" and many:
    with st.expander("Histogram and kernel options"):
        left, middle, right = st.columns(3)
        with left:
            form.select("bins", "Bins", {"root": "√n", "sturges": "1 + 3.3·lg n", "scott": "Scott"})
        with middle:
            kernels = ("gaussian", "epanechnikov", "triangular", "uniform")
            form.select("kernel", "Kernel", {name: name.capitalize() for name in kernels})
        with right:
            form.number("width", "Bandwidth, as a multiple of Silverman's", step=0.1)
ui.worked_steps(check.steps)
ui.go_to("outliers")
