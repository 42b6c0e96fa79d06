"""What travels between the page and its conversation.

The browser sends a message {serial, command, key, value} and waits for the reply with that serial.
Its first message also has is_first, since a reloaded notebook page starts empty.
A reply holds:

    patch       what has changed on the page since the last reply; see `patches.py`
    moving      whether a drag, a zoom or a film is under way
    follow_up   the command that the browser should send next by itself, if any
    effects     things for the browser to do once, if any
    fresh       true if the patch starts from an empty page

If the reply has to wait for an errand, {is_waiting: true} comes before it. The browser may then
send {gives_up: true}, which has no reply of its own but brings on the one that was awaited.
"""

from typing import Any, Literal, NamedTuple

Effect = dict[str, Any]
"""Such as saving a file. Its "kind" names one of the `effects` in `client/screen.js`."""


class FollowUp(NamedTuple):
    """A command for the browser to send after a delay, since Python keeps no timers."""

    command: str
    delay_ms: int
    waits_for: Literal["", "release", "frame"] = ""
    """Whether it also waits until the pointer is released, or until the browser next paints."""
