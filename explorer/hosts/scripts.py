"""What every host gives to a browser: the first page, our JavaScript modules, and libraries."""

import base64
import hashlib
import json
from functools import cache
from pathlib import Path

import jinja2
from bokeh.settings import settings
from panel.io.resources import BUNDLE_DIR

from explorer.app.templating import TEMPLATES

HOSTS = Path(__file__).parent
BOKEH_SCRIPTS = Path(settings.bokehjs_path()) / "js"
LIBRARIES = {
    "plotly": next(BUNDLE_DIR.glob("plotlyplot/plotly-*.min.js")),
    "bokeh": BOKEH_SCRIPTS / "bokeh.min.js",
    "mathjax": BOKEH_SCRIPTS / "bokeh-mathjax.min.js",
}
"""They come with Panel and Bokeh. This MathJax is a plugin, which needs Bokeh to be loaded."""
FIRST_PAGES = TEMPLATES.overlay(loader=jinja2.PackageLoader("explorer.hosts"))
"""The templates of what a visitor sees while the app loads."""

_CLIENT = HOSTS.parent / "app" / "client"
_STYLES = ("styles/theme.css", "styles/views/*.css", "styles/screens/*.css")
"""In this order, so that a screen can overrule a view, and a view the theme."""


@cache
def client_modules() -> dict[str, bytes]:
    """The JavaScript modules that are imported as `explorer/<name>`, by name.

    The style sheets are one more module, so that the page is never drawn before they have arrived.
    """
    sheets = (path for pattern in _STYLES for path in sorted(_CLIENT.glob(pattern)))
    styles = "".join(path.read_text(encoding="utf-8") for path in sheets)
    paths = sorted([*_CLIENT.glob("*.js"), *HOSTS.glob("client/*.js")])
    modules = {path.stem: path.read_bytes() for path in paths}
    return modules | {"styles": f"export default {json.dumps(styles)}".encode()}


def inline(module: bytes) -> str:
    """The module as a data: address, which needs no request."""
    return "data:text/javascript;base64," + base64.b64encode(module).decode()


def version_of(content: bytes) -> str:
    """A hash for a file's name. A browser can keep such a file for good, and mixes up no two."""
    return hashlib.sha256(content).hexdigest()[:12]
