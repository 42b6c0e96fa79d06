"""The steps that one block shows: their poses, their names, and the sentence about them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.geometry import spectra
from explorer.geometry.action import Move, Subject
from explorer.geometry.compression import Compressed, compressed, power_for
from explorer.report.moves import deed, move_in_block, obstacle, short, times
from explorer.report.names import member_name, point_name
from explorer.report.typeset import superscript
from explorer.roots.families import Member
from explorer.roots.rootset import RootSet
from explorer.scenes.action.letter import Letter, letter_at
from explorer.scenes.action.placement import Placement, placement_for
from explorer.scenes.style import Style

_UNSEEN = 1e-4
"""Of the picture's size: poses that differ by less are drawn as one."""
_COVERING = 0.2
"""Of the F's size: a pose that is this near to the start would hide it."""
_FEW_STEPS = 4
_SPECK = 0.02
_PROBES = np.array([[0.36, -0.48, 0.8], [0.8, 0.6, 0], [-0.28, 0, 0.96]])
"""Points in no special position, on which to check that a root leads to B."""


class Root(NamedTuple):
    move: Move
    name: str
    label: int | None
    """Of its colour. A member of a continuum has none."""
    is_principal: bool


class Pose(NamedTuple):
    """One to draw: where poses coincide, the last has the fill and all their names."""

    name: str
    points: Floats
    fill: str | None
    edge: str
    width: float
    text: str = ""


@dataclass(frozen=True, eq=False)
class Steps:
    """Without a root, the one step is B's."""

    b: Move
    b_name: str
    degree: int
    root: Root | None
    mild: Compressed
    is_to_scale: bool
    placement: Placement

    @cached_property
    def letter(self) -> Letter:
        return letter_at(self.b.subject, self.placement.stance)

    @property
    def count(self) -> int:
        return self.degree if self.root else 1

    @property
    def true_move(self) -> Move:
        return self.root.move if self.root else self.b

    @property
    def move(self) -> Move:
        """The one that is drawn."""
        return self.true_move if self.is_to_scale else self.mild.move

    @property
    def needs_compression(self) -> bool:
        return self.mild.move is not self.true_move

    @property
    def is_of_member(self) -> bool:
        return self.root is not None and self.root.label is None

    @cached_property
    def poses(self) -> Floats:
        """(steps + 1, points, coordinates), each from the one before."""
        with np.errstate(all="ignore"):
            return self.move.poses(self.letter.points, self.count)

    @cached_property
    def target(self) -> Floats:
        """Where B takes the figure at once. An eased slant is the root's, so then B follows it."""
        if self.is_to_scale:
            return self.b.apply(self.letter.points)
        if self.mild.is_eased:
            return np.asarray(self.poses[-1])
        return compressed(self.b, power_for(self.b), 1).move.apply(self.letter.points)

    def is_explained(self, count: int) -> bool:
        """Of many steps, only the first and the last have room for a fill and a name."""
        return count in (0, 1, self.degree) or self.degree <= _FEW_STEPS

    def way(self, shares: Floats, rows: slice = slice(None)) -> Floats:
        """(steps, shares, points, coordinates): these points, so far through each step."""
        starts = self.poses[:-1, rows]
        flat = starts.reshape(-1, starts.shape[-1])
        moved = [move.apply(flat).reshape(starts.shape) for move in self.move.on_the_way(shares)]
        return np.stack(moved, axis=1)

    @cached_property
    def swept(self) -> Floats:
        """Points of the F's outline all along its way, for a view that holds it at every t."""
        with np.errstate(all="ignore"):
            way = self.way(np.linspace(0, 1, 9))[:, :, self.letter.outline[0]]
        points = way.reshape(-1, way.shape[-1])
        return np.asarray(points[np.isfinite(points).all(axis=1)])

    def colour(self, style: Style) -> str:
        if not self.root:
            return style.ink
        return style.surfaces[0] if self.root.label is None else style.mark(self.root.label).colour

    def drawn(self, style: Style, is_hollow: bool = False) -> list[Pose]:
        """The start, the pose after each application of the root, and last of all B's outline.

        With `is_hollow` they are all outlines, for the pose at t to fill.
        """
        colour, count = self.colour(style), self.degree if self.root else 0
        # A collapsed figure has only its edge to show.
        width, pale = 5 if self.move.is_singular else 1.5, style.paler(colour, 0.35)
        poses = [Pose("start", self.poses[0], style.faint, style.muted, 1.2)]
        for n in range(1, count + 1):
            pose = Pose(f"pose {n}", self.poses[n], colour if n == 1 else pale, colour, width)
            poses.append(pose if self.is_explained(n) else pose._replace(fill=None, edge=pale))
        bold = Pose("B", self.target, None, style.ink, 2.6)
        if not count:
            bold = bold._replace(fill=style.paler(style.ink, 0.12), width=max(width, bold.width))
        poses.append(bold)

        titles: list[list[str]] = [[] for _ in poses]
        for n, pose in enumerate(poses[:-1]):
            same = [m for m in range(n, count + 2) if _coincide(pose.points, poses[m].points)]
            titles[same[-1]] += [self._title(n, style)] * self.is_explained(n)
            if any(m > n and poses[m].fill for m in same) or self._hides_start(pose.points):
                poses[n] = pose._replace(fill=None)
        if is_hollow:
            poses = [pose._replace(fill=None) for pose in poses]
        titles[-1] += [f"<b>after {self.b_name}</b>"] * (not count)
        return [x._replace(text="<br>".join(text)) for x, text in zip(poses, titles, strict=True)]

    def _hides_start(self, points: Floats) -> bool:
        start = self.poses[0]
        is_near = abs(points - start).max() < _COVERING * np.ptp(start, axis=0).max()
        return bool(is_near) and not _coincide(points, start)

    def _title(self, count: int, style: Style) -> str:
        if not (count and self.root):
            return f'<span style="color:{style.muted}">start</span>'
        power = self.root.name + superscript(count) * (count > 1)
        equals = f" <b>= {self.b_name}</b>" * (count == self.degree)
        words = power if 1 < count < self.degree else f"after {power}"
        return f'<span style="color:{self.colour(style)}">{words}</span>{equals}'


