import pytest

from corewise.carbonation import national_rules
from corewise.carbonation.design import design_cover
from corewise.carbonation.examples import field_structures
from corewise.carbonation.existing import remaining_life
from corewise.carbonation.inputs import Conditions, DesignInputs, ExistingInputs
from corewise.charts import carbonation as charts
from corewise.charts import theme


def drawn(chart):
    chart.to_dict(validate=True)
    return theme.svg(chart)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (
            field_structures()[4].inputs,
            ["Cover 40 mm", "31 years", "Corewise's update", "Target 1.5"],
        ),
        (ExistingInputs(cover=35, depths=(150, 160)), ["Front, without measurements"]),
        (ExistingInputs(cover=300, exposure="XC1"), ["β stays above 5"]),
    ],
)
def test_existing_structure(inputs, words):
    result = remaining_life(inputs)
    images = drawn(charts.front(result)) + drawn(charts.beta_over_time(result))
    assert [word for word in words if word not in images] == []


def test_chain_ends_at_the_cover():
    assert "+ 15 mm = 39.9 mm" in drawn(charts.chain(design_cover(DesignInputs())))
    other = design_cover(DesignInputs(conditions=Conditions(target_beta=2)))
    assert f"= {other.probabilistic.c_nom:.1f} mm" in drawn(charts.chain(other))


def test_national_rules_mark_what_lies_off_the_scale():
    assert drawn(charts.national(national_rules("XC4"))).count(">&gt; 5<") == 3
