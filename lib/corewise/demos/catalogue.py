"""The demonstrations, with the words that the page and the downloaded file put around each."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass

import altair as alt

from corewise.demos import few_cores, one_core, two_models, wrong_record


@dataclass(frozen=True)
class Demonstration:
    """One demonstration. `draw` makes its chart, and `notes` say how it is calculated."""

    draw: Callable[..., alt.LayerChart]
    title: str
    question: str
    prediction: str
    what_to_try: str
    lesson: str
    notes: tuple[str, ...]

    @property
    def options(self) -> tuple[str, ...]:
        """The parts of the set-up that this demonstration uses."""
        return tuple(inspect.signature(self.draw).parameters)

    @property
    def lesson_in_words(self) -> str:
        """A sentence that names the lesson which goes with this demonstration."""
        return f"Lesson {self.lesson[0]} goes further: notebooks/{self.lesson}.ipynb."


DEMONSTRATIONS = {
    "sampling": Demonstration(
        few_cores.sampling,
        title="A few cores",
        question=few_cores.QUESTION,
        prediction="Each brick is one engineer’s estimate of the 5 % quantile. Predict: how do "
        "the piles change with 20 cores?",
        what_to_try="Start with one engineer, and add more with the arrow keys. Then give them "
        "all more cores, and watch which side of the pile moves.",
        lesson="1_five_cores_and_a_quantile",
        notes=(
            "A structure is checked with the strength that only 5 % of its concrete falls below. "
            "All engineers estimate it from their own cores of the same concrete, and none makes "
            "a mistake. The orange arrows are the latest engineer’s results.",
            "A result above the true value is on the unsafe side. Results are rounded to 0.1 MPa, "
            "and no strength counts as 0.",
            "The learned method is Corewise’s research, and no code’s rule.",
        ),
    ),
    "outlier": Demonstration(
        one_core.outlier,
        title="An outlier",
        question=one_core.QUESTION,
        prediction="Nine cores stay, and you drag the orange one. Predict: if it is the strongest "
        "by far, does the result rise?",
        what_to_try="Drag the core to the right until the results fall again. Then drag it to the "
        "left, and see how much strength is lost before a test objects.",
        lesson="3_outliers_and_false_alarms",
        notes=(
            "Each curve is one method’s estimate of the 5 % quantile from all ten cores. No "
            "strength counts as 0 MPa.",
            "The rule set’s curve may jump: it changes to the log-normal form where the "
            "coefficient of variation exceeds 0.20.",
            "The grey zones are where Grubbs’ test (α = 0.01) and Weber’s median test (α = 0.05) "
            "flag the tenth core. A flag alone is no reason to exclude a core.",
        ),
    ),
    "models": Demonstration(
        two_models.models,
        title="Two models",
        question=two_models.QUESTION,
        prediction="Two concretes have the same mean and scatter. Predict: how many cores does a "
        "test need to tell them apart?",
        what_to_try="Lower v until the choice no longer matters. Then go back to 0.30, and add "
        "cores until the test notices every second time.",
        lesson="2_normal_or_lognormal",
        notes=(
            "v is the coefficient of variation: the standard deviation over the mean. The higher "
            "of the two densities is always drawn to the full height.",
            f"The test is run on {two_models.SAMPLES:,} samples of the log-normal concrete. It "
            "would also object to 5 of 100 samples of the normal one, so 5 means that it sees "
            "nothing.",
        ),
    ),
    "prior": Demonstration(
        wrong_record.prior,
        title="A prior",
        question=wrong_record.QUESTION,
        prediction="Grey is the truth, and each pin estimates its 5 % quantile. Predict: how many "
        "cores until both updates forget the record?",
        what_to_try="Add cores one by one. Then go back to 3 cores, and see what a right record "
        "gains and what a record that promises too much costs.",
        lesson="5_prior_knowledge",
        notes=(
            "The grey shape is the true concrete. Each curve is what that row expects of the next "
            "core, and its pin is the 5 % quantile. From the cores alone that is EN 1990 "
            "log-normal. A curve that is too high for its row is scaled down.",
            "The record has the concrete’s true median and 5 % quantile, both wrong by the same "
            "share. The Bayesian update is that of Betz et al.",
            "The robust update also allows that the record is wrong. It is Corewise’s extension, "
            "and no code’s rule.",
        ),
    ),
}
