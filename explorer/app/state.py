"""Everything one visitor has chosen, and the root set that follows from it."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, TypeVar

import param
from param.parameterized import batch_call_watchers

from explorer.algebra.degrees import checked_degree
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact, allowance
from explorer.algebra.structure import Algebra
from explorer.app.errands import Errands
from explorer.geometry.motion.film import Film, whole_film
from explorer.geometry.motion.paths import LinePath, Path
from explorer.geometry.plane import Plane
from explorer.geometry.tracking import Identities
from explorer.lessons.gallery import Entry
from explorer.report.typeset import readable, superscript
from explorer.roots.families import Family, Member
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.scenes.pictures import PICTURES
from explorer.scenes.style import Style, shared_style
from explorer.search.progress import Search
from explorer.text.reading import degree_of, parse
from explorer.text.writing import element_text, scalar_text

VIEWS = ("roots", "derivation", "algebra", "atlas", "motion", "compare", "gallery")
MODES = ("full", "projector", "bare")
THEMES = ("system", "light", "dark")
_Result = TypeVar("_Result")
_LONG_TEXT = 200
_IRRATIONAL = re.compile("[√π(]")
_SUMS_OF_NUMBERS = re.compile(r"(?:[-+−/.,;()\[\]\s\d√ijkIe]|sqrt)*")
"""Matches text with no powers or functions, which can make a huge number of a few characters."""
_UNCHOSEN: dict[str, Any] = {
    "chosen": None,
    "family": 0,
    "member": (),
    "zooms": {},
    "playing": False,
    "revealed": False,
    "has_lost_finds": False,
}
"""What a jump resets."""
_REGIONS_OF_ACTIONS = {
    "try": "try",
    "parameter": "walk",
    "exponent": "action",
    "line": "line",
    "formula": "formula",
    "loop": "loops",
}


@dataclass(frozen=True)
class Complaint:
    """A message about the last action, and the refused text so that its box keeps it."""

    message: str
    field: str = ""
    typed: str = ""
    is_error: bool = True

    @property
    def holds_b(self) -> bool:
        """Whether the refused text is in the box for B."""
        return self.field in ("text:", "link:b")

    @property
    def region(self) -> str:
        """Where it is shown: by the control that it is about, or else under B."""
        return _REGIONS_OF_ACTIONS.get(self.field.partition(":")[0], "input")


class ExplorerState(param.Parameterized):
    """B is set by `start`, `move` or `seek`, which keep everything else consistent with it.

    `start` is a *jump*, as when B is typed: names, choices and the framing begin afresh. `move` and
    `seek` take B a short way, by a slider, a drag or a film, and all of those are kept.
    """

    roots: "param.Parameter[RootSet]" = param.Parameter(doc="The root set, which holds B.")
    text = param.String(doc="B as typed, or as written by the app. It reads back to B exactly.")
    written = param.String(doc="B as the app writes it.")
    identities: "param.Parameter[Identities]" = param.Parameter(
        doc="Which root is which, by continuity."
    )
    jumps = param.Integer(0, doc="How often B has jumped rather than moved.")
    opened_empty = param.Boolean(False, doc="Whether B had no root at the last `start`.")
    moving = param.Boolean(False, doc="Whether a drag, a zoom or a film is under way.")

    chosen = param.Parameter(None, doc="The label in each block of the marked isolated root.")
    family = param.Integer(0, bounds=(0, None), doc="The family that is walked.")
    member = param.Parameter((), doc="Its member's parameters; empty for the defaults.")

    film = param.ClassSelector(class_=Film, doc="The path that B is on, if any.")
    position = param.Parameter(0, doc="The exact place on that path, from 0 to 1.")
    playing = param.Boolean(False)
    entry = param.ClassSelector(class_=Entry, doc="The gallery entry that B started from.")

    planes = param.Parameter((), doc="For each block the plane of the last drag, or None.")
    zooms = param.Dict({}, doc="By block, the window on the plane that the visitor has chosen.")
    true_scale = param.Boolean(False, doc="Whether the action is drawn without compression.")
    exponent = param.Parameter(None, doc="The exact t of the principal power Bᵗ, if one is shown.")
    paper_route = param.Boolean(False, doc="Whether a matrix is derived as a multivector.")
    picture = param.Parameter(None, doc="The large picture, if one was chosen.")
    frames = param.Dict({}, doc="The size in pixels of each plot, as the browser reports it.")
    view: "param.Selector[str]" = param.Selector(objects=list(VIEWS))
    exact = param.Boolean(False, doc="Whether roots are listed as radicals.")
    representation = param.Integer(0, bounds=(0, None), doc="Quaternion, multivector or matrix.")
    slice_axes = param.Parameter((0, 1), doc="The coefficients that the slice map varies.")
    mode: "param.Selector[str]" = param.Selector(objects=list(MODES))
    theme: "param.Selector[str]" = param.Selector(objects=list(THEMES))
    device = param.List([], doc="What the browser reports: “dark”, and “narrow” or “wide”.")
    owns_page = param.Boolean(False, doc="Whether the app fills its tab and keeps the address.")
    hide_answers = param.Boolean(False, doc="Whether each new B starts with its answer hidden.")
    revealed = param.Boolean(False)
    search = param.Parameter(None, doc="A student's search for these roots, once it has begun.")
    has_lost_finds = param.Boolean(False, doc="Whether a move of B has just ended a search.")
    complaint = param.ClassSelector(class_=Complaint)

    rested: RootSet | None = None
    """The roots that the page showed when it was last at rest."""

    def __init__(
        self, element: Element, degree: int = 2, errands: Errands | None = None, **params: Any
    ) -> None:
        super().__init__(**params)  # type: ignore[no-untyped-call]
        self.errands = errands or Errands()
        self.start(element, degree=degree)

    @property
    def element(self) -> Element:
        return self.roots.element

    @property
    def algebra(self) -> Algebra:
        return self.roots.element.algebra

    @property
    def degree(self) -> int:
        return roots.degree if (roots := self.roots) else 2

    @property
    def equation(self) -> str:
        """The equation as people read it, such as A² = 1 + e₁."""
        return f"A{superscript(self.degree)} = {readable(self.written)}"

    @property
    def style(self) -> Style:
        return self.style_of("")

    def style_of(self, plot: str) -> Style:
        device, theme, frame = self.device, self.theme, self.frames.get(plot, Style.frame)
        dark = "dark" in device if theme == "system" else theme == "dark"
        room = "narrow" in device, "wide" in device
        return shared_style(dark, self.mode == "projector", *room, frame)

    @property
    def pictures(self) -> tuple[str, ...]:
        return _pictures_on_offer(self.algebra, self.is_hidden)

    @property
    def large_picture(self) -> str:
        """The large picture of the answer: the chosen one, else space if it has a root to show.

        It does not change as B moves, since a picture must stay under the pointer.
        """
        wanted = self.picture or ("plane" if self.opened_empty and not self.film else "space")
        return wanted if wanted in _pictures_on_offer(self.algebra, False) else "plane"

    @property
    def shown_pictures(self) -> tuple[str, ...]:
        """The large picture on the screen, and then the small one. One of them is the plane."""
        large = self.large_picture
        if self.is_hidden and self.picture not in self.pictures:
            large = "plane"  # The student works in the plane, unless another was asked for.
        others = [name for name in self.pictures if name != "plane"]
        return (large, "plane") if large != "plane" else ("plane", *others[:1])

    @property
    def b_moves(self) -> bool:
        """Whether B has changed since the page was last at rest. Then costly texts wait.

        Unlike `moving`, this is false while a slider only walks through a continuum.
        """
        return self.roots is not self.rested

    @property
    def is_hidden(self) -> bool:
        return bool(self.hide_answers and not self.revealed)

    @property
    def present_search(self) -> Search:
        search: Search = self.search or _new_search(self.roots)
        return search

    def record(self, search: Search) -> None:
        """Roots are renamed in the order of finding, and keep those names when revealed."""
        if search.finds is not self.present_search.finds:
            rows = map(search.finds.rows_in, range(len(search.trials)))
            identities = self.identities.renumbered(rows)
            self.change(identities=identities, roots=self.roots.labelled(identities.labels))
        self.change(search=search, has_lost_finds=False)

    def saved(self) -> dict[str, Any]:
        """Every parameter, so that a failed action can be taken back by `restore`."""
        return {name: getattr(self, name) for name in _NAMES}

    def restore(self, saved: dict[str, Any]) -> None:
        # Taking a jump back counts as another jump, so that views fit their axes afresh.
        has_jumped = self.jumps != saved["jumps"]
        self.change(**saved | {"jumps": self.jumps + 1 if has_jumped else self.jumps})

    def compute(
        self, function: Callable[..., _Result], *arguments: Any, typed: str = ""
    ) -> _Result:
        """For work that is quick for an everyday B, and goes to a worker for any other.

        `typed` is further text that the work reads, and that must be everyday as well.
        """
        is_quick = _is_far_from_limits(self.written) and not _IRRATIONAL.search(self.written)
        is_quick = (
            is_quick and _is_far_from_limits(typed) and bool(_SUMS_OF_NUMBERS.fullmatch(typed))
        )
        return function(*arguments) if is_quick else self.errands.run(function, *arguments)

    def read(self, reader: Callable[..., _Result], text: str, *arguments: Any) -> _Result:
        """Reads a text, in a worker if it is long: 2,000 characters cost as much as 35 moves."""
        if len(text) < _LONG_TEXT:
            return reader(text, *arguments)
        return self.errands.run(reader, text, *arguments)

    def start(
        self, element: Element, text: str = "", entry: Entry | None = None, degree: int = 0
    ) -> None:
        """Jump to a new B, and perhaps a new degree. If it is refused, nothing changes."""
        roots = _solved(element, degree or self.degree)
        is_same_algebra = self.roots is not None and self.algebra is element.algebra
        self.change(
            **self._answer(roots, text, Identities.fresh(roots)) | _UNCHOSEN,
            jumps=self.jumps + 1,
            representation=self.representation if is_same_algebra else 0,
            film=None,
            moving=False,
            entry=entry,
            opened_empty=roots.is_empty,
        )

    def start_text(self, text: str, algebra: Algebra, degree: int = 0) -> None:
        """Jump to B as typed. An equation such as X^3 = 8 sets the degree too."""
        degree = degree_of(text) or degree or self.degree
        self.start(self.read(parse, text, algebra, degree), text, degree=degree)

    def set_degree(self, degree: int) -> None:
        """Changes the degree. B stays, and so does its place on a path."""
        film, position = self.film, self.position
        self.start(
            self.element, "" if degree_of(self.text) else self.text, degree=checked_degree(degree)
        )
        if film:
            self.seek(self.errands.run(whole_film, film.path, degree), position)

    def move(self, element: Element, planes: tuple[Plane | None, ...] = ()) -> None:
        """Move B a short way: roots keep their names, and the chosen one stays chosen."""
        roots = _solved(element, self.degree)
        answer = self._answer(roots, "", self.identities.follow(roots))
        self.change(**answer | {"planes": planes}, film=None, playing=False, moving=False)

    def seek(self, film: Film, position: Exact) -> None:
        """Put B at an exact position on a film's path."""
        roots = _solved(film.element_at(position), film.degree)
        answer = self._answer(roots, "", film.identities_at(position, roots))
        self.change(**answer, film=film, position=position)

    def change(self, **values: Any) -> None:
        """Sets several parameters at once. `param.update` is slower, as it copies them all."""
        with batch_call_watchers(self):
            for name, value in values.items():
                if getattr(self, name) is not value:
                    setattr(self, name, value)

    def seek_first(self, film: Film, positions: Sequence[Exact]) -> None:
        """Seeks the first of these positions that has a B. A path such as 1/t has none at t = 0."""
        with allowance():
            for position in positions[:-1]:
                with suppress(InputError):
                    return self.seek(film, position)
        return self.seek(film, positions[-1])

    def load(self, path: Path, entry: Entry | None = None) -> None:
        """Jump to the beginning of a path."""
        if isinstance(path, LinePath):
            # The link holds this text, so an end whose text is past the limits is refused.
            parse(element_text(path.end), path.end.algebra)
        self._begin(self.errands.run(whole_film, path, self.degree), entry)

    def _begin(self, film: Film, entry: Entry | None) -> None:
        self.seek_first(film, film.stops)
        self.param.update(**_UNCHOSEN, jumps=self.jumps + 1, entry=entry)

    def open_entry(self, entry: Entry) -> None:
        # A picture that the last entry chose, and not the visitor, is not kept for this one.
        is_borrowed = self.entry and self.entry.picture == self.picture
        picture = entry.picture or (None if is_borrowed else self.picture)
        self.start(parse(entry.text, entry.algebra), entry.text, entry, entry.degree)
        self.param.update(picture=picture, member=entry.member, exponent=None)
        if film := film_of(entry):
            self._begin(film, entry)

    def play(self) -> None:
        self.param.update(playing=True, moving=True)

    def path_texts(self) -> dict[str, str]:
        """The film's path as text, under the names that a link gives its parts."""
        path = self.film and self.film.path
        if isinstance(path, LinePath):
            return {"from": element_text(path.start), "to": element_text(path.end)}
        if not path:
            return {}
        first, last = (scalar_text(path.t_at(Fraction(end))) for end in (0, 1))
        return {"formula": path.text, "t0": first, "t1": last}

    def _answer(self, roots: RootSet, text: str, identities: Identities) -> dict[str, Any]:
        """The parameters that follow from a new root set."""
        written = element_text(roots.element)
        if not (text or _is_far_from_limits(written)):
            # The link holds this text, so a B whose text is past the limits is refused.
            parse(written, roots.algebra)
        answer = {
            "roots": roots.labelled(identities.labels),
            "text": text or written,
            "written": written,
            "identities": identities,
        }
        answer |= {"planes": (), "search": None}
        if self.search and self.search.finds.entries:
            answer["has_lost_finds"] = True
        if max(self.slice_axes) >= roots.algebra.dimension:
            answer["slice_axes"] = (0, 1)
        return answer

    @property
    def chosen_row(self) -> int | None:
        """The row of the chosen root, while it exists."""
        if (chosen := self.chosen) is None:
            return None
        labels = self.roots.labels
        return labels.index(chosen) if chosen in labels else None

    @property
    def walk(self) -> tuple[Family, tuple[float, ...]] | None:
        """The walked family and its member's parameters, while there is a family."""
        families = self.roots.families
        if not families:
            return None
        number, member = self.family, self.member
        family = families[number if number < len(families) else 0]
        fits = len(member) == family.dimension
        return family, member if fits else tuple([p.default for p in family.parameters])

    @property
    def members(self) -> tuple[Member | None, ...]:
        """For each block, the walked member's part on a continuum."""
        walk = self.walk
        return walk[0].by_block(walk[1]) if walk else (None,) * len(self.roots.blocks)

    @property
    def chosen_points(self) -> tuple[int | None, ...]:
        """For each block, the row of its point in the chosen root or the walked family, if any."""
        if (row := self.chosen_row) is not None:
            return self.roots.picks[row]
        return walk[0].picks if (walk := self.walk) else (None,) * len(self.roots.blocks)

    def required_walk(self) -> tuple[Family, tuple[float, ...]]:
        if self.walk is None:
            raise InputError("This B has no continuum of roots.")
        return self.walk

    def walk_to(self, values: tuple[float, ...]) -> None:
        for parameter, value in zip(self.required_walk()[0].parameters, values, strict=True):
            if not parameter.is_angle and parameter.low == 0 > value:
                raise InputError(f"{parameter.symbol} cannot be negative.")
        self.member = values


_new_search = lru_cache(16)(Search.begin)
_NAMES = [name for name in ExplorerState.param if name != "name"]


@cache
def _pictures_on_offer(algebra: Algebra, is_hidden: bool) -> tuple[str, ...]:
    """Plain numbers have no pure part and so no space, and the action would give a root away."""
    is_absent = {"space": not algebra.pure_units, "action": is_hidden}
    return tuple(name for name in PICTURES if not is_absent.get(name))


@cache
def film_of(entry: Entry) -> Film | None:
    """The film of a gallery entry. It is cached, and so shared by all visitors."""
    path = entry.path()
    return whole_film(path, entry.degree) if path else None


def _solved(element: Element, degree: int) -> RootSet:
    """The roots, within one allowance of exact work, since other visitors wait meanwhile."""
    with allowance():
        return solve(element, degree)


def _is_far_from_limits(text: str) -> bool:
    """Whether a text is short and has no exponent, so that it cannot be near any limit."""
    return len(text) < _LONG_TEXT and "e+" not in text and "e-" not in text
