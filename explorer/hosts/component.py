"""The Panel component that carries a conversation between the browser and the page.

All views share it, so that one move of a slider is one message each way and one redraw.
"""

import json
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import panel as pn
import param
from bokeh.document import Document
from panel.custom import JSComponent
from tornado.ioloop import IOLoop
from tornado.websocket import WebSocketClosedError, WebSocketHandler

from explorer.app.conversation import Conversation
from explorer.app.errands import Errands
from explorer.app.state import ExplorerState
from explorer.hosts.scripts import client_modules, inline
from explorer.hosts.workers import submit, submit_exact_forms

_DIRECT = "~"
"""The first character of a WebSocket frame that is ours rather than Bokeh's."""


def _inlined(name: str) -> str:
    """A notebook has no server to fetch a module from."""
    return inline(client_modules()[name])


def _socket_of_page() -> Any:
    """The WebSocket of the present session, or None unless it has exactly one, of Tornado's."""
    context = pn.state.curdoc and pn.state.curdoc.session_context
    connections = getattr(getattr(context, "session", None), "_subscribed_connections", ())
    sockets = [connection._socket for connection in connections]
    return sockets[0] if len(sockets) == 1 and isinstance(sockets[0], WebSocketHandler) else None


class Screen(JSComponent):
    owns_page = param.Boolean(False)

    _esm = 'export { render } from "explorer/component"'

    def __init__(self, state: ExplorerState, address_of: Callable[[str], str] = _inlined) -> None:
        """`address_of` tells where the browser finds each of our JavaScript modules."""
        look = {"sizing_mode": "stretch_width", "margin": 0}
        super().__init__(owns_page=state.owns_page, **look)  # type: ignore[no-untyped-call]
        self._address_of = address_of
        self._conversation = Conversation(state, submit_exact_forms)
        if not state.owns_page:
            state.watch(self._send_news)

    def _get_properties(self, doc: Document | None) -> dict[str, Any]:
        """Adds the import map for our modules, and removes Panel's style sheets.

        A session that was started by a socket, as after a lost connection, would fetch those from a
        CDN.
        """
        imports = {f"explorer/{name}": self._address_of(name) for name in client_modules()}
        return super()._get_properties(doc) | {"importmap": {"imports": imports}, "stylesheets": []}

    def _send_news(self) -> None:
        """Repaints a notebook's page when Python code has changed the state."""
        if news := self._conversation.news():
            self._send_msg(news)

    def _handle_msg(self, data: Any) -> None:
        """Answers a message that came through Panel. On a served page only the first one does."""
        if self.owns_page and (socket := _socket_of_page()):
            # Under --num-threads this may be another thread, so the socket's own loop is asked.
            socket.application.io_loop.add_callback(self._bypass_bokeh, socket, data)
        else:
            self._send_msg(self._conversation.answer(data))

    def _bypass_bokeh(self, socket: Any, greeting: dict[str, Any]) -> None:
        """Answers the first message, and makes all later ones bypass Bokeh on its own socket.

        Bokeh would wrap one message and its reply in nine WebSocket frames, which takes as long as
        drawing the result. So our messages are single frames that begin with ~, and all other
        frames are passed on to Bokeh. `server/connection.js` is the other end.
        """
        to_bokeh = partial(type(socket).on_message, socket)
        send, soon = partial(_send_directly, socket), IOLoop.current().add_callback

        def on_message(frame: str | bytes) -> Any:
            if frame[:1] == _DIRECT:
                return self._conversation.take(json.loads(frame[1:]), send, soon)
            return to_bokeh(frame)

        socket.on_message = on_message
        # From now on a reply can be sent later, so long work can go to a worker.
        self._conversation.state.errands = Errands(submit)
        socket.set_nodelay(True)
        self._conversation.take(greeting, send, soon)


def _send_directly(socket: WebSocketHandler, reply: str) -> None:
    with suppress(WebSocketClosedError):
        written = WebSocketHandler.write_message(socket, _DIRECT + reply)
        # Reading the exception keeps asyncio from logging it if the visitor has just left.
        written.add_done_callback(lambda done: done.cancelled() or done.exception())
