"""One visitor's conversation with the page: a message in, a reply out."""

import logging
from collections.abc import Mapping
from typing import Any

from explorer.algebra.errors import InputError
from explorer.app import links
from explorer.app.exact_job import Submit
from explorer.app.patches import merge_patch, to_json
from explorer.app.state import Complaint, ExplorerState
from explorer.app.view import Effect, FollowUp
from explorer.app.views.page import Page

_REST_MS = 250
_FAULT = {"kind": "fault", "text": "That failed through a fault in the app. Reload, or undo it."}


class Conversation:
    def __init__(self, state: ExplorerState, submit_exact: Submit) -> None:
        self.state, self.page = state, Page(state, submit_exact)
        self._sent: dict[str, Any] = {}
        self._is_answering = False

    def answer(self, message: Mapping[str, Any]) -> str:
        """Carry out the message's action, and reply with what has changed on the page."""
        name, key, value = (str(message.get(part, "")) for part in ("action", "key", "value"))
        self._is_answering = True
        try:
            if message.get("is_first"):
                self._sent = {}
            return self._reply(message.get("serial"), self._act(name, key, value))
        except Exception:
            # Without a reply the browser would send nothing more, not even an undo.
            logging.getLogger(__name__).exception("The action %r failed", name[:40])
            return to_json({"serial": message.get("serial"), "patch": {}, "effects": [_FAULT]})
        finally:
            self._is_answering = False

    def news(self) -> str | None:
        """A reply without a message, for when Python code has changed the state."""
        if self._is_answering or not self._sent:
            return None
        self.page.invalidate()
        return self._reply(None, None)

    def _act(self, name: str, key: str, value: str) -> Effect | None:
        state, complaint, effect, streams = self.state, self.state.complaint, None, False
        try:
            if not (handler := self.page.handlers.get(name)):
                raise InputError("This page is out of date. Reload it.")
            streams = getattr(handler, "streams", False)
            if not getattr(handler, "unasked", False):
                state.change(complaint=None, moving=state.playing)
            effect = handler(key, value)
        except InputError as error:
            refusal = Complaint(str(error), f"{name}:{key}", value)
            state.param.update(complaint=refusal, playing=False, moving=False)
        if not streams or state.complaint is not complaint:
            self.page.invalidate()
        return effect

    def _reply(self, serial: int | None, effect: Effect | None) -> str:
        state = self.state
        frame: dict[str, Any] = {"regions": {}, "live": {}, "figures": {}}
        self.page.paint(frame, "root")
        theme = "dark" if state.style.dark else "light"
        home = "page" if state.owns_page else "cell"
        frame["look"] = {"theme": theme, "mode": state.mode, "home": home}
        if state.owns_page:
            frame["address"] = links.address(state)
        follow_up = self.page.follow_up()
        if state.moving and not follow_up:
            follow_up = FollowUp("rest", _REST_MS, "release")
        rare = {"fresh": not self._sent, "effects": effect and [merge_patch({}, effect)]}
        reply = {
            "serial": serial,
            "moving": state.moving,
            "patch": merge_patch(self._sent, frame),
            "follow_up": follow_up,
        } | {key: value for key, value in rare.items() if value}
        self._sent = frame
        return to_json(reply)
