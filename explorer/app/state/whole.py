"""The parts of the state together: changes that touch several, and what several decide."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from typing import Any, Literal, TypeVar

import param

from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact, allowance
from explorer.algebra.structure import Algebra
from explorer.app.errands import Errands
from explorer.app.state.complaint import Complaint
from explorer.app.state.display import TABS, Display
from explorer.app.state.gesture import Gesture
from explorer.app.state.lesson import LessonState
from explorer.app.state.part import Part
from explorer.app.state.problem import LONG_TEXT, Problem, film_of, is_far_from_limits
from explorer.app.state.search import SearchState
from explorer.app.state.selection import Selection
from explorer.geometry.motion.film import Film, whole_film
from explorer.geometry.motion.paths import LinePath, Path
from explorer.geometry.plane import Plane
from explorer.lessons.gallery import Entry
from explorer.lessons.lesson import Step
from explorer.lessons.library import step_of
from explorer.roots.equation import SQUARE, Equation, nth_power
from explorer.roots.families import Family, Member
from explorer.roots.logarithms import USUAL_TURNS, Exponential
from explorer.roots.posing import equation_of
from explorer.roots.rootset import RootSet
from explorer.scenes.action.poses import plainest
from explorer.scenes.pictures import PICTURES
from explorer.search.progress import Search
from explorer.text.reading import parse, parse_equation
from explorer.text.writing import element_text

Saved = list[dict[str, Any]]
_Result = TypeVar("_Result")
_SPOILERS = ("derivation", "cases", "atlas")
"""The views that would give a hidden answer away."""
_IRRATIONAL = re.compile("[√π(]")
_SUMS_OF_NUMBERS = re.compile(r"(?:[-+−/.,;()\[\]\s\d√ijkIe]|sqrt)*")
"""Matches text with no powers or functions, which can make a huge number of a few characters."""


class ExplorerState(Part):
    complaint = param.ClassSelector(class_=Complaint)

    def __init__(
        self,
        element: Element,
        equation: Equation = SQUARE,
        errands: Errands | None = None,
        owns_page: bool = False,
    ) -> None:
        """`owns_page` is whether the app fills its tab and keeps the address."""
        super().__init__()
        self.errands, self.owns_page = errands or Errands(), owns_page
        self._parts = Problem(), Selection(), Gesture(), Display(), SearchState(), LessonState()
        self.problem, self.selection, self.gesture = self._parts[:3]
        self.display, self.search, self.lesson = self._parts[3:]
        self._listeners: list[Callable[[], None]] = []
        self._is_changing = False
        self.problem.jump(element, equation, "", None)

    @property
    def roots(self) -> RootSet:
        return self.problem.roots

    @property
    def element(self) -> Element:
        return self.roots.element

    @property
    def algebra(self) -> Algebra:
        return self.roots.element.algebra

    @property
    def equation(self) -> Equation:
        return self.roots.equation

    @property
    def b_moves(self) -> bool:
        """Whether the gesture under way has moved B. A walk through a continuum does not."""
        return self.gesture.is_under_way and self.roots is not self.gesture.rested

    @property
    def is_hidden(self) -> bool:
        return self.search.hides_answers and not self.search.is_revealed

    @property
    def view(self) -> str:
        """The view on show. A bare page has no tabs."""
        is_shown = self.display.mode != "bare" and self.equation.has_view(self.display.view)
        return self.display.view if is_shown else "roots"

    @property
    def tabs(self) -> dict[str, dict[str, str]]:
        """`TABS`, with only the views that serve the equation."""
        serves = self.equation.has_view
        return {tab: {x: own[x] for x in own if serves(x)} for tab, own in TABS.items()}

    @property
    def turns(self) -> int:
        """How far logarithms are listed, or would be."""
        return self.equation.turns if isinstance(self.equation, Exponential) else USUAL_TURNS

    @property
    def layout(self) -> Literal["explore", "present", "problem"]:
        """Which of the three screens lays out the views."""
        if self.display.mode == "projector":
            return "present"
        if not self.search.hides_answers:
            return "explore"
        is_waiting = self.view == "roots" or self.view_is_spoiler
        # A B that a link got wrong must be mended first, and only Explore has its box.
        return "problem" if is_waiting and not self.has_refused_b else "explore"

    @property
    def view_is_spoiler(self) -> bool:
        return self.is_hidden and self.view in _SPOILERS

    @property
    def has_refused_b(self) -> bool:
        return bool(self.complaint and self.complaint.holds_b)

    @property
    def shows_input(self) -> bool:
        """Whether B's box and sliders are on the screen."""
        is_open = self.display.shows_sliders or self.has_refused_b
        return is_open if self.layout == "present" else self.layout == "explore"

    @property
    def is_uncluttered(self) -> bool:
        """Whether this is Present with its sliders put away, where little is a control."""
        return self.layout == "present" and not self.shows_input

    @property
    def in_lesson(self) -> bool:
        """Whether a step of the open lesson is on show. Any other gallery entry takes its place."""
        step = self.lesson.step
        return step is not None and self.problem.entry in (None, step.entry)

    @property
    def step(self) -> Step | None:
        """The step on show, of the open lesson or else of the gallery, with all its words."""
        entry = self.problem.entry
        step = self.lesson.step if self.in_lesson else entry and step_of(entry)
        return step.worded if step else None

    @property
    def is_on_step(self) -> bool:
        """Whether B and the equation are those of the open lesson's step."""
        return self.in_lesson and self.lesson.posed == (self.element, self.equation)

    @property
    def tells_answer(self) -> bool:
        """Whether the answer is not hidden, or a student has found all of it."""
        return not self.is_hidden or self.present_search.is_finished

    @property
    def present_search(self) -> Search:
        search: Search = self.search.progress or _new_search(self.roots)
        return search

    @property
    def pictures(self) -> tuple[str, ...]:
        return _pictures_on_offer(
            self.algebra, self.equation.has_view("action") and not self.is_hidden
        )

    @property
    def large_picture(self) -> str:
        """The large picture of the answer: the chosen one, else space if it has a root to show.

        Space must have a continuum to show in Present, which has no second picture, and where the
        planes of A and B both need room. The choice does not change as B moves, since a picture
        must stay under the pointer.
        """
        opening = self.problem.opening
        if self.layout == "present" or not self.equation.is_power:
            suits_space = bool(opening.families)
        else:
            suits_space = bool(self.problem.film) or not opening.is_empty
        wanted = self.display.picture or ("space" if suits_space else "plane")
        offered = _pictures_on_offer(self.algebra, self.equation.has_view("action"))
        return wanted if wanted in offered else "plane"

    @property
    def shown_pictures(self) -> tuple[str, ...]:
        """The large picture on the screen, and then any small one. Of two, one is the plane."""
        large = self.large_picture
        if self.is_hidden and self.display.picture not in self.pictures:
            large = "plane"  # The student works in the plane, unless another was asked for.
        if self.layout == "present":
            return (large,)
        others = [name for name in self.pictures if name != "plane"]
        return (large, "plane") if large != "plane" else ("plane", *others[:1])

    @property
    def chosen_row(self) -> int | None:
        """The row of the chosen root, while it exists."""
        if (chosen := self.selection.chosen) is None:
            return None
        labels = self.roots.labels
        return labels.index(chosen) if chosen in labels else None

    @property
    def walk(self) -> tuple[Family, tuple[float, ...]] | None:
        """The walked family and its member's parameters, while there is a family."""
        families = self.roots.families
        if not families:
            return None
        number, member = self.selection.family, self.selection.member
        family = families[number if number < len(families) else 0]
        if len(member) == family.dimension:
            return family, member
        if self.display.picture == "action":
            return family, tuple(x for part in family.continua for x in plainest(part).values)
        return family, tuple([p.default for p in family.parameters])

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
        self.selection.member = values

    def start(
        self,
        element: Element,
        text: str = "",
        entry: Entry | None = None,
        equation: Equation | None = None,
    ) -> None:
        """Jump to a new B, and perhaps a new equation. If it is refused, nothing changes."""
        with self._changing_b():
            self.problem.jump(element, equation or self.equation, text, entry)
            self._begin_afresh()

    def start_text(self, text: str, algebra: Algebra, equation: Equation | None = None) -> None:
        """Jump to B as typed. Text such as X^3 = 8 sets the equation too."""
        left, element = self.read(parse_equation, text, algebra)
        self.start(element, text, equation=equation_of(left, self.turns) if left else equation)

    @property
    def has_typed_equation(self) -> bool:
        """Whether the text in B's box is a whole equation."""
        typed = self.problem.typed
        return "=" in typed and self.read(parse_equation, typed, self.algebra)[0] is not None

    def set_equation(self, equation: Equation) -> None:
        """B stays, and so does its place on a path if the equation has films."""
        film, position, text = self.problem.film, self.problem.position, self.problem.text
        self.start(self.element, "" if self.has_typed_equation else text, equation=equation)
        if film and equation.has_view("motion"):
            self.seek(self.errands.run(whole_film, film.path, equation), position)

    def move(self, element: Element, planes: tuple[Plane | None, ...] = ()) -> None:
        """Move B a short way: roots keep their names, and the chosen one stays chosen."""
        with self._changing_b(planes):
            self.problem.move(element)
            self.gesture.stop()

    def seek(self, film: Film, position: Exact) -> None:
        with self._changing_b():
            self.problem.seek(film, position)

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
        self._begin(self.errands.run(whole_film, path, self.equation), entry)

    def open_entry(self, entry: Entry) -> None:
        # A picture that the last entry chose, and not the visitor, is not kept for this one.
        last, picture = self.problem.entry, self.display.picture
        is_borrowed = last and last.picture == picture
        self.start(parse(entry.text, entry.algebra), entry.text, entry, nth_power(entry.degree))
        self.display.picture = entry.picture or (None if is_borrowed else picture)
        self.selection.change(member=entry.member, exponent=None)
        if film := film_of(entry):
            self._begin(film, entry)

    def record(self, search: Search) -> None:
        """Roots are renamed in the order of finding, and keep those names when revealed."""
        if search.finds is not self.present_search.finds:
            rows = map(search.finds.rows_in, range(len(search.trials)))
            self.problem.rename(self.problem.identities.renumbered(rows))
        self.search.change(progress=search, has_lost_finds=False)

    def reveal(self) -> None:
        if self.search.progress and not self.display.picture:
            self.display.picture = "plane"  # The missing roots appear where the student has worked.
        self.search.is_revealed = True

    def snapshot(self) -> Saved:
        """Every parameter of every part, so that a failed command can be taken back."""
        return [part.saved() for part in (self, *self._parts)]

    def restore(self, saved: Saved) -> None:
        jumps = self.problem.jumps
        with self._as_one_change():
            for part, values in zip((self, *self._parts), saved, strict=True):
                part.change(**values)
            # Taking a jump back counts as another jump, so that views fit their axes afresh.
            self.problem.jumps = jumps + (self.problem.jumps != jumps)

    def watch(self, listener: Callable[[], None]) -> None:
        """Calls the listener after each change, once all parts agree again."""
        self._listeners.append(listener)
        for part in (self, *self._parts):
            part.param.watch(
                lambda *_: None if self._is_changing else listener(), list(part.saved())
            )

    def compute(
        self, function: Callable[..., _Result], *arguments: Any, typed: str = ""
    ) -> _Result:
        """For work that is quick for an everyday B, and goes to a worker for any other.

        `typed` is further text that the work reads, and that must be everyday as well.
        """
        written = self.problem.written
        is_quick = is_far_from_limits(written) and not _IRRATIONAL.search(written)
        is_quick = (
            is_quick and is_far_from_limits(typed) and bool(_SUMS_OF_NUMBERS.fullmatch(typed))
        )
        return function(*arguments) if is_quick else self.errands.run(function, *arguments)

    def read(self, reader: Callable[..., _Result], text: str, *arguments: Any) -> _Result:
        """Reads a text, in a worker if it is long: 2,000 characters cost as much as 35 moves."""
        if len(text) < LONG_TEXT:
            return reader(text, *arguments)
        return self.errands.run(reader, text, *arguments)

    def _begin(self, film: Film, entry: Entry | None) -> None:
        self.seek_first(film, film.stops)
        self.problem.change(jumps=self.problem.jumps + 1, entry=entry)
        self._begin_afresh()

    def _begin_afresh(self) -> None:
        """What a jump resets."""
        self.selection.reset("chosen", "family", "member", "zooms")
        self.search.reset("is_revealed", "progress", "has_lost_finds")
        self.gesture.stop()

    @contextmanager
    def _changing_b(self, planes: tuple[Plane | None, ...] = ()) -> Iterator[None]:
        """Once the block has changed B, this drops what held only for the B before."""
        algebra = self.algebra
        with self._as_one_change():
            yield
            self.gesture.change(planes=planes)
            self.search.end()
            if self.algebra is not algebra:
                self.display.reset("representation")
            if max(self.display.slice_axes) >= self.algebra.dimension:
                self.display.reset("slice_axes")

    @contextmanager
    def _as_one_change(self) -> Iterator[None]:
        self._is_changing = True
        try:
            yield
        finally:
            self._is_changing = False
        for listener in self._listeners:
            listener()


_new_search = lru_cache(16)(Search.begin)


@cache
def _pictures_on_offer(algebra: Algebra, has_action: bool) -> tuple[str, ...]:
    """Plain numbers have no pure part and so no space. The action would give a hidden root away."""
    is_absent = {"space": not algebra.pure_units, "action": not has_action}
    return tuple(name for name in PICTURES if not is_absent.get(name))
