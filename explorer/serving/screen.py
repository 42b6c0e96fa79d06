"""The Panel component that carries a conversation between the browser and the page.

All views share it, so that one step of a slider is one message each way and one redraw.
"""

import base64
from typing import Any

import panel as pn
import param
from bokeh.document import Document
from bokeh.events import Event
from panel.custom import JSComponent
from panel.io.state import set_curdoc
from tornado.websocket import WebSocketHandler

from explorer.app.conversation import Conversation
from explorer.app.state import ExplorerState
from explorer.serving.assets import asset_address, client_modules
from explorer.serving.workers import submit_exact_forms


def _inline(module: bytes) -> str:
    """A notebook has no server to fetch modules from."""
    return "data:text/javascript;base64," + base64.b64encode(module).decode()


def _send_without_delay() -> None:
    """Bokeh writes a message as three frames, which Nagle's algorithm holds up for 40 ms."""
    context = pn.state.curdoc and pn.state.curdoc.session_context
    session = getattr(context, "session", None)
    for connection in getattr(session, "_subscribed_connections", ()):
        if isinstance(connection._socket, WebSocketHandler):
            connection._socket.set_nodelay(True)


class Screen(JSComponent):
    owns_page = param.Boolean(False)

    _esm = 'export { render } from "explorer/screen"'

    def __init__(self, state: ExplorerState) -> None:
        look = {"sizing_mode": "stretch_width", "margin": 0}
        super().__init__(owns_page=state.owns_page, **look)  # type: ignore[no-untyped-call]
        self._conversation = Conversation(state, submit_exact_forms)
        state.param.watch(self._send_news, list(state.param))

    def _get_properties(self, doc: Document | None) -> dict[str, Any]:
        """Without Panel's style sheets: a session that a socket starts asks a CDN for them."""
        imports = {
            f"explorer/{name}": asset_address(name) if self.owns_page else _inline(module)
            for name, module in client_modules().items()
        }
        return super()._get_properties(doc) | {"importmap": {"imports": imports}, "stylesheets": []}

    def _send_news(self, *events: Any) -> None:
        if news := self._conversation.news():
            self._send_msg(news)

    def _process_bokeh_event(self, doc: Document, event: Event) -> None:
        """Without Panel's busy counter, which nothing shows and which costs a tenth of a step."""
        with set_curdoc(doc):
            self._process_event(event)

    def _handle_msg(self, data: Any) -> None:
        if data.get("is_first"):
            _send_without_delay()
        self._send_msg(self._conversation.answer(data))
