"""The plane of B, in which B, an eigenvalue or a root can be dragged."""

import numpy as np

from explorer.algebra.errors import InputError
from explorer.algebra.scalars import allowance
from explorer.app import fields
from explorer.app.picture import PictureView, fitted
from explorer.app.view import action
from explorer.geometry.dragging import Grip
from explorer.geometry.plane import Plane, kind_of_square, plane_of
from explorer.roots.families import Continuum
from explorer.roots.rootset import RootSet
from explorer.scenes.captions import plane_caption
from explorer.scenes.plane.canvas import Grab
from explorer.scenes.plane.figure import PlaneStaging, film_reach, needed_reach, plane_figure
from explorer.scenes.style import Figure, Singles, Style


class PlaneView(PictureView):
    region = plot = "plane"
    _planes: tuple[Plane, ...] = ()
    _grabs: tuple[RootSet | None, list[Grab]] = (None, [])
    """What can be dragged, and the roots that it was drawn for."""
    _grip: Grip | None = None
    _gesture = ""

    def is_held(self) -> bool:
        return bool(self.state.moving and self.state.planes)

    def prepare(self) -> None:
        self._planes = self._present_planes()
        super().prepare()

    def _present_planes(self) -> tuple[Plane, ...]:
        """A drag's plane stays, unless B has come to rest where every plane holds it."""
        state, planes, is_held = self.state, [], self.is_held()
        held = state.planes or (None,) * len(state.roots.blocks)
        for roots, track, walked, plane in zip(
            state.roots.blocks, state.identities.tracks, state.members, held, strict=True
        ):
            member = walked or (roots.continua[0].default_member if roots.continua else None)
            is_kept = is_held or not roots.invariants.is_central
            planes.append(plane if plane and is_kept else plane_of(roots, track.heading, member))
        return tuple(planes)

    def depends_on(self) -> tuple[object, ...]:
        return *super().depends_on(), self._planes

    def needed_reaches(self) -> list[float]:
        needs = list(map(needed_reach, self.state.roots.blocks, self._planes))
        if film := self.state.film:
            return [
                self.in_film(film_reach(*x), y) for x, y in zip(film.in_plane, needs, strict=True)
            ]
        return needs

    def caption(self) -> str:
        return plane_caption(self.state.roots, self._planes[0])

    def figure(self, style: Style) -> Figure:
        return self._drawn(style, invites=False)[0]

    def figures(self) -> dict[str, Figure]:
        return {self.plot: fitted(self._with_handles, self.state.style_of(self.plot))}

    def _drawn(self, style: Style, invites: bool) -> tuple[Figure, list[Grab]]:
        state = self.state
        trails = (
            state.film.plane_trails(state.position) if state.film else (None,) * len(self._planes)
        )
        columns = zip(
            self._planes, self.reaches, state.chosen_points, state.members, trails, strict=True
        )
        stagings = [PlaneStaging(*values, invites and not n) for n, values in enumerate(columns)]
        return plane_figure(state.roots, stagings, style)

    def _with_handles(self, style: Style) -> Figure:
        invites = not (self._grip or self.state.film)
        figure, grabs = self._drawn(style, invites)
        self._grabs = self.state.roots, grabs
        figure["layout"]["meta"] = {
            "handles": [(x.name, x.handle.block, x.row, x.handle.is_root) for x in grabs],
            "x": Singles([x.place.real for x in grabs]),
            "y": Singles([x.place.imag for x in grabs]),
            "invites": invites,
        }
        return figure

    @action(streams=True)
    def on_drag(self, key: str, value: str) -> None:
        """The key holds the gesture's number and the handle's name; the value x, y, tolerance."""
        state = self.state
        x, y, tolerance = fields.numbers(value, 3)
        if not self._grip or key != self._gesture or not state.planes:
            drawn_for, grabs = self._grabs
            grab = next((x for x in grabs if x.name == key.partition(" ")[2]), None)
            if not grab or drawn_for is not state.roots:
                raise InputError("That is no longer in the picture.")
            self._grip = Grip(state.roots, grab.handle, self._planes[grab.handle.block])
        self._gesture, grip = key, self._grip
        index, held = grip.handle.block, list(state.planes or (None,) * len(state.roots.blocks))
        with allowance():
            element, held[index] = grip.element_at(complex(x, y), tolerance), grip.plane
        if element != state.element or not state.planes:
            state.move(element, tuple(held))
            self._walk_into(index, grip.plane)
        state.moving = True

    def _walk_into(self, index: int, plane: Plane) -> None:
        """If B has landed on a continuum, choose the member that lies in the plane it came by."""
        state = self.state
        for number, family in enumerate(state.roots.families if plane.heading else ()):
            part = family.parts[index]
            if (
                isinstance(part, Continuum)
                and not part.block.is_complex
                and kind_of_square(part.b.real) is plane.kind
            ):
                members = [*family.by_block([p.default for p in family.parameters])]
                members[index] = part.member_towards(np.array(plane.heading))
                values = tuple(x for member in members if member for x in member.values)
                state.param.update(family=number, member=values)
                return
