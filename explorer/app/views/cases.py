"""A tile for each case of the present algebra and equation, with B's own lit."""

from functools import lru_cache

from markupsafe import Markup

from explorer.algebra.errors import InputError
from explorer.algebra.structure import Algebra, Notation
from explorer.app import fields
from explorer.app.view import Context, View
from explorer.lessons.cases import cases_of, into_case
from explorer.report.answers import count_in_brief
from explorer.roots.equation import Equation
from explorer.roots.rootset import BLOCK_NAMES
from explorer.roots.solver import solve
from explorer.scenes.thumbnail import thumbnail

Tile = tuple[Markup, str, str]


class CasesView(View):
    region = "cases"

    def _lit(self) -> list[str]:
        cases = cases_of(self.state.algebra, self.state.equation)
        return [
            "true" if case.outcome == block.outcome else "false"
            for block in self.state.roots.blocks
            for case in cases
        ]

    def context(self) -> Context:
        state, algebra = self.state, self.state.algebra
        tiles = _tiles(algebra, state.equation, state.display.style.dark)
        names = BLOCK_NAMES if len(algebra.blocks) > 1 else [""]
        return {
            "blocks": [(name, tiles) for name in names],
            "symbols": _symbols(algebra),
            "live": {"current": self._lit()},
        }

    def on_case(self, key: str, value: str) -> None:
        """The key is the block, and the value the number of the case."""
        state = self.state
        if not state.equation.has_view("cases"):
            raise InputError("This equation has its cases in the plane of B. Drag B there.")
        block = fields.index_below(key, len(state.algebra.blocks))
        number = fields.index_below(value, len(cases_of(state.algebra, state.equation)))
        state.start(state.compute(into_case, state.element, state.equation, block, number))


@lru_cache(128)
def _tiles(algebra: Algebra, equation: Equation, dark: bool) -> list[Tile]:
    return [
        (
            Markup(thumbnail(solve(case.example, equation), dark, only_first=True)),
            count_in_brief(
                equation, case.outcome.count, len(case.outcome.continua), case.outcome.is_endless
            ),
            case.condition,
        )
        for case in cases_of(algebra, equation)
    ]


def _symbols(algebra: Algebra) -> str:
    if algebra.notation is Notation.MATRIX:
        return "λ₊ and λ₋ are its eigenvalues."
    block, where = algebra.blocks[0], "In each block, B" if algebra.blocks[1:] else "B"
    if not block.squares:
        return f"{where} is a plain number b."
    centre = "central" if block.is_complex else "scalar"
    return f"{where} = b + w is its {centre} plus its pure part, ω = w² and Δ = b² − ω."
