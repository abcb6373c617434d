import pytest

from corewise.printing import formulas, notation
from corewise.steps import Step, worked


@pytest.mark.parametrize(
    ("formula", "plain"),
    [
        ("a - (b - c)", "a − (b − c)"),
        ("a/(b*c)", "a/(b·c)"),
        ("(a + b)**2*gamma_Rd", "(a + b)^2·γ_Rd"),
        ("a*(-0.05)", "a·(−0.05)"),
        ("-Phi_inv(3.40e-07)", "−Φ^−1(3.40·10^−7)"),
        ("abs(x - m)/sqrt(n)", "|x − m|/√(n)"),
    ],
)
def test_brackets_stay_where_they_matter(formula, plain):
    assert formulas.PLAIN.write(formula) == plain


def test_a_step_reads_as_formula_numbers_and_result():
    steps = worked([Step("m", "", 39.66), Step("k", "", -1 / 3), Step("f", "m - k", 39.993, "MPa")])
    assert str(steps[-1]) == "f = m − k = 39.66 − (−0.3333) = 39.99 MPa"


@pytest.mark.parametrize(
    ("value", "text"), [(10, "10"), (0.75, "0.75"), (28.2004, "28.20"), (25240.4, "25240")]
)
def test_trailing_zeros_stay_only_on_rounded_values(value, text):
    assert notation.significant(value) == text


def test_symbols_get_subscripts_but_quoted_text_does_not():
    assert (
        notation.html('f_ck,is, of "K_1 <b>"') == "f<sub>ck,is</sub>, of &quot;K_1 &lt;b&gt;&quot;"
    )
    assert notation.html("strength_mpa") == "strength_mpa"
