"""The poses of the F in one block: where they are, and how each is coloured and named."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.exponential import exponentials
from explorer.algebra.structure import Algebra
from explorer.geometry.action import Move
from explorer.geometry.compression import Compressed, compressed, compression_for
from explorer.report.moves import move_in_block
from explorer.report.names import member_name, point_name
from explorer.roots.cases import Shape
from explorer.roots.equation import Equation
from explorer.roots.families import Continuum, Member
from explorer.roots.invariants import Eigenvalues
from explorer.roots.rootset import RootSet
from explorer.scenes.action.letter import Letter, letter_at
from explorer.scenes.action.placement import Placement, placement_for
from explorer.scenes.style import Style
from explorer.text.writing import superscript

_SAME_POSE = 1e-4
"""Two poses count as one if they differ by less than this fraction of their largest coordinate."""
_COVERING = 0.2
"""A pose would hide the start if it is nearer to it than this fraction of the F's size."""
_ALL_NAMED_UP_TO = 4
_PROBES = np.array([[0.36, -0.48, 0.8], [0.8, 0.6, 0], [-0.28, 0, 0.96]])
"""Points in no special position, on which to check that n applications of a root give B."""


class ChosenRoot(NamedTuple):
    """The root that is shown in one block. It is an isolated root or a member of a continuum."""

    move: Move
    name: str
    label: int | None
    """The label that gives an isolated root its colour. It is None for a member of a continuum."""
    is_principal: bool
    steps: int
    """How many applications of the move give B. For a logarithm A, the move is exp(A/steps)."""


class DrawnPose(NamedTuple):
    """One pose as it is drawn. `name` is that of its trace, and `text` is written beside it."""

    name: str
    points: Floats
    fill: str | None
    edge: str
    width: float
    text: str = ""


