"""The scripts that the page loads.

Each is compressed once. Its address holds a hash of its content, so a browser can keep it for good.
"""

import gzip
from functools import cache
from typing import NamedTuple

from panel.io.resources import BUNDLE_DIR, DIST_DIR
from tornado.web import HTTPError, RequestHandler

from explorer.hosts.scripts import BOKEH_SCRIPTS, LIBRARIES, client_modules, version_of
from explorer.hosts.server.bundles import panel_for_the_page

ROUTE = r"(?:/explorer)?/assets/(\w+)-(\w+)\.js"
"""The address is relative to the page, so it has /explorer in front if the page's ends in /."""


class Asset(NamedTuple):
    version: str
    compressed: bytes


@cache
def assets() -> dict[str, Asset]:
    shims = next(BUNDLE_DIR.glob("reactiveesm/*/dist/es-module-shims.min.js"))
    files = {name: path.read_bytes() for name, path in (LIBRARIES | {"shims": shims}).items()}
    files |= client_modules() | {"panel": _panel().encode()}
    return {name: Asset(version_of(x), gzip.compress(x, 6)) for name, x in files.items()}


def _panel() -> str:
    plugins = (BOKEH_SCRIPTS / f"bokeh-{name}.min.js" for name in ("widgets", "tables"))
    paths = *plugins, DIST_DIR / "panel.min.js"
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
