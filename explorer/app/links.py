"""The state as the query of a link, and back. docs/links.md fixes the format for good."""

from collections.abc import Callable
from functools import partial
from typing import Any
from urllib.parse import quote, unquote
from zlib import crc32

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.errors import InputError
from explorer.app import fields, search_links
from explorer.app.state import MODES, THEMES, VIEWS, Complaint, ExplorerState
from explorer.geometry.motion.paths import FormulaPath, LinePath
from explorer.lessons.examples import OPENING
from explorer.lessons.gallery import find_entry
from explorer.report.tables import representations
from explorer.scenes.framing import Window, zoomed_window
from explorer.scenes.pictures import PICTURES
from explorer.text.reading import degree_of, parse, parse_scalar
from explorer.text.writing import scalar_text

Fields = dict[str, str]
Cameras = dict[str, dict[str, dict[str, float]]]

_LONGEST_QUERY = 60_000
_UNDONE_KEYS = (
    "algebra", "b", "n", "from", "to", "formula", "t0", "t1", "member", "entry", "found", "claim",
)  # fmt: skip
_DISPLAY_KEYS = ("theme", "mode", "hide", "exact")
_RESET_BY_A_LINK = (
    "view", "picture", "true_scale", "paper_route", "representation", "slice_axes",
)  # fmt: skip
_LINK_FIELD = "link"


def _spell(values: Fields) -> str:
    return "&".join(f"{key}={quote(value, safe='+,/@')}" for key, value in values.items())


def address(state: ExplorerState) -> dict[str, Any]:
    """What `client/address.js` needs for the address bar and the tab's title.

    "step" is a checksum of the fields that undo takes back. When it changes, the browser adds an
    entry to its history; when only the query changes, it rewrites the present one. "starts" counts
    the jumps of B, each of which is an entry of its own even while a film plays.
    """
    values = _fields_of(state)
    # A refused link stays in the address, to be corrected there.
    is_refused = state.complaint is not None and state.complaint.field.startswith(_LINK_FIELD)
    shown = {
        "query": "" if is_refused else _spell(values),
        "step": crc32(
            "&".join([values.get(key, "") for key in _UNDONE_KEYS]).encode(errors="replace")
        ),
        "starts": state.problem.jumps,
    }
    if state.b_moves:
        return shown
    return shown | {"title": f"{state.problem.equation[:45]} · Quaternion Root Explorer"}


def _fields_of(state: ExplorerState) -> Fields:
    values = {"algebra": state.algebra.id, "b": state.problem.text}
    if state.problem.film:
        values |= state.problem.path_texts() | {"at": scalar_text(state.problem.position)}
    # A link that opens with its answer hidden must not name a root or a member.
    row, walk = (None, None) if state.search.hides_answers else (state.chosen_row, state.walk)
    optional = {
        "n": state.degree != 2 and state.degree,
        "entry": state.problem.entry and state.problem.entry.id,
        "root": row is not None and row + 1,
        "family": walk and state.selection.family and state.roots.families.index(walk[0]) + 1,
        "member": walk
        and state.selection.member
        and ",".join(repr(x).removesuffix(".0") for x in walk[1]),
        "view": state.display.view != VIEWS[0] and state.display.view,
        "picture": state.display.picture,
        "zoom": state.selection.zooms and _spell_zooms(state.selection.zooms),
        "scale": state.display.true_scale and "true",
        "power": state.selection.exponent is not None and scalar_text(state.selection.exponent),
        "route": state.display.paper_route and "paper",
        "as": state.display.representation and state.display.representation + 1,
        "slice": state.display.slice_axes != (0, 1)
        and ",".join(str(n + 1) for n in state.display.slice_axes),
        "exact": int(state.display.exact),
        "hide": int(state.search.hides_answers),
        "found": state.search.progress and search_links.spell_finds(state.search.progress),
        "claim": state.search.progress and ",".join(state.search.progress.claims),
        "mode": state.display.mode != MODES[0] and state.display.mode,
        "theme": state.display.theme != THEMES[0] and state.display.theme,
    }
    return values | {key: str(value) for key, value in optional.items() if value}


def open_link(state: ExplorerState, query: str, keep_display: bool = False) -> Cameras:
    """Show all of a link that can be read, and complain of the rest. Returns its cameras."""
    problems = []
    if len(query) > _LONGEST_QUERY:
        problems.append(f"It is longer than {_LONGEST_QUERY:,} characters.")
        query = ""
    # `unquote` leaves a bare + alone: whoever typed ?b=2+i meant a plus sign.
    pairs = (pair.partition("=") for pair in query.split("&"))
    values = {unquote(key): unquote(value) for key, _, value in pairs}
    field = _LINK_FIELD
    try:
        _open_input(state, values)
    except InputError as error:
        problems.append(str(error))
        if "b" in values:
            field += ":b"
    state.display.reset(*_RESET_BY_A_LINK)
    state.selection.reset("exponent")
    cameras: Cameras = {}
    for key, read in _readers(state, values, cameras).items():
        if values.get(key) and not (keep_display and key in _DISPLAY_KEYS):
            try:
                read(values[key])
            except InputError as error:
                problems.append(f"{key}: {error}")
    if problems:
        causes = " ".join(map(fields.in_menu_names, problems))
        message = f"Part of this link could not be opened. {causes}"
        state.complaint = Complaint(message, field, values.get("b", ""))
    return cameras


