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
