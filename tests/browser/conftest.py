import os
import shutil
from contextlib import ExitStack

import pytest

from tests.browser.driver import Tab, chromium, chromium_path, dashboard


@pytest.fixture(scope="session")
def browser():
    if not chromium_path():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The browser tests need Chromium on the PATH.")
    with chromium() as started:
        yield started


@pytest.fixture(scope="session")
def installations(browser, tmp_path_factory):
    """The address and the store of two dashboards that share nothing."""
    with ExitStack() as stack:
        homes = [tmp_path_factory.mktemp(name) for name in ("own", "colleague")]
        yield [(stack.enter_context(dashboard(home)), home) for home in homes]


def _on_empty_store(browser, address, home):
    for folder in home.iterdir():
        shutil.rmtree(folder)
    tab = Tab(browser, address)
    tab.home = home
    yield tab
    tab.context.close()


@pytest.fixture
def tab(browser, installations):
    yield from _on_empty_store(browser, *installations[0])


@pytest.fixture
def colleague(browser, installations):
    yield from _on_empty_store(browser, *installations[1])
