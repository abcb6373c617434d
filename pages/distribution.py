"""Distribution: normal or log-normal, and what the cores can tell about that."""

import streamlit as st

from corewise import ui
from corewise.charts.distribution import HISTOGRAM_FROM
from corewise.sections import distribution as section
from corewise.strength.sample import ALL_EQUAL, MIN_CORES
from corewise.ui import pooling

VIEWS = {
    "density": "Densities",
    "probability": "Probability plots",
    "tail": "Lower tail",
    "sensitivity": "One core's influence",
    "regions": "Compare regions",
}
BINS = {"root": "√n", "sturges": "1 + 3.3·lg n", "scott": "Scott's rule"}
KERNELS = ("gaussian", "epanechnikov", "triangular", "uniform")

region = ui.page("Distribution", needs=MIN_CORES)
form = ui.Form("distribution")
if region.distribution is None:
    ui.answer("These cores show no distribution.", ALL_EQUAL)
    ui.go_to("data", "Check the cores")
    st.stop()


def choose_view() -> None:
    """Draw the choice of the chart."""
    form.segments("view", "View", VIEWS)


def choose_core_to_vary() -> int:
    """Draw the drop-down, weakest core first, and return the chosen core's index in the sample."""
    cores = region.used.assign(index=range(region.n)).sort_values("strength")
    ids = [region.cores[index].id for index in cores.index]
    names = dict(zip(ids, ui.core_names(cores), strict=True))
    varied = form.select("varied", "Core to vary", names, width=300)
    return int(cores["index"].iloc[ids.index(varied)])


def edit_histogram_options() -> None:
    """Draw the inputs for the histogram's bins and for the kernel density."""
    left, middle, right = st.columns(3)
    with left:
        form.select("bins", "Number of bins", BINS)
    with middle:
        form.select("kernel", "Kernel", {name: name.capitalize() for name in KERNELS})
    with right:
        form.number("width", "Bandwidth, as a multiple of Silverman's", step=0.1)


ui.draw(ui.once(section.answer, region), choose_view)
view = form.inputs.view
if view == "density":
    ui.draw([ui.once(section.densities, region)])
elif view == "probability":
    for column, plot in zip(st.columns(2), section.probability_plots(region), strict=True):
        with column:
            ui.draw([plot])
elif view == "tail":
    ui.draw([section.lower_tail(region)])
elif view == "sensitivity":
    ui.draw([ui.once(section.sensitivity, region, choose_core_to_vary())])
else:
    pooling.show()

if view != "regions":
    ui.draw(ui.once(section.tables, region))
if view == "density" and region.n >= HISTOGRAM_FROM:
    with st.expander("Histogram and kernel options"):
        edit_histogram_options()
ui.draw(ui.once(section.working, region))
ui.next_page()
