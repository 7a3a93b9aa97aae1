"""The navigation."""

from pathlib import Path

import streamlit as st

from dashboard import messages
from dashboard.address import page_file
from platecalc.errors import PlatecalcError

PAGES = {
    "": {"home": "Home"},
    "Maps": {
        "class-limits": "Class limits",
        "effective-width": "Effective width",
        "web-breathing": "Web breathing",
        "cpm": "CPM gain",
    },
    "Theory": {
        "plate-buckling": "Plate buckling",
        "post-buckling": "Post-buckling",
        "stiffened-plate": "Stiffened plate",
        "local-buckling": "Local buckling",
    },
    "Sections": {"section": "Class 4 section", "stiffened-girder": "Stiffened girder"},
    "Tools": {
        "explorer": "Explorer",
        "compare": "Compare",
        "solve": "Solve",
        "tables": "Your tables",
        "calibrate": "Calibrate",
        "studies": "Studies",
    },
    "Evidence": {"experiments": "Experiments", "validation": "Validation"},
}

st.set_page_config(page_icon=Path(__file__).with_name("icon.svg").read_text(encoding="utf-8"), layout="wide")
st.html(Path(__file__).with_name("style.css"))
groups = {
    group: [
        st.Page(page_file(page), title=title, url_path=page, default=page == "home") for page, title in pages.items()
    ]
    for group, pages in PAGES.items()
}
try:
    st.navigation(groups, position="top").run()
except PlatecalcError as error:
    messages.error(str(error))
