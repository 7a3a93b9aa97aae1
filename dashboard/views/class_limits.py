import streamlit as st

from dashboard.display import show_lines
from dashboard.study_page import model_page
from platecalc.study.layout import selected_inputs
from platecalc.study.spec import Study
from platecalc.validation.source_tables import aisc_lines


def aisc_cases(study: Study) -> None:
    point, is_aisc = selected_inputs(study), study.model.name == "aisc_limits"
    with st.expander("AISC's eight cases for this steel, beside the derived limits", expanded=is_aisc):
        show_lines(aisc_lines(point if is_aisc else {name: point[name] for name in ("grade", "fy")}))


model_page("class_limits", aisc_cases)
