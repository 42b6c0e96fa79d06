"""Choosing a path for B: a line, a loop, a formula in t or a film from the gallery."""

from explorer.algebra.element import Element
from explorer.algebra.structure import Algebra, Notation
from explorer.app import fields
from explorer.app.state import ExplorerState
from explorer.app.view import Context, View
from explorer.geometry.motion.loops import Loop, loops
from explorer.geometry.motion.paths import FormulaPath, LinePath, Path
from explorer.lessons.gallery import find_entry, gallery
from explorer.text.reading import parse
from explorer.text.writing import element_text

_DRAFTS = ("from", "to", "formula", "t0", "t1")


class MotionView(View):
    region = "motion"

    def __init__(self, state: ExplorerState) -> None:
        super().__init__(state)
        self._typed: dict[str, str] = {}
        self._typed_for = state.algebra
        self._loops: tuple[Loop, ...] = ()
        self._loops_for: Element | None = None

    def _drafts(self) -> dict[str, str]:
        """What the boxes hold: what was typed, else the current path, else a suggestion."""
        state = self.state
        if self._typed_for is not state.algebra:
            self._typed, self._typed_for = {}, state.algebra
        drafts = {
            "from": element_text(state.element),
            "to": element_text(-state.element),
            "t0": "0",
            "t1": "2π",
        }
        drafts["formula"] = f"cos(t) + sin(t) {_turning_unit(state.algebra)}"
        return drafts | state.problem.path_texts() | self._typed

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.gesture.is_under_way

    def context(self) -> Context:
        state = self.state
        if not (state.gesture.is_under_way or state.element is self._loops_for):
            self._loops, self._loops_for = state.compute(loops, state.element), state.element
        return {
            "drafts": self._drafts(),
            "loops": self._loops,
            "films": [entry for entry in gallery() if entry.film],
        }

    def on_draft(self, key: str, value: str) -> None:
        self._typed[fields.one_of(key, _DRAFTS)] = value

    def on_line(self, key: str, value: str) -> None:
        drafts = self._drafts()
        self._play(LinePath(*(parse(drafts[end], self.state.algebra) for end in ("from", "to"))))

    def on_formula(self, key: str, value: str) -> None:
        drafts = self._drafts()
        self._play(FormulaPath(self.state.algebra, drafts["formula"], drafts["t0"], drafts["t1"]))

    def on_loop(self, key: str, value: str) -> None:
        self._play(FormulaPath(self.state.algebra, value))

    def on_film(self, key: str, value: str) -> None:
        self.state.open_entry(find_entry(value))
        self.state.gesture.is_playing = True

    def _play(self, path: Path) -> None:
        self.state.load(path)
        self.state.gesture.is_playing = True
        self._typed = {}


def _turning_unit(algebra: Algebra) -> str:
    """For the suggested formula: an element that squares to −1, if there is one."""
    if algebra.notation is Notation.MATRIX:
        return "[[0, 1], [-1, 0]]"
    turning = (name for n, name in enumerate(algebra.basis) if algebra.table[n, n][0] < 0)
    return next(turning, algebra.basis[-1])
