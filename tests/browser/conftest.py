import sys
from functools import cache
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import LAPTOP, Visitor, free_port, launch_chromium, panel_serve, running
from tests.browser.returning import ReturningVisitor

_WITH_MESA = ("--use-angle=gl-egl", "--ignore-gpu-blocklist", "--disable-gpu-compositing")
_HAS_WEBGL = "Boolean(document.createElement('canvas').getContext('webgl'))"


def thrifty(visitor):
    visitor.page.add_init_script(path=Path(__file__).with_name("thrift.js"))
    return visitor


@pytest.fixture(scope="package")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="package")
def browser(playwright):
    """With Mesa's WebGL where there is one, since it keeps its shaders and is twice as quick."""
    for flags in (_WITH_MESA, ()) if sys.platform == "linux" else [()]:
        with launch_chromium(playwright, *flags) as chromium:
            with chromium.new_context() as context:
                has_webgl = context.new_page().evaluate(_HAS_WEBGL)
            if has_webgl or not flags:
                yield chromium
                return


@pytest.fixture(scope="package")
def url():
    port = free_port()
    with running(panel_serve(port, "--setup", "tests/browser/patient_server.py"), port) as server:
        yield f"http://localhost:{port}/explorer"
        assert "Traceback" not in server.log()


@pytest.fixture(scope="package")
def returning(browser, url):
    """A tab with a mouse, and one with a finger. Each is made when it is first asked for."""
    return cache(lambda touch: thrifty(ReturningVisitor(browser, url, has_touch=touch)))


@pytest.fixture
def visitors():
    """Those of this test. None may meet a console error or ask another host for anything."""
    yield (present := [])
    problems = [problem for visitor in present for problem in visitor.problems]
    for visitor in present:
        visitor.leave()
    assert problems == []


@pytest.fixture
def visit(browser, url, visitors):
    """Makes a visitor in a new tab, for a test of arriving or with settings of its own."""

    def arrive(browser=browser, url=url, **options):
        visitors.append(thrifty(Visitor(browser, url, **options)))
        return visitors[-1]

    return arrive


@pytest.fixture
def screen(returning, visitors):
    """Gives the tab that the tests share, at this size."""

    def arrive(viewport=LAPTOP, has_touch=False):
        visitors.append(returning(has_touch).come_back(viewport))
        return visitors[-1]

    return arrive


@pytest.fixture(scope="package")
def offline_tab(browser):
    return thrifty(ReturningVisitor(browser, "", offline=True))


@pytest.fixture
def open_file(offline_tab, visitors):
    """Opens a saved page in a tab that has no network."""

    def opened(path, viewport=LAPTOP):
        visitors.append(offline_tab.come_back(viewport))
        offline_tab.page.goto(path.as_uri())
        return offline_tab

    return opened


@pytest.fixture
def app(screen):
    return screen()
