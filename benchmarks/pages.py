"""The dashboard in Chromium, from an edit until its chart is on the screen."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.measure import Ratio, timed
from platecalc.study.link import write_link
from platecalc.study.setting import Range
from platecalc.study.spec import new_study
from tests.browser.driver import Tab, chromium, dashboard

_MAPS = ("class-limits", "effective-width", "web-breathing", "cpm")
_OTHERS = ("plate-buckling", "post-buckling", "stiffened-plate", "local-buckling", "section", "stiffened-girder")
_DRAWN = """text => document.querySelector('.st-key-figure-main')?.innerText.includes(text)
    && document.querySelector('[data-testid=stApp]').dataset.testScriptState === 'notRunning'
    && new Promise(drawn => requestAnimationFrame(() => setTimeout(() => drawn(true))))"""
_NEW_VALUES = count(1)


def _open(browser: Any, address: str, page: str) -> Any:
    tab = Tab(browser, address).open(page)
    tab.page.get_by_text("More inputs").click()
    return tab.type("Poisson's ratio", "0.25")


def _redraw(tab: Any) -> float:
    """Every edit is a new Poisson's ratio, so that no stored result and no solved table can answer it."""
    seconds = []
    for _ in range(5):
        value = f"{0.25 + next(_NEW_VALUES) / 1e4:.4g}"
        tab.field("Poisson's ratio").fill(value)

        def edit(value: str = value) -> None:
            tab.page.keyboard.press("Enter")
            tab.page.wait_for_function(_DRAWN, arg=f"ν = {value}")

        seconds.append(timed(edit)[0])
        tab.settle()
    return median(seconds)


def redrawing() -> Iterator[Ratio]:
    with TemporaryDirectory() as home, dashboard(Path(home)) as address, chromium() as browser:
        seconds = {}
        for page in (*_MAPS, *_OTHERS, "explorer", "compare", "solve"):
            tab = _open(browser, address, page)
            seconds[page] = _redraw(tab)
            tab.context.close()
    for page, own in seconds.items():
        yield Ratio(f"Redraw of {page} over the quickest page", own / min(seconds.values()), f"{own:.2f} s")


def five_sessions() -> Iterator[Ratio]:
    with TemporaryDirectory() as home, dashboard(Path(home)) as address, chromium() as browser:
        tabs = {page: _open(browser, address, page) for page in _MAPS}
        idle = {page: _redraw(tab) for page, tab in tabs.items()}
        sweeping = Tab(browser, address).open(write_link(new_study("plate_buckling", tau=1, aspect=Range(1, 3, 10**5))))
        sweeping.page.get_by_role("button", name="Run").click()
        while not list(Path(home).glob("partial/*/*.part")):
            sweeping.shows("It goes on")
        busy = {page: _redraw(tab) for page, tab in tabs.items()}
        sweeping.page.get_by_role("button", name="Cancel").click()
        sweeping.shows("cancelled")
    for page in _MAPS:
        basis = f"{busy[page]:.2f} s over {idle[page]:.2f} s"
        yield Ratio(f"Redraw of {page} beside a long sweep over idle", busy[page] / idle[page], basis)
