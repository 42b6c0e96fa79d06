"""The Panel component that carries a conversation between the browser and the page.

All views share it, so that one step of a slider is one message each way and one redraw.
"""

import base64
import json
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
from explorer.app.errands import Errands, Unfinished
from explorer.app.state import ExplorerState
from explorer.serving.assets import asset_address, client_modules
from explorer.serving.workers import submit, submit_exact_forms

_DIRECT = "~"


def _inline(module: bytes) -> str:
    """A notebook has no server to fetch modules from."""
    return "data:text/javascript;base64," + base64.b64encode(module).decode()


def _socket_of_page() -> Any:
    context = pn.state.curdoc and pn.state.curdoc.session_context
    connections = getattr(getattr(context, "session", None), "_subscribed_connections", ())
    sockets = [connection._socket for connection in connections]
    return sockets[0] if len(sockets) == 1 and isinstance(sockets[0], WebSocketHandler) else None


class Screen(JSComponent):
    owns_page = param.Boolean(False)

    _esm = 'export { render } from "explorer/screen"'

    def __init__(self, state: ExplorerState) -> None:
        look = {"sizing_mode": "stretch_width", "margin": 0}
        super().__init__(owns_page=state.owns_page, **look)  # type: ignore[no-untyped-call]
        self._conversation = Conversation(state, submit_exact_forms)
        if not state.owns_page:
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

    def _handle_msg(self, data: Any) -> None:
        if self.owns_page and (socket := _socket_of_page()):
            # Under --num-threads this is not the socket's thread.
            socket.application.io_loop.add_callback(self._share, socket, data)
        else:
            self._send_msg(self._conversation.answer(data))

    def _share(self, socket: Any, greeting: dict[str, Any]) -> None:
        """From here on, frames that begin with ~ are ours. `client/connection.js` is the other end.

        Bokeh would wrap a step in nine frames, which costs as much as drawing it.
        """
        to_bokeh = partial(type(socket).on_message, socket)

        def on_message(frame: str | bytes) -> Any:
            if frame[:1] == _DIRECT:
                return self._answer_directly(socket, json.loads(frame[1:]))
            return to_bokeh(frame)

        socket.on_message = on_message
        # Only on this route can a reply wait for a worker.
        self._conversation.state.errands = Errands(submit)
        socket.set_nodelay(True)
        self._answer_directly(socket, greeting)

    def _answer_directly(self, socket: WebSocketHandler, message: dict[str, Any]) -> None:
        def resume() -> None:
            if self._conversation.waiting is message:
                self._answer_directly(socket, message)

        try:
            reply = _DIRECT + self._conversation.answer(message)
        except Unfinished as unfinished:
            loop = IOLoop.current()
            unfinished.future.add_done_callback(lambda _: loop.add_callback(resume))
            return
        with suppress(WebSocketClosedError):
            written = WebSocketHandler.write_message(socket, reply)
            # A visitor who has left meanwhile is no error.
            written.add_done_callback(lambda done: done.cancelled() or done.exception())
