import sys

import pytest
import streamlit as st

from tests.pages.driver import Visit


@pytest.fixture
def visit(monkeypatch):
    """Streamlit takes the place of the main module, and its caches would outlast the test's store."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    yield Visit()
    st.cache_resource.clear()


@pytest.fixture
def colleague(visit, monkeypatch, tmp_path):
    """Opens a link on another installation, which has computed nothing yet. The test stays there."""

    def open_there(link):
        monkeypatch.setenv("PLATECALC_HOME", str(tmp_path / "colleague"))
        st.cache_resource.clear()
        st.cache_data.clear()
        return Visit().open(link)

    return open_there
