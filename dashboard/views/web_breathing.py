import streamlit as st

from dashboard import messages
from dashboard.display import show_lines
from dashboard.study_page import model_page
from platecalc.study.layout import selected_inputs
from platecalc.study.spec import Study
from platecalc.validation.source_tables import kollo_lines, kollo_lines_for


def kollo_tables(study: Study) -> None:
    with st.expander("Köllő's Tables 1 to 6, recomputed beside the printed values"):
        messages.small_print(["For S235, with the printed value in brackets. Table 1's 56.7 is a misprint for 56.8."])
        printed_ratio = st.toggle("Round K to two decimals first, as the paper does")
        for lines in kollo_lines(printed_ratio):
            show_lines(lines)
    with st.expander("Köllő's tables for your grade, ψ and load factors"):
        messages.small_print(["A research proposal, at the selected point's inputs. The last line is the code's rule."])
        show_lines(kollo_lines_for(selected_inputs(study)))


model_page("web_breathing", kollo_tables)
