"""The same coefficients in all four quaternion algebras, real or complex."""

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.conversion import converted
from explorer.algebra.element import Element
from explorer.algebra.structure import Notation
from explorer.app import fields
from explorer.app.view import Context, View
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.scenes.root_scene import plain_staging, root_figure
from explorer.scenes.style import Figure
from explorer.text.writing import decimal_latex, decimal_text, element_latex, element_text


class CompareView(View):
    region = "compare"
    _answers: tuple[RootSet, ...] = ()

    def _elements(self) -> list[Element]:
        element = self.state.element
        is_complex = element.algebra.blocks[0].is_complex
        peers = [
            algebra
            for algebra in ALGEBRAS.values()
            if algebra.notation is Notation.QUATERNION
            and algebra.blocks[0].is_complex == is_complex
        ]
        coefficients = converted(element, peers[0]).coefficients
        return [Element(algebra, coefficients) for algebra in peers]

    def context(self) -> Context:
        self._answers = tuple(map(solve, self._elements()))
        element = self._answers[0].element
        return {
            "b": (element_latex(element), element_text(element)),
            "cards": [(roots, _squares(roots), _pairs(roots)) for roots in self._answers],
        }

    def figures(self) -> dict[str, Figure]:
        return {
            f"compare {n}": root_figure(roots, plain_staging(roots), self.state.style, compact=True)
            for n, roots in enumerate(self._answers)
            if not (roots.is_empty or self.state.is_hidden)
        }

    def on_compared(self, key: str, value: str) -> None:
        elements = self._elements()
        self.state.start(elements[fields.index_below(value, len(elements))])
        self.state.view = "roots"


def _squares(roots: RootSet) -> str:
    algebra = roots.algebra
    signs = ("+" if algebra.table[n, n][0] > 0 else "−" for n in (1, 2, 3))
    return ",  ".join(f"{unit}² = {sign}1" for unit, sign in zip("ijk", signs, strict=True))


def _pairs(roots: RootSet) -> list[tuple[str, str]]:
    """One line for a root and its negative."""
    algebra = roots.algebra
    return [
        (rf"\pm\left({decimal_latex(algebra, root)}\right)", f"±({decimal_text(algebra, root)})")
        if root.any()
        else ("0", "0")
        for root in roots.isolated[::2]
    ]
