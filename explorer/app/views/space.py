"""The picture of space: the pure parts of the roots."""

from explorer.app.picture import PictureView
from explorer.geometry.nearby_continuum import ghost
from explorer.scenes.captions import space_caption
from explorer.scenes.root_scene import root_figure
from explorer.scenes.staging import BlockStaging, needed_reach
from explorer.scenes.style import Figure, Style

_GHOST = " The faint surface is the continuum that appears at w = 0."


class SpaceView(PictureView):
    region, plot = "space", "scene"

    def needed_reaches(self) -> list[float]:
        state = self.state
        needs = list(map(needed_reach, state.roots.blocks, state.members, ghost(state.roots)))
        if state.film:
            return [
                self.in_film(1.05 * x[0], y) for x, y in zip(state.film.reach, needs, strict=True)
            ]
        return needs

    def caption(self) -> str:
        return space_caption(self.state.roots) + _GHOST * any(ghost(self.state.roots))

    def figure(self, style: Style) -> Figure:
        state, roots = self.state, self.state.roots
        trails = state.film.trails(state.position) if state.film else (None,) * len(roots.blocks)
        columns = (self.reaches, state.chosen_points, state.members, trails, ghost(roots))
        return root_figure(roots, [BlockStaging(*x) for x in zip(*columns, strict=True)], style)
