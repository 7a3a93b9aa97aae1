"""The form that gives a study its name."""

from collections.abc import Callable

import streamlit as st

from dashboard import messages
from platecalc.errors import PlatecalcError


def name_form(key: str, title: str, save: Callable[[str], None], help: str | None = None) -> bool:
    """True once `save` has taken the name."""
    with st.form(key, border=False):
        typed = st.text_input("Name", title, help=help)
        if not st.form_submit_button("Save", type="primary"):
            return False
        try:
            save(typed)
        except PlatecalcError as error:
            messages.error(str(error))
            return False
    return True