def steps_of(
    roots: RootSet,
    picks: Sequence[int | None] = (),
    members: Sequence[Member | None] = (),
    true_scale: bool = False,
    held: Sequence[Placement] = (),
    is_moving: bool = False,
) -> list[Steps]:
    """For each block its picked root, or else its member, the principal root or the first.

    The F keeps its `held` placement while B moves or a flat member is walked, and otherwise for as
    long as that serves.
    """
    found = []
    for index, part in enumerate(roots.blocks):
        numbers = np.array(part.invariants.numbers)
        point = np.concatenate([numbers.real, numbers.imag])[: part.block.size]
        b = move_in_block(roots.algebra, index, point, spectra.eigenvalues_of_b(part))
        choice = (picks[index], members[index]) if picks else (None, None)
        root = None if roots.is_empty else _root(roots, index, *choice)
        # Rounding can throw an extreme root off, and then its picture would be false.
        root = root if root and _leads_to(b, root.move, roots.degree) else None
        move, count = (root.move, roots.degree) if root else (b, 1)
        mild, placement = compressed(move, power_for(b), count), held[index] if held else None
        is_walked_flat = root and root.label is None and b.subject.is_flat
        if not (placement and (is_moving or is_walked_flat)):
            moves = [mild.move]
            if root and b.subject.is_flat and not part.continua and len(part.points) <= 4:
                # One placement for all of a few roots, so that B's pose stands still among them.
                others = (_root(roots, index, row, None) for row in range(len(part.points)))
                moves = [compressed(x.move, power_for(b), count).move for x in others]
            placement = placement_for(moves, count, placement)
        name = f"B{'₊₋'[index]}" if len(roots.blocks) > 1 else "B"
        is_to_scale = true_scale or mild.move is move
        found.append(Steps(b, name, roots.degree, root, mild, is_to_scale, placement))
    return found


