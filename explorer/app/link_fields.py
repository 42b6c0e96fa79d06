"""One screen as the fields of a link or of a lesson's step, and back. docs/links.md fixes them."""

from collections.abc import Callable, Collection
from functools import partial
from typing import NamedTuple
from urllib.parse import unquote

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.errors import InputError
from explorer.app import fields
from explorer.app.state import MODES, THEMES, VIEWS, Complaint, ExplorerState
from explorer.geometry.motion.paths import FormulaPath, LinePath
from explorer.lessons.examples import OPENING
from explorer.lessons.gallery import find_entry
from explorer.report.tables import representations
from explorer.roots.equation import SQUARE, Equation, nth_power
from explorer.roots.logarithms import Exponential, logarithms
from explorer.roots.posing import equation_of
from explorer.scenes.framing import Window, zoomed_window
from explorer.scenes.pictures import PICTURES
from explorer.scenes.plane.figure import panel_count
from explorer.search.progress import CLAIMS
from explorer.search.replay import check_spelled, replayed, spelled_finds
from explorer.text.reading import parse, parse_left_side, parse_scalar
from explorer.text.reading.refusal import quoted
from explorer.text.writing import float_list, scalar_text

Fields = dict[str, str]
Cameras = dict[str, dict[str, dict[str, float]]]

LINK_FIELD = "link"
CHOICES = {
    "view": VIEWS, "picture": PICTURES, "scale": ("true", "eased"), "route": ("paper", "matrix"),
    "exact": ("0", "1"), "hide": ("0", "1"), "mode": MODES, "theme": THEMES,
}  # fmt: skip
_RESET_BY_A_LINK = (
    "view", "picture", "true_scale", "paper_route", "representation", "slice_axes",
)  # fmt: skip


class Opened(NamedTuple):
    cameras: Cameras
    problems: list[str]
    """Why each field that could not be read was left out."""
    refused_b: str | None = None

    def complaint(self, opening: str) -> Complaint:
        message = " ".join([opening, *map(fields.in_menu_names, self.problems)])
        field = LINK_FIELD if self.refused_b is None else f"{LINK_FIELD}:b"
        return Complaint(message, field, self.refused_b or "")


def fields_of(state: ExplorerState) -> Fields:
    values = {"algebra": state.algebra.id, "b": state.problem.text}
    if state.problem.film:
        values |= state.problem.path_texts() | {"at": scalar_text(state.problem.position)}
    # A link that opens with its answer hidden must not name a root or a member.
    row, walk = (None, None) if state.search.hides_answers else (state.chosen_row, state.walk)
    optional: dict[str, object] = {
        **state.equation.words.fields,
        "entry": state.problem.entry and state.problem.entry.id,
        "root": row is not None and row + 1,
        "family": walk and state.selection.family and state.roots.families.index(walk[0]) + 1,
        "member": walk and state.selection.member and float_list(walk[1]),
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
        "found": state.search.progress and "|".join(spelled_finds(state.search.progress.finds)),
        "claim": state.search.progress and ",".join(state.search.progress.claims),
        "mode": state.display.mode != MODES[0] and state.display.mode,
        "theme": state.display.theme != THEMES[0] and state.display.theme,
    }
    return values | {key: str(value) for key, value in optional.items() if value}


def open_fields(state: ExplorerState, values: Fields, skipped: Collection[str] = ()) -> Opened:
    """Shows all that can be read."""
    opened = Opened({}, [])
    try:
        _open_input(state, values)
    except InputError as error:
        opened = Opened({}, [str(error)], values.get("b"))
    state.display.reset(*_RESET_BY_A_LINK)
    state.selection.reset("exponent")
    for key, read in _readers(state, values, opened.cameras).items():
        if values.get(key) and key not in skipped:
            try:
                read(fields.one_of(values[key], CHOICES[key]) if key in CHOICES else values[key])
            except InputError as error:
                opened.problems.append(f"{key}: {error}")
    return opened


