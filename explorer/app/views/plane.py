"""The plane of B, in which B, an eigenvalue or a root can be dragged, and which zooms and pans."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from explorer.algebra.errors import InputError
from explorer.algebra.scalars import allowance
from explorer.app import fields
from explorer.app.picture import PictureView, fitted
from explorer.app.view import Context, command
from explorer.geometry.dragging import Drag, Draggable
from explorer.geometry.eigenvalue_dragging import drag_of
from explorer.geometry.motion.film import Film
from explorer.geometry.plane import Plane, plane_of
from explorer.roots.families import Continuum
from explorer.roots.rootset import RootSet
from explorer.scenes.arrays import Doubles, Singles
from explorer.scenes.captions import plane_caption, search_caption
from explorer.scenes.framing import Window, zoomed_window
from explorer.scenes.plane import fitting
from explorer.scenes.plane.figure import (
    film_contents,
    panel_contents,
    panel_count,
    panels_per_block,
    plane_figure,
    plane_panels,
)
from explorer.scenes.plane.marks import PlaneOptions
from explorer.scenes.plane.search import contents_of_search, search_figure
from explorer.scenes.plotly_types import Figure
from explorer.scenes.space.legend import direction_name
from explorer.scenes.style import Style
from explorer.search.trial import Upright, uprights

_MOST_ZOOM_IN, _MOST_ZOOM_OUT = 1e6, 100


@lru_cache(16)
def _film_window(film: Film, panel: int, frame: fitting.FrameSize) -> Window:
    return fitting.fitted_window(film_contents(film, panel), frame)


class PlaneView(PictureView):
    region = plot = "plane"
    _planes: tuple[Plane, ...] = ()
    _windows: Sequence[Window] = ()
    _fitted_for: tuple[object, ...] = ()
    """What the windows were fitted for. If that changes, they are fitted from scratch."""
    _shown: tuple[object, ...] = ()
    """What the windows were last worked out for."""
    _draggables: tuple[RootSet | None, list[Draggable]] = (None, [])
    """What can be dragged, and the roots that it was drawn for."""
    _drag: Drag | None = None
    _gesture = ""

    @property
    def _is_dragged(self) -> bool:
        return bool(self.state.gesture.is_under_way and self.state.gesture.planes)

    def prepare(self) -> None:
        state = self.state
        self._planes, frame = self._present_planes(), state.display.style_of(self.plot).frame
        if (occasion := (state.problem.jumps, state.is_hidden, frame)) != self._fitted_for:
            self._windows, self._fitted_for = (), occasion
        # Fitting starts from the held window, so doing it twice for one B could move the picture.
        film, zooms = state.problem.film, state.selection.zooms
        shown = state.roots, self._planes, film, zooms, state.gesture.is_under_way
        if not self._windows or shown != self._shown:
            self._windows, self._shown = self._windows_in(frame), shown

    def _panel_sizes(self, frame: tuple[int, int]) -> list[fitting.FrameSize]:
        return [size for _, size in plane_panels(self.state.algebra, frame, self.state.equation)]

    def _windows_in(self, frame: tuple[int, int]) -> list[Window]:
        zooms, sizes = self.state.selection.zooms, self._panel_sizes(frame)
        return [zooms.get(panel) or self._window(panel, size) for panel, size in enumerate(sizes)]

    def _window(self, panel: int, frame: fitting.FrameSize) -> Window:
        """The window of a panel that is not zoomed: held in a drag, else for a film or for B."""
        state, held = self.state, self._windows[panel] if self._windows else None
        if held and self._is_dragged:
            return held
        contents = self._contents(panel)
        if state.problem.film and not state.is_hidden:
            whole = _film_window(state.problem.film, panel, frame)
            if state.gesture.is_under_way or fitting.serves_paused_film(whole, contents, frame):
                return whole
        if held and state.gesture.is_under_way:
            return fitting.grown_window(held, contents, frame)
        return fitting.fitted_window(contents, frame, held)

    def _contents(self, panel: int) -> fitting.Contents:
        contents_of = contents_of_search if self.state.is_hidden else panel_contents
        block = panel // panels_per_block(self.state.equation)
        return contents_of(self.state.roots.blocks[block], self._planes[block], panel)

    def factor_of(self, block: int) -> float:
        """How much longer a pixel is for a block's B than for its roots."""
        self.prepare()
        if self.state.equation.is_power:
            return self._windows[block].factor
        return self._windows[2 * block + 1].half_width / self._windows[2 * block].half_width

    def _present_planes(self) -> tuple[Plane, ...]:
        """Each block's plane. That of a drag is kept, so that the picture does not flip on release.

        A scalar B at rest is the exception: it is shown in the plane of the walked member.
        """
        state, planes, is_held = self.state, [], self._is_dragged
        if state.is_hidden:
            return tuple(trial.plane for trial in state.present_search.trials)
        held = state.gesture.planes or (None,) * len(state.roots.blocks)
        for roots, track, walked, plane in zip(
            state.roots.blocks, state.problem.identities.tracks, state.members, held, strict=True
        ):
            member = walked or roots.default_member
            is_kept = is_held or not roots.invariants.is_central
            planes.append(plane if plane and is_kept else plane_of(roots, track.heading, member))
        return tuple(planes)

    def depends_on(self) -> tuple[object, ...]:
        return (
            *super().depends_on(),
            self._planes,
            self._windows,
            self.state.selection.exponent,
            self.state.search.progress,
        )

    def context(self) -> Context:
        directions = self._directions() if self.state.is_hidden else []
        return super().context() | {"directions": directions}

    def _directions(self) -> list[tuple[int | str, str, bool]]:
        """For a scalar B in a search, the value, name and state of each option for the upright."""
        search = self.state.present_search
        if not (shown := next((x.upright for x in search.trials if x.upright), None)):
            return []
        algebra, block = search.roots.algebra, search.roots.algebra.blocks[0]
        offered: list[tuple[int | str, Upright]] = list(enumerate(uprights(block)))
        if shown not in uprights(block):
            offered.append(("", shown))
        return [(n, direction_name(algebra, block, x), x == shown) for n, x in offered]

    def caption(self) -> str:
        if self.state.is_hidden:
            return search_caption(self.state.roots, self._planes[0])
        return plane_caption(self.state.roots, self._planes[0])

    def figure(self, style: Style) -> Figure:
        """For exports and saved films. The page's own figure comes from `figures`."""
        return self._drawn(self._windows_in(style.frame), style, invites=False)[0]

    def true_to_scale(self, style: Style) -> Figure:
        """For a saved picture in which B has no scale of its own."""
        sizes = enumerate(self._panel_sizes(style.frame))
        windows = [fitting.true_window(self._contents(panel), size) for panel, size in sizes]
        return self._drawn(windows, style, invites=False)[0]

    def figures(self) -> dict[str, Figure]:
        return {self.plot: fitted(self._with_handles, self.state.display.style_of(self.plot))}

    def _drawn(
        self, windows: Sequence[Window], style: Style, invites: bool
    ) -> tuple[Figure, list[tuple[Draggable, str]]]:
        state = self.state
        trails = (
            state.problem.film.plane_trails(state.problem.position)
            if state.problem.film
            else (None,) * len(self._planes)
        )
        chosen, members, by_panel = state.chosen_points, state.members, []
        for panel, window in enumerate(windows):
            n = panel // panels_per_block(state.equation)
            own = chosen[n], members[n], trails[n], invites and not n
            by_panel.append(PlaneOptions(self._planes[n], window, *own))
        return plane_figure(state.roots, by_panel, style, state.selection.exponent)

    def _with_handles(self, style: Style) -> Figure:
        """The figure for the page, whose layout lists the marks for `client/handles.js`."""
        state = self.state
        if state.is_hidden:
            invites = not state.search.progress
            figure, draggables = search_figure(state.present_search, self._windows, style, invites)
        else:
            invites = not (self._drag or state.problem.film)
            figure, draggables = self._drawn(self._windows, style, invites)
            if state.is_uncluttered:
                draggables = [x for x in draggables if not x[0].handle.is_root]
            self._draggables = state.roots, [draggable for draggable, _ in draggables]
        kind = Doubles if self.state.selection.zooms else Singles
        figure["layout"]["meta"] = {
            # Each is a name, a block, a row or None, whether it is a root, and its x axis.
            "handles": [
                (mark.name, mark.handle.block, mark.row, mark.handle.is_root, axis)
                for mark, axis in draggables
            ],
            "x": kind([x.place.real for x, _ in draggables]),
            "y": kind([x.place.imag for x, _ in draggables]),
            "invites": invites,
        }
        return figure

    @command(drags=True)
    def on_zoom(self, key: str, value: str) -> None:
        """The key is a panel, and the value a window: its middle x and y, and its half width."""
        state = self.state
        panel = fields.index_below(key, panel_count(state.roots))
        x, y, half_width = fields.numbers(value, 3)
        self.prepare()
        contents = self._contents(panel)
        factor = self._windows[panel].factor
        size = fitting.outermost(factor, contents, (1, 1)) or 1
        present = self._windows[panel].half_width
        # A pan sends the present half width back with a rounding error, which must be allowed.
        least, most = min(size / _MOST_ZOOM_IN, 0.99 * present), size * _MOST_ZOOM_OUT
        if least <= half_width <= max(most, 1.01 * present):
            # The window is rounded to a thousandth of its size, so that the link is short.
            digits = 3 - math.floor(math.log10(half_width))
            centre = complex(round(x, digits), round(y, digits))
            if window := zoomed_window(centre, round(half_width, digits), factor):
                state.selection.zooms = state.selection.zooms | {panel: window}

    def on_refit(self, key: str, value: str) -> None:
        self.state.selection.zooms, self._fitted_for = {}, ()

    @command(drags=True)
    def on_drag(self, key: str, value: str) -> None:
        """Moves B so that a mark follows the pointer.

        The key is the number of the gesture and the name of the mark. The value is the pointer's x
        and y, and a few pixels in the same units, within which B lands on a degenerate place.
        """
        state = self.state
        x, y, tolerance = fields.numbers(value, 3)
        if not self._drag or key != self._gesture or not state.gesture.planes:
            drawn_for, draggables = self._draggables
            draggable = next((x for x in draggables if x.name == key.partition(" ")[2]), None)
            if not draggable or drawn_for is not state.roots:
                raise InputError("That is no longer in the picture.")
            self._drag = drag_of(
                state.roots, draggable.handle, self._planes[draggable.handle.block]
            )
        self._gesture, drag = key, self._drag
        index, held = (
            drag.handle.block,
            list(state.gesture.planes or (None,) * len(state.roots.blocks)),
        )
        with allowance():
            element, held[index] = drag.element_at(complex(x, y), tolerance), drag.plane
        if element != state.element or not state.gesture.planes:
            state.move(element, tuple(held))
            self._walk_into(index, drag.plane)

    def _walk_into(self, index: int, plane: Plane) -> None:
        """If B has landed on a continuum, choose the member that lies in the plane it came by."""
        state = self.state
        # A plane that all but touches the null cone meets a hyperboloid too far out to show.
        has_member = plane.heading and (plane.is_dual or plane.stretch > 1e-3)
        for number, family in enumerate(state.roots.families if has_member else ()):
            part = family.parts[index]
            if isinstance(part, Continuum) and not part.block.is_complex and plane.meets(part):
                members = [*family.by_block([p.default for p in family.parameters])]
                members[index] = part.member_towards(np.array(plane.heading))
                values = tuple(x for member in members if member for x in member.values)
                state.selection.change(family=number, member=values)
                return