def _root(roots: RootSet, index: int, row: int | None, member: Member | None) -> Root:
    algebra, part, label = roots.algebra, roots.blocks[index], None
    if row is None and (member or not len(part.points)):
        member = member or part.continua[0].default_member
        point, known = np.array(member.point), spectra.eigenvalues_of_member(member)
        name = member_name(algebra, index)
    else:
        row = (part.principal or 0) if row is None else row
        point, known = part.points[row], spectra.eigenvalues_of_root(part, row)
        label = part.labels[row]
        name = point_name(algebra, index, label)
    # Where B is 0, the principal root 0 can be a member of a continuum.
    is_principal = not point.any() or (row is not None and row == part.principal)
    return Root(move_in_block(algebra, index, point, known), name, label, is_principal)


def _leads_to(b: Move, root: Move, degree: int) -> bool:
    probes = _PROBES[:, :2] if b.subject.is_flat else _PROBES
    with np.errstate(all="ignore"):
        ends = root.poses(probes, degree)[-1], b.apply(probes)
        return _coincide(*(np.vstack([end, probes]) for end in ends))


def _coincide(first: Floats, second: Floats) -> bool:
    size = max(abs(first).max(), abs(second).max())
    return bool(np.isfinite(size) and abs(first - second).max() <= _UNSEEN * size)


def scale_note(steps: Steps, is_short: bool) -> str:
    """What is still true of a compressed move, or nothing if it is drawn as it is."""
    move, subject = steps.true_move, steps.b.subject
    if steps.is_to_scale or is_short:
        return "" if steps.is_to_scale else "Not to scale"
    if subject is Subject.SPHERE:
        kept = "turns are true" if steps.mild.is_eased else "fixed points and turns are true"
    elif subject is Subject.PLANE and len(move.fixed):
        is_widened = steps.mild.is_eased and len(move.fixed) == 2
        kept = "the lines are drawn further apart" if is_widened else "lines and factors are true"
    else:
        factor = move.matrix[0, 0] if subject is Subject.LINE else abs(move.parts.larger)
        kept = f"{'each step' if steps.root else steps.b_name} is ×{short(factor)}"
    return f"Not to scale; {kept}"


def sentence(roots: RootSet, blocks: Sequence[Steps]) -> str:
    """What the root is, or what stands in the way of one."""
    sentences = []
    for part, steps in zip(roots.blocks, blocks, strict=True):
        if steps.root:
            text = f"{steps.root.name} {deed(roots.algebra, steps.root.move, part.signs)}."
            text += _hint(steps.root)
        elif not (len(part.points) or part.continua):
            text = f"{steps.b_name} {obstacle(steps.b.subject, part.signs, part.degree)}."
        elif roots.is_empty:
            continue
        else:
            text = f"Rounding is too coarse to follow this root, so {steps.b_name} is shown alone."
        sentences.append(text + _specks(steps))
    return " ".join(sentences)


def _hint(root: Root) -> str:
    """Most members crush the figure on the sphere, and those with v along V do not."""
    move = root.move
    is_slanted = move.subject is Subject.SPHERE and not (move.is_singular or move.keeps_angles)
    return " At ρ = 0 it is a rotation." * (is_slanted and root.label is None)


def _specks(steps: Steps) -> str:
    if steps.b.subject is not Subject.PLANE or not (steps.b.size and steps.is_to_scale):
        return ""
    if steps.b.size * _SPECK > 1:
        return f" Beside {steps.b_name}’s pose the start is a speck."
    return f" {steps.b_name} shrinks the F to a speck." * (steps.b.size < _SPECK)


def caption(blocks: Sequence[Steps], has_power: bool = False) -> str:
    """How to read the picture."""
    first = blocks[0]
    figure = {
        Subject.LINE: "An F, scaled along the line of each block",
        Subject.PLANE: "An F in the plane",
        Subject.SOLID: "A solid F, turned by x ↦ A x A⁻¹",
        Subject.SPHERE: "An F on the Riemann (Bloch) sphere",
    }[first.b.subject]
    if has_power:
        return f"{figure}. The filled one is t of the way from the start to B’s bold outline."
    if not any(steps.root for steps in blocks):
        return f"{figure}: at the start, and in bold outline after B."
    return f"{figure}. The root, done {times(first.degree)}, fills the bold outline: B’s pose."


def description(roots: RootSet, blocks: Sequence[Steps]) -> str:
    return f"{caption(blocks)} {sentence(roots, blocks)}"
