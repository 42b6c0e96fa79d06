"""What the pictures have in common: a figure fitted to its frame, and a caption."""

from typing import ClassVar

from explorer.app.view import Context, View
from explorer.scenes.pictures import Painter
from explorer.scenes.plotly_types import Figure
from explorer.scenes.style import Style


class PictureView(View):
    """A view that shows one figure, with a caption.

    A subclass sets `region` and `plot`, and has `figure` and `caption`. Its template has an
    element with data-plot and a gap for the caption, as `space.html` does.
    """

    plot: ClassVar[str]
    """The name of its plot in the browser."""

    def figure(self, style: Style) -> Figure:
        raise NotImplementedError

    def caption(self) -> str:
        raise NotImplementedError

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.selection.member, self.state.selection.chosen

    def context(self) -> Context:
        state = self.state
        verdict = "what you have found" if state.is_hidden else state.roots.verdict
        return {
            "large": state.shown_pictures[0],
            "live": {"caption": self.caption(), "verdict": verdict},
        }

    def figures(self) -> dict[str, Figure]:
        return {self.plot: fitted(self.figure, self.state.display.style_of(self.plot))}


def fitted(paint: Painter, style: Style) -> Figure:
    """Paints a figure, and notes the size that it is for. The browser reports any other."""
    figure = paint(style)
    meta = figure["layout"].get("meta", {}) | {"frame": style.frame}
    return figure | {"layout": figure["layout"] | {"meta": meta}}
