"""The equation f(A) = B, and its roots."""

from fractions import Fraction
from functools import cache
from typing import Any

import param

from explorer.algebra.element import Element
from explorer.algebra.scalars import Exact, allowance
from explorer.app.state.part import Part
from explorer.geometry.motion.film import Film, whole_film
from explorer.geometry.motion.paths import LinePath
from explorer.geometry.tracking import Identities
from explorer.lessons.gallery import Entry
from explorer.report.typeset import left_side, readable
from explorer.roots.equation import Equation, nth_power
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.text.reading import parse
from explorer.text.writing import element_text, scalar_text

LONG_TEXT = 200


class Problem(Part):
    """B is set by `jump`, `move` or `seek`. Each solves first, so a refusal changes nothing.

    After a *jump*, as when B is typed, the roots are named afresh. `move` and `seek` take B a short
    way, by a slider, a drag or a film, and each root keeps its name.
    """

    roots: "param.Parameter[RootSet]" = param.Parameter(doc="They hold B and the equation too.")
    identities: "param.Parameter[Identities]" = param.Parameter(doc="Which root is which.")
    typed = param.String(doc="B as it was typed, until it moves.")
    jumps = param.Integer(0, doc="How often B has jumped rather than moved.")
    opening: "param.Parameter[RootSet]" = param.Parameter(doc="The roots after the last `jump`.")
    film = param.ClassSelector(class_=Film, doc="The path that B is on, if any.")
    position = param.Parameter(0, doc="The exact place on that path, from 0 to 1.")
    entry = param.ClassSelector(class_=Entry, doc="The gallery entry that B started from.")

    _written: tuple[Element | None, str] = None, ""

    @property
    def written(self) -> str:
        """B as the app writes it."""
        return self._text_of(self.roots.element)

    @property
    def text(self) -> str:
        """B as its box shows it. It reads back to B exactly."""
        return self.typed or self.written

    @property
    def statement(self) -> str:
        """The equation as people read it, such as A² = 1 + e₁."""
        return f"{left_side(self.roots.equation).text} = {readable(self.written)}"

    def path_texts(self) -> dict[str, str]:
        """The film's path as text, under the names that a link gives its parts."""
        path = self.film and self.film.path
        if isinstance(path, LinePath):
            return {"from": element_text(path.start), "to": element_text(path.end)}
        if not path:
            return {}
        first, last = (scalar_text(path.t_at(Fraction(end))) for end in (0, 1))
        return {"formula": path.text, "t0": first, "t1": last}

    def jump(self, element: Element, equation: Equation, typed: str, entry: Entry | None) -> None:
        roots = _solved(element, equation)
        self._answer(roots, Identities.fresh(roots), typed, film=None, entry=entry)
        self.change(jumps=self.jumps + 1, opening=self.roots)

    def move(self, element: Element) -> None:
        roots = _solved(element, self.roots.equation)
        self._answer(roots, self.identities.follow(roots), film=None)

    def seek(self, film: Film, position: Exact) -> None:
        """Puts B at an exact position on a film's path."""
        roots = _solved(film.element_at(position), film.equation)
        self._answer(roots, film.identities_at(position, roots), film=film, position=position)

    def rename(self, identities: Identities) -> None:
        self.change(identities=identities, roots=self.roots.labelled(identities.labels))

    def _answer(self, roots: RootSet, identities: Identities, typed: str = "", **more: Any) -> None:
        if not (typed or is_far_from_limits(written := self._text_of(roots.element))):
            # The link holds this text, so a B whose text is past the limits is refused.
            parse(written, roots.algebra)
        labelled = roots.labelled(identities.labels)
        self.change(roots=labelled, identities=identities, typed=typed, **more)

    def _text_of(self, element: Element) -> str:
        if element is not self._written[0]:
            self._written = element, element_text(element)
        return self._written[1]


@cache
def film_of(entry: Entry) -> Film | None:
    """The film of a gallery entry. It is cached, and so shared by all visitors."""
    path = entry.path()
    return whole_film(path, nth_power(entry.degree)) if path else None


def _solved(element: Element, equation: Equation) -> RootSet:
    """The roots, within one allowance of exact work, since other visitors wait meanwhile."""
    with allowance():
        return solve(element, equation)


def is_far_from_limits(text: str) -> bool:
    """Whether a text is short and has no exponent, so that it cannot be near any limit."""
    return len(text) < LONG_TEXT and "e+" not in text and "e-" not in text
