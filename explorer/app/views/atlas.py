"""Where B is and what is nearby: the atlas and a slice map, both of which move B on a click."""

from explorer.app import fields
from explorer.app.view import Context, View
from explorer.geometry.atlas import has_atlas, move_on_atlas
from explorer.geometry.slices import move_on_slice
from explorer.scenes.atlas.figure import atlas_caption, atlas_figure
from explorer.scenes.atlas.slice_figure import slice_figure, slice_shown
from explorer.scenes.plotly_types import Figure
from explorer.text.writing import basis_text

_FINE, _COARSE = 300, 96
"""Cells along a side. A map that changes with every move of B must be small to send."""


class AtlasView(View):
    region = "atlas"
    _rested: object = None
    """The slice that was drawn finely at rest. It is kept while B moves only within it."""

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.b_moves

    def context(self) -> Context:
        return {
            "has_atlas": has_atlas(self.state.algebra),
            "caption": has_atlas(self.state.algebra) and atlas_caption(self.state.roots),
            "basis": basis_text(self.state.algebra),
        }

    def figures(self) -> dict[str, Figure]:
        state = self.state
        first, second = state.display.slice_axes
        shown = slice_shown(state.element, first, second)
        if not state.b_moves:
            self._rested = shown
        elif shown != self._rested:
            self._rested = None
        cells = _FINE if self._rested else _COARSE
        figures = {
            "slice": slice_figure(
                state.element, first, second, state.display.style, cells, state.equation
            )
        }
        if has_atlas(state.algebra):
            figures["atlas"] = atlas_figure(state.roots, state.display.style)
        return figures

    def on_axis(self, key: str, value: str) -> None:
        axes = list(self.state.display.slice_axes)
        which = fields.index_below(key, 2)
        index = fields.index_below(value, self.state.algebra.dimension)
        if index in axes and axes[which] != index:
            axes.reverse()
        axes[which] = index
        self.state.display.slice_axes = tuple(axes)

    def on_land(self, key: str, value: str) -> None:
        """The key names the plot; the value is the click's x, y and tolerance."""
        state = self.state
        x, y, tolerance = fields.numbers(value, 3)
        if key == "slice":
            first, second = state.display.slice_axes
            state.move(move_on_slice(state.element, first, second, x, y, tolerance))
        else:
            state.move(move_on_atlas(state.element, x, y, tolerance))