@dataclass(frozen=True, eq=False)
class Poses:
    """The F of one block, at the start and after each application of the chosen root.

    If there is no root to show, B itself is applied once.
    """

    b: Move
    b_name: str
    equation: Equation
    root: ChosenRoot | None
    mild: Compressed
    """The compressed move. It is drawn in place of the true one unless `is_to_scale`."""
    is_to_scale: bool
    placement: Placement

    @cached_property
    def letter(self) -> Letter:
        return letter_at(self.b.subject, self.placement.stance)

    @property
    def count(self) -> int:
        """How many times the move is applied. There is one pose more, the start."""
        return self.root.steps if self.root else 1

    @property
    def true_move(self) -> Move:
        return self.root.move if self.root else self.b

    @property
    def move(self) -> Move:
        """The move that is drawn."""
        return self.true_move if self.is_to_scale else self.mild.move

    @property
    def needs_compression(self) -> bool:
        return self.mild.move is not self.true_move

    @property
    def is_of_member(self) -> bool:
        return self.root is not None and self.root.label is None

    @cached_property
    def points(self) -> Floats:
        """The F's points in every pose, as an array of shape (count + 1, points, coordinates)."""
        with np.errstate(all="ignore"):
            return self.move.poses(self.letter.points, self.count)

    @cached_property
    def after_b(self) -> Floats:
        """The F's points after one application of B, compressed as the root is.

        Easing a slant changes the basis in a way that depends on the root. In that case B's pose is
        taken to be the root's last one.
        """
        if self.is_to_scale:
            return self.b.apply(self.letter.points)
        if self.mild.is_eased:
            return np.asarray(self.points[-1])
        return compressed(self.b, compression_for(self.b), 1).move.apply(self.letter.points)

    def is_named(self, index: int) -> bool:
        """Whether this pose gets a fill and a name. Of many, only the first two and the last do."""
        return index in (0, 1, self.count) or self.count <= _ALL_NAMED_UP_TO

    def on_the_way(self, fractions: Floats, rows: slice = slice(None)) -> Floats:
        """These rows of the F's points, at these fractions of the way from each pose to the next.

        The shape of the result is (count, fractions, points, coordinates).
        """
        starts = self.points[:-1, rows]
        flat = starts.reshape(-1, starts.shape[-1])
        moved = [move.apply(flat).reshape(starts.shape) for move in self.move.on_the_way(fractions)]
        return np.stack(moved, axis=1)

    @cached_property
    def swept(self) -> Floats:
        """Points of the F's outline all along its way, so that a view can hold it at every t."""
        with np.errstate(all="ignore"):
            way = self.on_the_way(np.linspace(0, 1, 9))[:, :, self.letter.outline[0]]
        points = way.reshape(-1, way.shape[-1])
        return np.asarray(points[np.isfinite(points).all(axis=1)])

    def colour(self, style: Style) -> str:
        if not self.root:
            return style.ink
        return style.surfaces[0] if self.root.label is None else style.mark(self.root.label).colour

    def drawn(self, style: Style, is_hollow: bool = False) -> list[DrawnPose]:
        """The start, the pose after each application of the root, and last of all B's outline.

        Where poses coincide, only the last filled one keeps its fill, and the last of all carries
        all their names. With `is_hollow` none is filled, so that the pose at t stands out.
        """
        colour, count = self.colour(style), self.count if self.root else 0
        # A singular move flattens the F to a line or a point, which needs a thick edge to be seen.
        width, pale = 5 if self.move.is_singular else 1.5, style.paler(colour, 0.35)
        drawn = [DrawnPose("start", self.points[0], style.faint, style.muted, 1.2)]
        for n in range(1, count + 1):
            pose = DrawnPose(f"pose {n}", self.points[n], colour if n == 1 else pale, colour, width)
            drawn.append(pose if self.is_named(n) else pose._replace(fill=None, edge=pale))
        bold = DrawnPose("B", self.after_b, None, style.ink, 2.6)
        if not count:
            bold = bold._replace(fill=style.paler(style.ink, 0.12), width=max(width, bold.width))
        drawn.append(bold)

        titles: list[list[str]] = [[] for _ in drawn]
        for n, pose in enumerate(drawn[:-1]):
            same = [m for m in range(n, count + 2) if _coincide(pose.points, drawn[m].points)]
            if self.is_named(n):
                titles[same[-1]].append(self._title(n, style))
            if any(m > n and drawn[m].fill for m in same) or self._hides_start(pose.points):
                drawn[n] = pose._replace(fill=None)
        if is_hollow:
            drawn = [pose._replace(fill=None) for pose in drawn]
        if not count:
            titles[-1].append(f"<b>after {self.b_name}</b>")
        return [x._replace(text="<br>".join(text)) for x, text in zip(drawn, titles, strict=True)]

    def _hides_start(self, points: Floats) -> bool:
        start = self.points[0]
        is_near = abs(points - start).max() < _COVERING * np.ptp(start, axis=0).max()
        return bool(is_near) and not _coincide(points, start)

    def _title(self, index: int, style: Style) -> str:
        if not (index and self.root):
            return f'<span style="color:{style.muted}">start</span>'
        power = self.root.name + superscript(index) if index > 1 else self.root.name
        words = power if 1 < index < self.count else f"after {power}"
        if not self.equation.is_power:
            t = Fraction(index, self.count)
            words = f"exp({self.root.name})" if t == 1 else f"t = {t}"
        equals = f" <b>= {self.b_name}</b>" if index == self.count else ""
        return f'<span style="color:{self.colour(style)}">{words}</span>{equals}'


