"""One visitor's conversation with the page: a message in, a reply out."""

import logging
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from typing import Any

from explorer.algebra.errors import InputError
from explorer.app import links
from explorer.app.errands import Unfinished
from explorer.app.exact_job import SubmitExact
from explorer.app.fields import in_menu_names
from explorer.app.patches import merge_patch, to_json
from explorer.app.protocol import Effect, FollowUp
from explorer.app.state import VIEWS, Complaint, ExplorerState
from explorer.app.views.page import Page
from explorer.lessons.examples import OPENING

_REST_MS = 250
"""After so long without a further move, B counts as at rest."""
_FAULT = {"kind": "fault", "text": "That failed through a fault in the app, and was taken back."}


class Conversation:
    """Keeps a copy of the page as the browser has it, so that each reply need hold only a patch.

    The copy is a dict. "regions" has each view's HTML, "live" its changing texts, and "figures" the
    plots; "look" is the theme and the mode, "address" the link, and "stored" what the browser is to
    keep. `protocol.py` describes the messages.
    """

    def __init__(self, state: ExplorerState, submit_exact: SubmitExact) -> None:
        self.state, self.page = state, Page(state, submit_exact)
        self._sent: dict[str, Any] = {}
        self._is_answering = False
        self._saved = state.snapshot()
        """The state before the present command, or before the drag that it is part of."""
        self._waiting: Mapping[str, Any] | None = None
        """The message that raised Unfinished, until it or another is answered."""
        self._done: list[Effect | None] = []
        """The effect of that message's command, once it is done. Then only the painting is left."""

    def take(
        self,
        message: Mapping[str, Any],
        send: Callable[[str], None],
        soon: Callable[[Callable[[], None]], None],
    ) -> None:
        """Sends the reply to a message: at once, or when its errands are done or given up.

        `soon` must call a function later, in this thread, whichever thread asks for that.
        """

        def resume() -> None:
            if self._waiting is message:
                self.take(message, send, soon)

        if message.get("gives_up"):
            return self.state.errands.give_up()
        try:
            return send(self.answer(message))
        except Unfinished as unfinished:
            send(to_json({"is_waiting": True}))
            return unfinished.future.add_done_callback(lambda _: soon(resume))

    def answer(self, message: Mapping[str, Any]) -> str:
        """Carry out the message's command, and reply with what has changed on the page.

        Raises Unfinished where that needs a worker. Then pass the same message again.
        """
        name, key, value = (str(message.get(part, "")) for part in ("command", "key", "value"))
        state, serial, self._is_answering = self.state, message.get("serial"), True
        if message is not self._waiting:
            state.errands.cancel()
            self._done = []
        state.errands.begin_again()
        self._waiting = None
        try:
            if message.get("is_first"):
                self._sent = {}
            self._done = self._done or [self._act(name, key, value)]
            return self._reply(serial, self._done[0])
        except Unfinished:
            self._waiting = message
            if not self._done:
                state.restore(self._saved)
            raise
        except Exception:
            logging.getLogger(__name__).exception("The command %r failed", name[:40])
            return self._after_fault(serial)
        finally:
            self._is_answering = False

    def news(self) -> str | None:
        """A reply without a message, for when Python code has changed the state."""
        if self._is_answering or not self._sent:
            return None
        self.page.invalidate()
        return self._reply(None, None)

    def _after_fault(self, serial: int | None) -> str:
        """Takes the command back, so that the state and the page agree on B."""
        self.state.restore(self._saved)
        self.state.gesture.stop()
        self.page.invalidate()
        try:
            return self._reply(serial, _FAULT)
        except Exception:
            # Without a reply the browser would send nothing more, not even an undo.
            return to_json({"serial": serial, "patch": {}, "effects": [_FAULT]})

    def _act(self, name: str, key: str, value: str) -> Effect | None:
        """Calls the command's handler. A refusal becomes the complaint that the page shows."""
        state, complaint, effect, streams = self.state, self.state.complaint, None, False
        # Refused text stays in the box for B until it is edited, or B changes in another way.
        kept = complaint if complaint and complaint.holds_b and name != "text" else None
        element, gesture = state.element, state.gesture
        try:
            if not (handler := self.page.handlers.get(name)):
                raise InputError("This page is out of date. Reload it.")
            streams = getattr(handler, "streams", False)
            # A fault takes a whole drag back, so the state is saved only at its first message.
            if not gesture.is_under_way:
                gesture.change(rested=state.roots)
            if not (streams and gesture.is_under_way):
                self._saved = state.snapshot()
            if not getattr(handler, "unasked", False):
                state.change(complaint=kept)
                gesture.reset("is_dragging")
            effect = handler(key, value)
            if getattr(handler, "drags", False):
                gesture.is_dragging = True
            if kept and state.complaint is kept and state.element is not element:
                state.complaint = None
        except InputError as error:
            refusal = Complaint(in_menu_names(str(error)), f"{name}:{key}", value)
            state.complaint = refusal
            gesture.stop()
        if not streams or state.complaint is not complaint:
            self.page.invalidate()
        return effect

    def _reply(self, serial: int | None, effect: Effect | None) -> str:
        """Paints the page, and returns the JSON of the reply."""
        state = self.state
        page: dict[str, Any] = {"regions": {}, "live": {}, "figures": {}}
        self.page.paint(page, "root")
        theme = "dark" if state.display.style.dark else "light"
        home = "page" if state.owns_page else "cell"
        page["look"] = {"theme": theme, "mode": state.display.mode, "home": home}
        if state.owns_page:
            page["address"] = links.address(state)
            page["stored"] = self.page.storage.wanted()
        follow_up = self.page.follow_up()
        if state.gesture.is_under_way and not follow_up:
            follow_up = FollowUp("rest", _REST_MS, "release")
        rare = {"fresh": not self._sent, "effects": effect and [merge_patch({}, effect)]}
        reply = {
            "serial": serial,
            "moving": state.gesture.is_under_way,
            "patch": merge_patch(self._sent, page),
            "follow_up": follow_up,
        } | {key: value for key, value in rare.items() if value}
        self._sent = page
        return to_json(reply)


def warm_up() -> None:
    """Loads the templates and draws the gallery, which would hold up the first visitor to ask."""
    for view, theme in [*((view, "light") for view in VIEWS), ("gallery", "dark")]:
        state = ExplorerState(OPENING.element)
        state.display.change(view=view, theme=theme)
        Conversation(state, lambda *_: Future()).answer({"command": "poll"})
