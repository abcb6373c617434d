import pandas as pd
from streamlit.testing.v1 import AppTest

from corewise.ui.html_table import html_table
from tests.app import text_of


def page(cautions):
    import streamlit as st

    from corewise import remarks, ui
    from corewise.sections.blocks import Answer, Items

    sentences = [*cautions, remarks.basis("edition", "Edition of 2019.")]
    blocks = [Answer("The answer."), Items(sentences, "warnings")]
    ui.draw(blocks, controls=lambda: st.slider("Control"))
    ui.warnings(cautions)
    st.expander("Options")


def drawn(cautions):
    return AppTest.from_function(page, args=(cautions,), default_timeout=60).run()


def test_a_caution_changes_the_position_of_no_control_and_no_fold():
    def positions(app):
        kinds = {index: part.type for index, part in app.main.children.items()}
        return {index: kind for index, kind in kinds.items() if kind in ("slider", "expander")}

    with_caution, without = drawn(["Take care."]), drawn([])
    assert "Take care." in text_of(with_caution)
    expected = {1: "slider", 3: "expander", 5: "expander"}
    assert positions(with_caution) == positions(without) == expected


def test_a_basis_remark_stands_in_the_fold_and_not_among_the_cautions():
    app = drawn([])
    (remark,) = app.expander[0].get("html")
    assert "Edition of 2019." in remark.proto.body
    assert text_of(app).count("Edition of 2019.") == 1


def test_a_table_keeps_a_users_text_as_typed_and_marks_its_column_of_sentences():
    note = "A sentence on f_ck that is much too long for the side of a phone."
    frame = pd.DataFrame(
        {"Core": ["<b>K_1", "K2"], "f (MPa)": [30.04, None], 'A "note"': [note, ""]}
    )
    markup = html_table(frame)
    assert "&lt;b&gt;K_1<" in markup and "f<sub>ck</sub>" in markup and ">30.0<" in markup
    assert markup.count('data-header="A &quot;note&quot;"') == 1
    assert "--further-columns: 1" in markup
