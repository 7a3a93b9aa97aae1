import pytest
import streamlit as st

from platecalc.study.link import read_link
from tests.pages.changes import CHANGES, change
from tests.pages.driver import Visit


@pytest.mark.parametrize("page", CHANGES)
def test_a_link_gives_a_colleague_the_same(visit, monkeypatch, tmp_path, page):
    picture, results = change(visit.open(page), *CHANGES[page]).picture(), visit.results()
    link = visit.copy_link()
    assert read_link(link) == read_link(visit.url)

    monkeypatch.setenv("PLATECALC_HOME", str(tmp_path / "colleague"))
    st.cache_resource.clear()
    colleague = Visit().open(link)
    assert (colleague.picture(), colleague.results()) == (picture, results)
    assert picture and results
