"""The state as the query of a link, and back. docs/links.md fixes the format for good."""

from typing import Any
from urllib.parse import quote, unquote
from zlib import crc32

from explorer.algebra.errors import InputError
from explorer.app import fields, steps
from explorer.app.link_fields import LINK_FIELD, Cameras, Fields, Opened, fields_of, open_fields
from explorer.app.state import ExplorerState
from explorer.lessons.library import gallery_lesson

_LONGEST_QUERY = 60_000
_UNDONE_KEYS = (
    "algebra", "b", "n", "f", "turns", "from", "to", "formula", "t0", "t1", "member",
    "entry", "found", "claim", "step",
)  # fmt: skip
_DISPLAY_KEYS = ("theme", "mode", "hide", "exact")


def _spell(values: Fields) -> str:
    return "&".join(f"{key}={quote(value, safe='+,/@')}" for key, value in values.items())


def address(state: ExplorerState) -> dict[str, Any]:
    """What `client/address.js` needs for the address bar and the tab's title.

    "step" is a checksum of the fields that undo takes back. When it changes, the browser adds an
    entry to its history; when only the query changes, it rewrites the present one. "starts" counts
    the jumps of B, each of which is an entry of its own even while a film plays. "lesson" is
    apart from the query, since it may be long and a slider does not change it.
    """
    values = fields_of(state)
    if state.lesson.step:
        values["step"] = str(state.lesson.place + 1)
    # A refused link stays in the address, to be corrected there.
    is_refused = state.complaint is not None and state.complaint.field.startswith(LINK_FIELD)
    lesson = state.lesson.address
    undone = [lesson, *(values.get(key, "") for key in _UNDONE_KEYS)]
    shown = {
        "query": "" if is_refused else _spell(values),
        "lesson": lesson and _spell({"lesson": lesson}),
        "step": crc32("&".join(undone).encode(errors="replace")),
        "starts": state.problem.jumps,
    }
    if state.b_moves:
        return shown
    return shown | {"title": f"{state.problem.statement[:45]} · Quaternion Root Explorer"}


def open_link(state: ExplorerState, query: str, keep_display: bool = False) -> Cameras:
    """Show all of a link that can be read, and complain of the rest. Returns its cameras."""
    problems = []
    if len(query) > _LONGEST_QUERY:
        problems.append(f"It is longer than {_LONGEST_QUERY:,} characters.")
        query = ""
    # `unquote` leaves a bare + alone: whoever typed ?b=2+i meant a plus sign.
    pairs = (pair.partition("=") for pair in query.split("&"))
    values = {unquote(key): unquote(value) for key, _, value in pairs}
    try:
        _enter_lesson(state, values)
    except InputError as error:
        problems.append(f"lesson: {error}")
    opened = _open_screen(state, values, _DISPLAY_KEYS if keep_display else ())
    if problems := problems + opened.problems:
        opening = "Part of this link could not be opened."
        state.complaint = opened._replace(problems=problems).complaint(opening)
    return opened.cameras


def _enter_lesson(state: ExplorerState, values: Fields) -> None:
    """Chooses the link's lesson and step. A step of the gallery becomes the field `entry`."""
    try:
        lesson = steps.lesson_at(state, values["lesson"]) if values.get("lesson") else None
    except InputError:
        state.lesson.close()
        raise
    if not lesson or lesson is gallery_lesson():
        state.lesson.close()
    else:
        state.lesson.open(lesson)
    state.lesson.place = 0
    if lesson and lesson.steps:
        place = fields.index_below(values.get("step") or "1", len(lesson.steps), 1)
        if state.lesson.current:
            state.lesson.place = place
        else:
            values.update(lesson.steps[place].fields | values)


def _open_screen(state: ExplorerState, values: Fields, skipped: tuple[str, ...]) -> Opened:
    if not state.lesson.step:
        return open_fields(state, values, skipped)
    # In a lesson each step hides its answer or not, so an undo cannot keep that as it is.
    return steps.show_step(state, values, [key for key in skipped if key != "hide"])
