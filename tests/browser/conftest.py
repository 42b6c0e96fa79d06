import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import Visitor, free_port, launch_chromium, panel_serve, running


@pytest.fixture(scope="package")
def playwright():
    with sync_playwright() as started:
        yield started


@pytest.fixture(scope="package")
def browser(playwright):
    with launch_chromium(playwright) as chromium:
        yield chromium


@pytest.fixture(scope="package")
def url():
    port = free_port()
    with running(panel_serve(port, "--setup", "tests/browser/patient_server.py"), port) as server:
        yield f"http://localhost:{port}/explorer"
        assert "Traceback" not in server.log()


@pytest.fixture
def visit(browser, url):
    """Makes visitors, none of whom may meet a console error or ask another host for anything."""
    visitors = []

    def arrive(browser=browser, url=url, **options):
        visitors.append(Visitor(browser, url, **options))
        return visitors[-1]

    yield arrive
    problems = [problem for visitor in visitors for problem in visitor.problems]
    for visitor in visitors:
        visitor.context.close()
    assert problems == []


@pytest.fixture
def app(visit):
    return visit()
