"""Live demonstrations for a class. Each is one Altair chart that moves while a slider is dragged.

The library calculates every value beforehand, and the chart's own sliders pick from them. So a
chart needs no server: it works on the page, in Jupyter and in a saved file.
"""

from corewise.demos.few_cores import sampling
from corewise.demos.one_core import outlier
from corewise.demos.two_models import models
from corewise.demos.wrong_record import prior

__all__ = ["models", "outlier", "prior", "sampling"]
