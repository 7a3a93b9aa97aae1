import streamlit as st

from dashboard import messages
from dashboard.display import show_lines
from dashboard.study_page import model_page
from platecalc.study.layout import selected_row
from platecalc.study.spec import Study
from platecalc.validation.source_tables import rigidity_lines


def rigidity_table(study: Study) -> None:
    row = selected_row(study)
    aspect, delta = row["aspect"], row["delta"]
    with st.expander("Klöppel and Scheer's required rigidities, for every load and layout"):
        messages.small_print(
            [f"At the selected point's a/b = {aspect:.4g} and δ = {delta:.3g}. A dash is outside the formula's range."]
        )
        show_lines(rigidity_lines(aspect, delta))


model_page("stiffened_plate", rigidity_table)