def poses_of(
    roots: RootSet,
    picks: Sequence[int | None] = (),
    members: Sequence[Member | None] = (),
    true_scale: bool = False,
    held: Sequence[Placement] = (),
    is_moving: bool = False,
) -> list[Poses]:
    """The poses in each block.

    The root shown is the block's row in `picks`, or else its entry in `members`. With neither, it
    is the principal root, the first root, or the plainest member of a continuum, whichever exists
    first.

    `held` has the placements now on the screen. Each is kept while `is_moving`, and for a member of
    a continuum on a line or a plane. Otherwise it is kept until another is clearly better.
    """
    found = []
    for index, part in enumerate(roots.blocks):
        numbers = np.array(part.invariants.numbers)
        point = np.concatenate([numbers.real, numbers.imag])[: part.block.size]
        b = move_in_block(roots.algebra, index, point, part.eigenvalues)
        choice = (picks[index], members[index]) if picks else (None, None)
        root = None if roots.is_empty else _chosen_root(roots, index, *choice)
        # In floats an extreme root may not lead to B. Its picture would be false, so it is dropped.
        root = root if root and _leads_to(b, root.move, root.steps) else None
        move, count = (root.move, root.steps) if root else (b, 1)
        mild, placement = compressed(move, compression_for(b), count), held[index] if held else None
        is_walked_flat = root and root.label is None and b.subject.is_flat
        if not (placement and (is_moving or is_walked_flat)):
            moves = [mild.move]
            has_few = roots.equation.is_power and not part.continua and len(part.points) <= 4
            if root and b.subject.is_flat and has_few:
                # A few roots share one placement, so that choosing another does not move B's pose.
                others = (_chosen_root(roots, index, row, None) for row in range(len(part.points)))
                moves = [compressed(x.move, compression_for(b), count).move for x in others]
            placement = placement_for(moves, count, placement)
        name = f"B{'₊₋'[index]}" if len(roots.blocks) > 1 else "B"
        is_to_scale = true_scale or mild.move is move
        found.append(Poses(b, name, roots.equation, root, mild, is_to_scale, placement))
    return found


def plainest(continuum: Continuum) -> Member:
    """The member whose move is shown first. On two sheets it is the turn that has no slant."""
    member = continuum.default_member
    if continuum.shape is Shape.TWO_SHEETS:
        return Member(continuum, (0.0, *member.values[1:]))
    return member


def _chosen_root(roots: RootSet, index: int, row: int | None, member: Member | None) -> ChosenRoot:
    algebra, part, label = roots.algebra, roots.blocks[index], None
    if row is None and (member or not len(part.points)):
        member = member or plainest(part.continua[0])
        point, known = np.array(member.point), member.continuum.eigenvalues
        name = member_name(algebra, index)
    else:
        row = (part.principal or 0) if row is None else row
        point, known = part.points[row], part.eigenvalues_of(row)
        label = part.labels[row]
        name = point_name(algebra, index, label)
    # Where B is 0, the principal root 0 can be a member of a continuum.
    is_principal = not point.any() or (row is not None and row == part.principal)
    count = roots.equation.degree
    if not roots.equation.is_power:
        point, known, count = _step(algebra, index, point, known)
    return ChosenRoot(move_in_block(algebra, index, point, known), name, label, is_principal, count)


def _step(
    algebra: Algebra, index: int, point: Floats, known: Eigenvalues
) -> tuple[Floats, Eigenvalues, int]:
    """For a logarithm A: the coordinates and eigenvalues of exp(A/count), and that count.

    Each step turns an eigenvalue by at most 90°. The way from one pose to the next, which is the
    shortest one, is then that of exp(tA) itself, and no extra turn is lost.
    """
    block, (plus, minus, half_gap) = algebra.blocks[index], known
    count = max(math.ceil(max(abs(plus.imag), abs(minus.imag)) / (math.pi / 2) - 1e-9), 2)
    step = exponentials(algebra, (block.embed.matrix @ point / count)[None])[0]
    gap = cmath.exp((plus + minus) / 2 / count) * cmath.sinh(half_gap / count)
    values = Eigenvalues(cmath.exp(plus / count), cmath.exp(minus / count), gap)
    return block.project.matrix @ step, values, count


def _leads_to(b: Move, root: Move, degree: int) -> bool:
    """Whether `degree` applications of the root take points where B takes them."""
    probes = _PROBES[:, :2] if b.subject.is_flat else _PROBES
    with np.errstate(all="ignore"):
        ends = root.poses(probes, degree)[-1], b.apply(probes)
        return _coincide(*(np.vstack([end, probes]) for end in ends))


def _coincide(first: Floats, second: Floats) -> bool:
    size = max(abs(first).max(), abs(second).max())
    return bool(np.isfinite(size) and abs(first - second).max() <= _SAME_POSE * size)
