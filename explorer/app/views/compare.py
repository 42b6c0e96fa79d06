"""The same coefficients in all four quaternion algebras, real or complex."""

from functools import partial

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.conversion import converted
from explorer.algebra.element import Element
from explorer.app import fields
from explorer.app.picture import fitted
from explorer.app.view import Context, View
from explorer.report.answers import rule
from explorer.report.listing import exact_element, root_lines
from explorer.report.typeset import formula
from explorer.roots.equation import Equation
from explorer.roots.rootset import BLOCK_NAMES, RootSet
from explorer.roots.solver import solve
from explorer.scenes.pictures import Painter
from explorer.scenes.plane import figure as plane
from explorer.scenes.plotly_types import Figure
from explorer.scenes.space.figure import default_options, space_figure

_MOST_LISTED = 12


class CompareView(View):
    region = "compare"
    _answers: tuple[RootSet, ...] = ()
    _solved_for: tuple[object, ...] = ()

    @property
    def _block(self) -> int:
        return self.state.display.compared_block

    def _elements(self) -> list[Element]:
        """B's coefficients in each of the four quaternion algebras with B's kind of centre."""
        element = self.state.element
        is_complex = element.algebra.blocks[0].is_complex
        group = ALGEBRAS["complex-hamilton" if is_complex else "hamilton"].group
        peers = [algebra for algebra in ALGEBRAS.values() if algebra.group == group]
        shared = converted(element, peers[0], self._block % len(element.algebra.blocks))
        return [Element(algebra, shared.coefficients) for algebra in peers]

    def context(self) -> Context:
        state = self.state
        if (occasion := (state.roots, self._block)) != self._solved_for:
            self._answers = state.compute(_solved, self._elements(), state.equation)
            self._solved_for = occasion
        return {
            "b": formula("B = #", exact_element(self._answers[0].element)),
            "has_space": self._has_space(),
            "blocks": [(name, n == self._block) for n, name in enumerate(BLOCK_NAMES)],
            "cards": [
                (x, rule(x.algebra), root_lines(x, None, 4) if _is_listed(x) else [])
                for x in self._answers
            ],
        }

    def _has_space(self) -> bool:
        """The n² roots of a high degree are a blur in so small a scene, and slow to send."""
        return self.state.equation.degree <= 6 or not self._answers[0].blocks[0].block.is_complex

    def figures(self) -> dict[str, Figure]:
        painters: dict[str, Painter] = {}
        for n, roots in enumerate(() if self.state.is_hidden else self._answers):
            painters[f"compare plane {n}"] = partial(plane.plain_figure, roots)
            if self._has_space():
                painters[f"compare {n}"] = partial(space_figure, roots, default_options(roots))
        return {name: fitted(x, self.state.display.style_of(name)) for name, x in painters.items()}

    def on_block(self, key: str, value: str) -> None:
        self.state.display.compared_block = fields.index_below(value, len(BLOCK_NAMES))

    def on_compared(self, key: str, value: str) -> None:
        elements = self._elements()
        self.state.start(elements[fields.index_below(value, len(elements))])
        self.state.display.view = "roots"


def _solved(elements: list[Element], equation: Equation) -> tuple[RootSet, ...]:
    return tuple(solve(element, equation) for element in elements)


def _is_listed(roots: RootSet) -> bool:
    return len(roots.isolated) <= _MOST_LISTED
