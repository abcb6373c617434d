from corewise.charts import theme
from corewise.charts.acceptance import against_limits
from tests.acceptance.test_region import checked, cores


def test_the_chart_is_valid_and_names_both_limits():
    chart = against_limits(checked(cores([40, 40, 22])))
    chart.to_dict(validate=True)
    image = theme.svg(chart)
    for words in ("Each core, 75 %: 22.5", "Mean, 85 %: 25.5", "Below its limit"):
        assert words in image
