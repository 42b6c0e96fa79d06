"""The scripts that the page loads.

Each is compressed once. Its address holds a hash of its content, so a browser can keep it for good.
"""

import gzip
import hashlib
import json
from functools import cache
from pathlib import Path
from typing import NamedTuple

from bokeh.settings import settings
from panel.io.resources import BUNDLE_DIR, DIST_DIR
from tornado.web import HTTPError, RequestHandler

from explorer.serving.bundles import panel_for_the_page

CLIENT = Path(__file__).parents[1] / "app" / "client"
ROUTE = r"(?:/explorer)?/assets/(\w+)-(\w+)\.js"
"""The address is relative to the page, so it has /explorer in front if the page's ends in /."""


class Asset(NamedTuple):
    version: str
    compressed: bytes


@cache
def client_modules() -> dict[str, bytes]:
    """The app's own JavaScript modules by name.

    The style sheets are one more module, so that the page is never drawn before they have arrived.
    """
    styles = "".join(path.read_text(encoding="utf-8") for path in sorted(CLIENT.glob("*.css")))
    modules = {path.stem: path.read_bytes() for path in CLIENT.glob("*.js")}
    del modules["connection"]  # It is part of the first response.
    return modules | {"styles": f"export default {json.dumps(styles)}".encode()}


@cache
def assets() -> dict[str, Asset]:
    bokeh = Path(settings.bokehjs_path()) / "js"
    libraries = {
        "bokeh": bokeh / "bokeh.min.js",
        "shims": next(BUNDLE_DIR.glob("reactiveesm/*/dist/es-module-shims.min.js")),
        "plotly": next(BUNDLE_DIR.glob("plotlyplot/plotly-*.min.js")),
        "mathjax": bokeh / "bokeh-mathjax.min.js",
    }
    files = {name: path.read_bytes() for name, path in libraries.items()} | client_modules()
    files["panel"] = _panel(bokeh).encode()
    return {
        name: Asset(hashlib.sha256(content).hexdigest()[:12], gzip.compress(content, 6))
        for name, content in files.items()
    }


def _panel(bokeh: Path) -> str:
    paths = bokeh / "bokeh-widgets.min.js", bokeh / "bokeh-tables.min.js", DIST_DIR / "panel.min.js"
    widgets, tables, panel = (path.read_text(encoding="utf-8") for path in paths)
    try:
        return panel_for_the_page(panel, widgets)
    except ValueError:  # Another release of Bokeh may lay its bundles out otherwise.
        return f"{widgets}\n{tables}\n{panel}"


def asset_address(name: str) -> str:
    return f"./assets/{name}-{assets()[name].version}.js"


class AssetHandler(RequestHandler):
    """Sends a script that is already compressed. Tornado would compress it for every visitor."""

    def initialize(self, files: dict[str, Asset]) -> None:
        self._files = files

    def get(self, name: str, version: str) -> None:
        asset = self._files.get(name)
        if asset is None or asset.version != version:
            raise HTTPError(404)
        self.set_header("Content-Type", "text/javascript; charset=utf-8")
        self.set_header("Cache-Control", "public, max-age=31536000, immutable")
        self.set_header("Vary", "Accept-Encoding")
        if "gzip" in self.request.headers.get("Accept-Encoding", ""):
            self.set_header("Content-Encoding", "gzip")
            self.write(asset.compressed)
        else:
            self.write(gzip.decompress(asset.compressed))

    def compute_etag(self) -> None:
        """Sends no ETag. The address holds the version, so the body need not be hashed."""
