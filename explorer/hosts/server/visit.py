"""Putting the page in front of one visitor."""

import gc
from functools import cache
from typing import Any

import panel as pn

from explorer.app.state import ExplorerState
from explorer.hosts.component import Screen
from explorer.hosts.scripts import HOSTS, client_modules, inline
from explorer.hosts.server.assets import asset_address
from explorer.hosts.server.preview import FIRST_RESPONSE, preview
from explorer.lessons.examples import OPENING
from explorer.lessons.gallery import gallery

_CORE_SCRIPTS = ("bokeh", "panel", "shims")


def serve_page() -> None:
    """Builds one visitor's page. Panel calls this, through `main.py`, for each new session."""
    _warm_up()
    pn.config.browser_info = False  # Panel applies this to the present session only.
    state = ExplorerState(OPENING.element, owns_page=True)
    Screen(state, asset_address).servable(location=False)
    document: Any = pn.state.curdoc
    request = document.session_context.request
    if not request.path.endswith("/ws"):  # A session that a socket starts needs no page.
        document.template = FIRST_RESPONSE
        document.template_variables.update(_loader())
        document.template_variables.update(preview(request.query))


@cache
def _loader() -> dict[str, Any]:
    """What the first response needs in order to load the scripts and to connect."""
    later = {name: asset_address(name) for name in ("plotly", "mathjax")}
    return {
        "scripts": later | {"core": [asset_address(name) for name in _CORE_SCRIPTS]},
        "arrival": inline(client_modules()["arrival"]),
        "connection": inline((HOSTS / "server" / "connection.js").read_bytes()),
    }


@cache
def _warm_up() -> None:
    """Loads the gallery, and then excludes all existing objects from garbage collection.

    Bokeh runs a full collection whenever a visitor leaves, which holds up the other visitors. It is
    much shorter if it need not go through the libraries' own objects.
    """
    gallery()
    gc.collect()
    gc.freeze()
