"""The Panel component that shows a view and reports what the visitor does.

All views share it, so that one step of a slider is one message each way and one redraw.
"""

import base64
from pathlib import Path
from typing import TYPE_CHECKING, Any

import panel as pn
import param
from bokeh.document import Document
from bokeh.events import Event
from panel.custom import JSComponent
from panel.io.state import set_curdoc
from tornado.websocket import WebSocketHandler

from explorer.algebra.errors import InputError
from explorer.app import links
from explorer.app.patches import merge_patch, to_json
from explorer.app.state import Complaint

if TYPE_CHECKING:
    from explorer.app.view import View

_CLIENT = Path(__file__).parents[1] / "app" / "client"
_STYLES = tuple(path.read_text(encoding="utf-8") for path in sorted(_CLIENT.glob("*.css")))
_REST_MS = 250
_FAULT = {"kind": "fault", "text": "That failed through a fault in the app. Reload, or undo it."}
_STREAMED = ("slide", "walk", "scrub", "tick", "rest", "poll")
"""Actions that come many times a second."""
_UNASKED = ("rest", "tick", "poll", "device")
"""Actions that are not the visitor's doing, and so leave a message standing."""


def _module_address(path: Path) -> str:
    """Inline, because a notebook has no server to fetch modules from."""
    return "data:text/javascript;base64," + base64.b64encode(path.read_bytes()).decode()


def _send_without_delay() -> None:
    """Bokeh writes a message as three frames, which Nagle's algorithm holds up for 40 ms."""
    context = pn.state.curdoc and pn.state.curdoc.session_context
    session = getattr(context, "session", None)
    for connection in getattr(session, "_subscribed_connections", ()):
        if isinstance(connection._socket, WebSocketHandler):
            connection._socket.set_nodelay(True)


class Screen(JSComponent):
    owns_page = param.Boolean(False, doc="Whether it fills the tab and keeps the address.")

    _esm = 'export { render } from "explorer/screen"'
    _importmap = {  # noqa: RUF012
        "imports": {f"explorer/{path.stem}": _module_address(path) for path in _CLIENT.glob("*.js")}
    }

    def __init__(self, view: "View", **params: Any) -> None:
        params |= {"stylesheets": list(_STYLES), "sizing_mode": "stretch_width", "margin": 0}
        super().__init__(**params)  # type: ignore[no-untyped-call]
        self._view = view
        self._state = view.state
        self._sent: dict[str, Any] = {}
        self._is_answering = False
        self._state.param.watch(self._follow_state, list(self._state.param))

    def _follow_state(self, *events: Any) -> None:
        if self._sent and not self._is_answering:
            self._view.invalidate()
            self._reply(None, [])

    def _process_bokeh_event(self, doc: Document, event: Event) -> None:
        """Without Panel's busy counter, which nothing shows and which costs a tenth of a step."""
        with set_curdoc(doc):
            self._process_event(event)

    def _handle_msg(self, data: Any) -> None:
        action, key, value = (str(data.get(name, "")) for name in ("action", "key", "value"))
        serial, complaint = data.get("serial"), self._state.complaint
        self._is_answering = True
        try:
            effects = self._act_or_complain(action, key, value)
            if action not in _STREAMED or self._state.complaint is not complaint:
                self._view.invalidate()
            self._reply(serial, effects)
        except Exception:
            # Without a reply the browser would send nothing more, not even an undo.
            self._send_msg(to_json({"serial": serial, "patch": {}, "effects": [_FAULT]}))
            raise
        finally:
            self._is_answering = False

    def _act_or_complain(self, action: str, key: str, value: str) -> list[dict[str, Any]]:
        try:
            return self._act(action, key, value)
        except InputError as error:
            complaint = Complaint(str(error), f"{action}:{key}", value)
            self._state.param.update(complaint=complaint, playing=False, moving=False)
            return []

    def _act(self, action: str, key: str, value: str) -> list[dict[str, Any]]:
        state = self._state
        if action not in _UNASKED:
            state.complaint, state.moving = None, state.playing
        if action in ("hello", "device"):
            state.device = key.split()
        if action == "hello":
            self._sent = {}
            _send_without_delay()
            cameras = links.open_link(state, value) if self.owns_page else {}
            return [{"kind": "camera", "cameras": cameras}] if cameras else []
        if action == "revisit":
            links.open_link(state, value, keep_display=True)
        elif action == "rest":
            state.moving = False
        elif action != "device" and (effect := self._view.act(action, key, value)):
            return [effect]
        return []

    def _reply(self, serial: int | None, effects: list[dict[str, Any]]) -> None:
        state = self._state
        frame: dict[str, Any] = {"regions": {}, "figures": {}}
        self._view.paint(frame, "root", self.owns_page)
        theme = "dark" if state.style.dark else "light"
        home = "page" if self.owns_page else "cell"
        frame["look"] = {"theme": theme, "mode": state.mode, "home": home}
        if self.owns_page:
            frame["address"] = links.address(state)
        # "settle" is the browser's own business: it ends the drag there and sends nothing.
        resting = state.moving and ("rest" if self._view.awaits_rest() else "settle", _REST_MS)
        reply = {
            "serial": serial,
            "moving": state.moving,
            "fresh": not self._sent,
            "patch": merge_patch(self._sent, frame),
            "effects": effects,
            "follow_up": self._view.follow_up() or resting or None,
        }
        self._sent = frame
        self._send_msg(to_json(reply))
