"""The scene, or in its place the picture of why there is no root."""

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.conversion import converted
from explorer.app import fields
from explorer.app.view import Context, View
from explorer.geometry.atlas import atlas_is_clickable
from explorer.geometry.nearby_continuum import ghost
from explorer.roots.families import Member
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.scenes.atlas import atlas_caption, atlas_figure
from explorer.scenes.captions import root_caption
from explorer.scenes.root_scene import root_figure
from explorer.scenes.staging import NO_REACH, BlockStaging, Reach, needed_reach
from explorer.scenes.style import Figure

_GHOST = " The faint surface is the continuum that appears at w = 0."


class SceneView(View):
    region = "scene"
    _reaches: tuple[Reach, ...] = ()
    _resting_reaches: tuple[Reach, ...] = ()
    _fitted_at = -1

    @property
    def _explains_absence(self) -> bool:
        """A film keeps its scene, where the trails show how the roots were lost."""
        return self.state.roots.is_empty and self.state.film is None

    def depends_on(self) -> tuple[object, ...]:
        return self.state.roots, self.state.member, self._reaches

    def awaits_rest(self) -> bool:
        return self._reaches != self._resting_reaches

    def context(self) -> Context:
        roots = self.state.roots
        if not self._explains_absence:
            return {"absent": False, "caption": root_caption(roots) + _GHOST * any(ghost(roots))}
        return {
            "absent": True,
            "caption": atlas_caption(roots),
            "wider": self._complex_roots(),
            "is_clickable": atlas_is_clickable(roots.algebra),
        }

    def figures(self) -> dict[str, Figure]:
        if self.state.is_hidden:
            return {}
        return {"why" if self._explains_absence else "scene": self._fitted_figure()}

    def figure(self) -> Figure:
        """For an export, which may come while the scene is not on the page."""
        self.prepare()
        return self._fitted_figure()

    def _fitted_figure(self) -> Figure:
        state = self.state
        if self._explains_absence:
            return atlas_figure(state.roots, state.style)
        return root_figure(state.roots, self._stagings(), state.style)

    def _complex_roots(self) -> RootSet | None:
        """The roots that complex coefficients would give, if any."""
        wider = self.state.algebra.complexification
        roots = solve(converted(self.state.element, get_algebra(wider))) if wider else None
        return None if roots is None or roots.is_empty else roots

    def _stagings(self) -> list[BlockStaging]:
        state = self.state
        roots, walk, row = state.roots, state.walk, state.chosen_row
        nothing = (None,) * len(roots.blocks)
        members = self._members()
        chosen = roots.picks[row] if row is not None else walk[0].picks if walk else nothing
        trails = state.film.trails(state.position) if state.film else nothing
        columns = (self._reaches, chosen, members, trails, ghost(roots))
        return [BlockStaging(*values) for values in zip(*columns, strict=True)]

    def _members(self) -> tuple[Member | None, ...]:
        walk = self.state.walk
        return walk[0].by_block(walk[1]) if walk else (None,) * len(self.state.roots.blocks)

    def prepare(self) -> None:
        """Under a slider the axes only grow; a film has one frame for its whole length."""
        state, members = self.state, self._members()
        if self._fitted_at != state.starts:
            self._reaches, self._fitted_at = (NO_REACH,) * len(members), state.starts
        needs, ghosts = [], ghost(state.roots)
        for index, (block, member) in enumerate(zip(state.roots.blocks, members, strict=True)):
            needed = needed_reach(block, member, ghosts[index])
            if state.film:
                whole = Reach(*state.film.reach[index])
                needed = whole if state.playing else Reach(*map(_paused_size, whole, needed))
            needs.append(needed)
        pairs = list(zip(self._reaches, needs, strict=True))
        self._reaches = tuple(now.holding(needed, not state.moving) for now, needed in pairs)
        self._resting_reaches = tuple(now.holding(needed) for now, needed in pairs)

    def on_pick(self, key: str, value: str) -> None:
        """The value lists block:row for the points under the pointer. Clicks cycle through them."""
        state, roots = self.state, self.state.roots
        points = []
        for spelling in value.split()[:8]:
            block_text, _, row_text = spelling.partition(":")
            block = fields.index_below(block_text, len(roots.blocks))
            points.append((block, fields.index_below(row_text, len(roots.blocks[block].points))))
        if not points:
            return
        row = state.chosen_row
        current = roots.picks[row] if row is not None else None
        taken = [n for n, (block, pick) in enumerate(points) if current and current[block] == pick]
        block, pick = points[(taken[0] + 1) % len(points) if taken else 0]
        if roots.picks:
            picks = list(current or roots.picks[0])
            picks[block] = pick
            state.chosen = roots.labels[roots.picks.index(tuple(picks))]
        else:
            fitting = (n for n, family in enumerate(roots.families) if family.picks[block] == pick)
            state.family = next(fitting, state.family)


def _paused_size(whole: float, needed: float) -> float:
    """The film's frame, unless the present roots lie outside it or would be dwarfed by it."""
    return max(needed, min(whole, 5 * needed)) if needed else whole
