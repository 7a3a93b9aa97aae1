import streamlit as st

from dashboard import messages
from dashboard.display import show_lines
from dashboard.study_page import model_page
from platecalc import evaluate
from platecalc.study.layout import selected_inputs
from platecalc.study.spec import Study
from platecalc.validation.source_tables import rigidity_lines


def rigidity_table(study: Study) -> None:
    point = {name: [value] for name, value in selected_inputs(study).items()}
    aspect, delta = evaluate("stiffened_plate", **point).select("aspect", "delta").row(0)
    with st.expander("Klöppel and Scheer's required rigidities, for every load and layout"):
        messages.small_print(
            [f"At the selected point's a/b = {aspect:.4g} and δ = {delta:.3g}. A dash is outside the formula's range."]
        )
        show_lines(rigidity_lines(aspect, delta))


model_page("stiffened_plate", rigidity_table)
