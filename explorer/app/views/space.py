"""The picture of space: the pure parts of the roots."""

from collections.abc import Sequence

import numpy as np

from explorer.app import fields
from explorer.app.picture import PictureView
from explorer.app.view import Context
from explorer.geometry.nearby_continuum import NearbyContinuum, nearby_continuum
from explorer.roots.families import Member
from explorer.scenes.captions import space_caption, unbroken
from explorer.scenes.framing import held_half_width
from explorer.scenes.plotly_types import Figure
from explorer.scenes.space.aiming import member_in_sight
from explorer.scenes.space.bearing import Bearing, bearing_for
from explorer.scenes.space.contents import SceneOptions, needed_half_width
from explorer.scenes.space.figure import space_figure
from explorer.scenes.space.search import search_figure
from explorer.scenes.style import Style

_FURTHEST_EYE = 1e4
_NEARBY_NOTE = unbroken(" Faint: the continuum at w = 0.")


class SpaceView(PictureView):
    region, plot = "space", "scene"

    _nearby: tuple[NearbyContinuum | None, ...] = ()
    _half_widths: Sequence[float] = ()
    """One for each block. While B moves they only grow, and at rest they are refitted."""
    _bearings: Sequence[Bearing] = ()
    _jumps = -1

    def prepare(self) -> None:
        state, blocks = self.state, self.state.roots.blocks
        if state.is_hidden:
            self._jumps = -1
            return
        self._nearby = tuple(map(nearby_continuum, blocks))
        if self._jumps != state.problem.jumps:
            self._half_widths, self._jumps = [0.0] * len(blocks), state.problem.jumps
            self._bearings = list(map(bearing_for, blocks))
        elif not state.gesture.is_under_way:
            self._bearings = list(map(bearing_for, blocks, self._bearings))
        pairs = zip(self._half_widths, self._needed_half_widths(), strict=True)
        self._half_widths = [
            held_half_width(now, needed, not state.gesture.is_under_way) for now, needed in pairs
        ]

    def _needed_half_widths(self) -> list[float]:
        """For a film, one size serves all frames, unless it is paused on much smaller roots."""
        state = self.state
        needs = list(map(needed_half_width, state.roots.blocks, state.members, self._nearby))
        if not state.problem.film:
            return needs
        pairs = zip((1.05 * size for size in state.problem.film.root_sizes), needs, strict=True)
        return [
            whole if state.gesture.is_playing or not needed else max(needed, min(whole, 5 * needed))
            for whole, needed in pairs
        ]

    def depends_on(self) -> tuple[object, ...]:
        if self.state.is_hidden:
            search = self.state.present_search
            return search.finds, search.attempt
        return *super().depends_on(), self._half_widths, self._bearings

    def caption(self) -> str:
        if self.state.is_hidden:
            return "The pure part of each root that you find appears here."
        caption = space_caption(self.state.roots)
        return caption + _NEARBY_NOTE if any(self._nearby) else caption

    def context(self) -> Context:
        has_surface = bool(self.state.roots.families) and not self.state.is_hidden
        return super().context() | {"has_surface": has_surface}

    def figure(self, style: Style) -> Figure:
        state, roots = self.state, self.state.roots
        if state.is_hidden:
            return search_figure(state.present_search, style)
        blocks = range(len(roots.blocks))
        trails = (
            state.problem.film.trails(state.problem.position)
            if state.problem.film
            else (None,) * len(blocks)
        )
        columns = (
            self._half_widths,
            self._bearings,
            state.chosen_points,
            state.members,
            trails,
            self._nearby,
            [
                state.search.progress.finds.members_in(n) if state.search.progress else ()
                for n in blocks
            ],
        )
        return space_figure(roots, [SceneOptions(*x) for x in zip(*columns, strict=True)], style)

    def on_aim(self, key: str, value: str) -> None:
        """A click on a surface, which walks to the member there. The key is the block.

        The value is the line of sight: the place of the eye, in half widths, and a direction.
        """
        state = self.state
        index = fields.index_below(key, len(state.roots.blocks))
        eye, sight = np.reshape(fields.numbers(value, 6), (2, 3))
        shown = state.members[index] or state.roots.blocks[index].default_member
        if state.is_hidden or not (shown and state.walk) or abs(eye).max() > _FURTHEST_EYE:
            return
        self.prepare()
        if member := member_in_sight(shown, self._half_widths[index], eye, sight):
            self._walk_to(index, member)

    def _walk_to(self, index: int, member: Member) -> None:
        """Walks to this member of one block, in the family that leaves the other block as it is."""
        state = self.state
        picks = tuple(None if n == index else x for n, x in enumerate(state.chosen_points))
        members = [member if n == index else x for n, x in enumerate(state.members)]
        walked = [x for x, pick in zip(members, picks, strict=True) if x and pick is None]
        for number, family in enumerate(state.roots.families):
            if family.picks == picks and family.continua == tuple(x.continuum for x in walked):
                values = tuple(float(x) for each in walked for x in each.values)
                state.selection.change(family=number, member=values, chosen=None)