def open_finds(state: ExplorerState, text: str) -> None:
    """Records every find that holds, and then complains of the first that does not."""
    check_spelled(entries := text.split("|"))
    typed = unquote(" ".join(entries)).replace("@", "")
    search, wrong = state.compute(replayed, state.roots, entries, typed=typed)
    state.record(search)
    if wrong:
        others = f", nor are {len(wrong) - 1} more" if wrong[1:] else ""
        raise InputError(f"{quoted(wrong[0])} is not a root of this B{others}.")


def open_claims(state: ExplorerState, text: str) -> None:
    """Judges the claims again, against the finds that have just been checked."""
    for claim in text.split(",", len(CLAIMS) - 1):
        state.record(state.present_search.claimed(fields.one_of(claim, CLAIMS)))


def _open_input(state: ExplorerState, values: Fields) -> None:
    name = values.get("algebra") or ("hamilton" if "b" in values else OPENING.algebra)
    algebra = get_algebra(name)
    text = values.get("b", OPENING.text)
    # The algebra is set first. If B is then refused, its text can be mended in the right algebra.
    state.start(parse(OPENING.text, algebra), equation=SQUARE)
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

    def pose(equation: Equation) -> None:
        if equation != state.equation:
            entry = state.problem.entry
            state.set_equation(equation)
            state.problem.entry = entry

    def degree(text: str) -> None:
        n = fields.degree(text)
        if state.has_typed_equation and nth_power(n) != state.equation:
            state.read(parse, state.problem.text, state.algebra, n)  # It says what differs.
        pose(nth_power(n))

    def left_side(text: str) -> None:
        equation = equation_of(state.read(parse_left_side, text), state.turns)
        if equation != state.equation and (state.has_typed_equation or values.get("n")):
            raise InputError("This differs from the equation that b or n gives. Keep only one.")
        pose(equation)

    def turns(text: str) -> None:
        if not isinstance(state.equation, Exponential):
            raise InputError("Only logarithms have turns. Add f=exp(A).")
        pose(logarithms(fields.turns(text)))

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

    return {
        "entry": entry,
        "n": degree,
        "f": left_side,
        "turns": turns,
        "to": line,
        "formula": formula,
        "at": position,
        "found": partial(open_finds, state),
        "claim": partial(open_claims, state),
        "root": root,
        "family": lambda x: select(family=fields.index_below(x, len(state.roots.families), 1)),
        "member": member,
        "view": lambda x: show(view=x),
        "picture": lambda x: show(picture=x),
        "zoom": lambda x: select(zooms=_read_zooms(x, panel_count(state.roots))),
        "scale": lambda x: show(true_scale=x == "true"),
        "power": lambda x: select(exponent=number(x)),
        "route": lambda x: show(paper_route=x == "paper"),
        "as": lambda x: show(
            representation=fields.index_below(x, len(representations(state.algebra)), 1)
        ),
        "slice": slice_axes,
        "exact": lambda x: show(exact=x == "1"),
        "hide": lambda x: state.search.change(hides_answers=x == "1"),
        "mode": lambda x: show(mode=x),
        "theme": lambda x: show(theme=x),
        "camera": lambda x: cameras.update(read_cameras(x)),
    }


def _spell_zooms(zooms: dict[int, Window]) -> str:
    def spelled(window: Window | None) -> str:
        if not window:
            return ""
        centre = window.centre
        return float_list((centre.real, centre.imag, window.half_width, window.factor))

    return ";".join(spelled(zooms.get(panel)) for panel in range(max(zooms) + 1))


def _read_zooms(text: str, panels: int) -> dict[int, Window]:
    """The middle, the half width and the factor of each panel, with `;` between panels."""
    zooms = {}
    for panel, spelling in zip(range(panels), text.split(";"), strict=False):
        if spelling:
            x, y, half_width, factor = fields.numbers(spelling, 4)
            if not (window := zoomed_window(complex(x, y), half_width, factor)):
                raise InputError("This window is too small, too large or too far out to draw.")
            zooms[panel] = window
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
