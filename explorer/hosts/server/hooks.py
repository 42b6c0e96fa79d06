"""What the app does as a Bokeh server starts, whether by `quatroots` or by `panel serve`."""

import os
from functools import cache
from typing import Any

from bokeh.embed.bundle import Bundle
from bokeh.server.urls import toplevel_patterns
from panel.io import server, state
from tornado.ioloop import IOLoop
from tornado.process import task_id

from explorer.app.conversation import warm_up
from explorer.hosts.server.assets import ROUTE, AssetHandler, assets
from explorer.hosts.server.preview import FIRST_RESPONSE

# Only the parent process keeps the writing end open. So the reading end becomes readable when the
# parent ends, even if it is killed.
_PARENT_GONE, _PARENT_ALIVE = os.pipe()


@cache
def adapt_server() -> None:
    """Adds the route for our scripts, and spares our page Panel's own.

    Bokeh runs `app_hooks.py` twice, and the cache makes the second call do nothing.
    """
    toplevel_patterns.insert(0, (ROUTE, AssetHandler, {"files": assets()}))
    warm_up()
    gather = server.bundle_resources  # type: ignore[attr-defined]

    def gather_for_others(*arguments: Any, **options: Any) -> Any:
        """Our page names its own scripts. Listing Panel's takes a quarter of its time to open."""
        is_ours = state.curdoc and state.curdoc.template is FIRST_RESPONSE
        return Bundle() if is_ours else gather(*arguments, **options)

    server.bundle_resources = gather_for_others  # type: ignore[attr-defined]


def on_server_loaded(server_context: object) -> None:
    """Makes a child process of --num-procs stop when its parent ends, which Tornado does not."""
    if task_id() is not None:
        os.close(_PARENT_ALIVE)
        loop = IOLoop.current()
        loop.add_handler(_PARENT_GONE, lambda *_: loop.stop(), loop.READ)


def process_request(request: object) -> dict[str, Any]:
    """Keeps the link's query out of the session's token, which has to fit into an HTTP header."""
    return {"arguments": {}, "headers": {}, "cookies": {}}
