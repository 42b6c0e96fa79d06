"""What the pictures have in common: a figure fitted to its frame, on axes that hold still."""

from typing import ClassVar

from explorer.app.view import Context, View
from explorer.scenes.framing import held_reach
from explorer.scenes.standalone import Painter
from explorer.scenes.style import Figure, Style


class PictureView(View):
    plot: ClassVar[str]
    """The name of its plot in the browser."""

    reaches: tuple[float, ...] = ()
    """For each block. Under a slider they only grow, and they are fitted anew at rest."""
    _fitted_at = -1

    def needed_reaches(self) -> list[float]:
        raise NotImplementedError

    def figure(self, style: Style) -> Figure:
        raise NotImplementedError

    def caption(self) -> str:
        raise NotImplementedError

    def is_held(self) -> bool:
        """Whether the axes must not move at all."""
        return False

    def prepare(self) -> None:
        state, needs = self.state, self.needed_reaches()
        if self._fitted_at != state.starts:
            self.reaches, self._fitted_at = (0.0,) * len(needs), state.starts
        if not self.is_held():
            pairs, may_shrink = zip(self.reaches, needs, strict=True), not state.moving
            self.reaches = tuple(held_reach(now, need, may_shrink) for now, need in pairs)

    def in_film(self, whole: float, needed: float) -> float:
        """A film has one frame, unless it is paused on roots that it would lose or dwarf."""
        if self.state.playing or not needed:
            return whole
        return max(needed, min(whole, 5 * needed))

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.member, self.state.chosen, self.reaches

    def context(self) -> Context:
        live = {"caption": self.caption(), "verdict": self.state.roots.verdict}
        return {"large": self.state.large_picture, "live": live}

    def figures(self) -> dict[str, Figure]:
        return {self.plot: fitted(self.figure, self.state.style_of(self.plot))}


def fitted(paint: Painter, style: Style) -> Figure:
    """The figure, with a note to the browser of the size that it was made for."""
    figure = paint(style)
    meta = figure["layout"].get("meta", {}) | {"frame": style.frame}
    return figure | {"layout": figure["layout"] | {"meta": meta}}
