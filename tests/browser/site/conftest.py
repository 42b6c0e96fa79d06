"""Here the fixtures of the served app's tests lead to the static site."""

import os
import subprocess
import sys

import pytest

from tests.browser.conftest import thrifty
from tests.browser.driver import free_port, plain_server, unpack_wheel
from tests.browser.site.python import SiteVisitor


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder of a site, built by the wheel and away from the checkout."""
    home = tmp_path_factory.mktemp("site")
    unpack_wheel(home / "installed")
    (home / "Übung 6.toml").write_text('[[step]]\nb = "X^3 = 27"\nnote = "Own"', "utf-8")
    folder = "www/maths/week 6"
    command = [sys.executable, "-m", "explorer", "site", folder, "--lesson", "Übung 6.toml"]
    environment = os.environ | {"PYTHONPATH": str(home / "installed")}
    built = subprocess.run(command, cwd=home, env=environment, capture_output=True, text=True)
    assert built.returncode == 0, built.stderr
    assert "Compiling" in built.stdout and "The site is in www" in built.stdout
    return home / folder


@pytest.fixture(scope="package")
def url(site):
    port = free_port()
    with plain_server(site.parents[1], port):
        yield f"http://localhost:{port}/maths/week%206/"


@pytest.fixture(scope="package")
def returning(browser, url):
    """One tab for the mouse and the finger alike, since each takes seconds to start."""
    tab = thrifty(SiteVisitor(browser, url, has_touch=True))
    yield lambda touch: tab
    tab.context.close()