def _open_input(state: ExplorerState, values: Fields) -> None:
    name = values.get("algebra") or ("hamilton" if "b" in values else OPENING.algebra)
    algebra = get_algebra(name)
    text = values.get("b", OPENING.text)
    # The algebra is set first. If B is then refused, its text can be mended in the right algebra.
    state.start(parse(OPENING.text, algebra), degree=2)
    state.start_text(text, algebra)


def _readers(
    state: ExplorerState, values: Fields, cameras: Cameras
) -> dict[str, Callable[[str], object]]:
    """A function for each field of a link, in the order of applying: B first, choices later."""
    show, select = state.display.change, state.selection.change
    number = partial(state.read, parse_scalar)

    def entry(id: str) -> None:
        if "b" in values:
            state.problem.entry = find_entry(id)
        else:
            state.open_entry(find_entry(id))

    def degree(text: str) -> None:
        n = fields.degree(text)
        if degree_of(state.problem.text):  # An equation of another degree is refused.
            state.read(parse, state.problem.text, state.algebra, n)
        if n != state.degree:
            entry = state.problem.entry
            state.set_degree(n)
            state.problem.entry = entry

    def line(end: str) -> None:
        read = partial(state.read, parse)
        start = read(values["from"], state.algebra) if "from" in values else state.element
        state.load(LinePath(start, read(end, state.algebra)), state.problem.entry)

    def formula(text: str) -> None:
        keys = {"start": "t0", "end": "t1"}
        limits = {name: scalar_text(number(values[x])) for name, x in keys.items() if x in values}
        state.load(FormulaPath(state.algebra, text, **limits), state.problem.entry)

    def position(text: str) -> None:
        at = number(text)
        if state.problem.film is None or not 0 <= at <= 1:
            raise InputError("A position needs a path, and must lie between 0 and 1.")
        state.seek(state.problem.film, at)

    def root(text: str) -> None:
        state.selection.chosen = state.roots.labels[
            fields.index_below(text, len(state.roots.isolated), 1)
        ]

    def member(text: str) -> None:
        state.walk_to(fields.numbers(text, state.required_walk()[0].dimension))

    def slice_axes(text: str) -> None:
        axes = tuple(fields.index_below(n, state.algebra.dimension, 1) for n in text.split(","))
        if len(axes) != 2 or axes[0] == axes[1]:
            raise InputError("A slice needs two different coefficients.")
        state.display.slice_axes = axes

    def switch(text: str) -> bool:
        return fields.one_of(text, ("0", "1")) == "1"

    return {
        "entry": entry,
        "n": degree,
        "to": line,
        "formula": formula,
        "at": position,
        "found": partial(search_links.open_finds, state),
        "claim": partial(search_links.open_claims, state),
        "root": root,
        "family": lambda x: select(family=fields.index_below(x, len(state.roots.families), 1)),
        "member": member,
        "view": lambda x: show(view=fields.one_of(x, VIEWS)),
        "picture": lambda x: show(picture=fields.one_of(x, PICTURES)),
        "zoom": lambda x: select(zooms=_read_zooms(x, len(state.roots.blocks))),
        "scale": lambda x: show(true_scale=fields.one_of(x, ("true", "eased")) == "true"),
        "power": lambda x: select(exponent=number(x)),
        "route": lambda x: show(paper_route=fields.one_of(x, ("paper", "matrix")) == "paper"),
        "as": lambda x: show(
            representation=fields.index_below(x, len(representations(state.algebra)), 1)
        ),
        "slice": slice_axes,
        "exact": lambda x: show(exact=switch(x)),
        "hide": lambda x: state.search.change(hides_answers=switch(x)),
        "mode": lambda x: show(mode=fields.one_of(x, MODES)),
        "theme": lambda x: show(theme=fields.one_of(x, THEMES)),
        "camera": lambda x: cameras.update(read_cameras(x)),
    }


def _spell_zooms(zooms: dict[int, Window]) -> str:
    def spelled(window: Window | None) -> str:
        if not window:
            return ""
        numbers = window.centre.real, window.centre.imag, window.half_width, window.factor
        return ",".join(repr(float(x)).removesuffix(".0") for x in numbers)

    return ";".join(spelled(zooms.get(block)) for block in range(max(zooms) + 1))


def _read_zooms(text: str, blocks: int) -> dict[int, Window]:
    """The middle, the half width and B's factor for each block, with `;` between blocks."""
    zooms = {}
    for block, spelling in zip(range(blocks), text.split(";"), strict=False):
        if spelling:
            x, y, half_width, factor = fields.numbers(spelling, 4)
            if not (window := zoomed_window(complex(x, y), half_width, factor)):
                raise InputError("This window is too small, too large or too far out to draw.")
            zooms[block] = window
    return zooms


def read_cameras(text: str) -> Cameras:
    """Eye, centre and up vector for each scene, with `;` between scenes."""
    cameras = {}
    for scene, spelling in zip(("scene", "scene2"), text.split(";"), strict=False):
        if spelling:
            values = fields.numbers(spelling, 9)
            eye, centre, up = values[:3], values[3:6], values[6:]
            if eye == centre or not any(up) or max(map(abs, values)) > 1000:
                raise InputError("This camera looks nowhere.")
            parts = {"eye": eye, "center": centre, "up": up}
            cameras[scene] = {name: dict(zip("xyz", x, strict=True)) for name, x in parts.items()}
    return cameras
