"""The plane of B: the plane of 1 and w, or with centre ℂ the plane of the eigenvalues.

For w ≠ 0 every root is σ + τw, so B and its roots each have a central part and an offset along w.
A real plane draws the offset upwards. With centre ℂ the eigenvalues are the central part ± it.
"""

import math
from collections.abc import Sequence
from enum import Enum
from operator import mul
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.algebra.scalars import sign
from explorer.algebra.structure import Block
from explorer.geometry.directions import Heading, cosine, heading_of
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BlockRoots


class PlaneKind(Enum):
    """Each value is the name that captions use."""

    COMPLEX = "complex plane"
    DUAL = "dual plane"
    SPLIT = "split-complex plane"
    EIGENVALUES = "eigenvalues"
    LINE = "number line"


_BY_SQUARE = {-1: PlaneKind.COMPLEX, 0: PlaneKind.DUAL, 1: PlaneKind.SPLIT}


def kind_of_square(square: Any) -> PlaneKind:
    """The real plane whose upright has a square of this sign."""
    return _BY_SQUARE[sign(square)]


class Plane(NamedTuple):
    """One block's plane of B, which turns elements into places x + iy.

    Its methods take an element as `numbers`: its central part, followed by the coordinates of its
    pure part. For the split quaternion B = 5 + 2j + 2k the heading is (j + k)/√2 and the stretch is
    1, so B's place is 5 + 2.83i. For 5 + i + 3k, where ω = 8 and |w| = √10, the stretch is √0.8.
    """

    block: Block
    kind: PlaneKind
    heading: Heading = ()
    """The unit vector that points up, which is along w or −w. With centre ℂ it is along w/√ω.

    It is empty for plain numbers, and for a double eigenvalue.
    """
    stretch: float = 0
    """The height at which the heading is drawn. It is √|ω|/|w|, so that B's height is √|ω|.

    In a dual plane, where ω = 0, it comes from `_dual_height`.
    """

    def offset(self, numbers: Sequence[complex]) -> complex:
        """An element's height in a real plane; with centre ℂ, half the gap of its eigenvalues."""
        along: complex = sum(map(mul, numbers[1:], [x.conjugate() for x in self.heading]))
        return along * self.stretch

    def place(self, numbers: Sequence[complex]) -> complex:
        """Where it is drawn, as x + iy. With centre ℂ that is the mean of the eigenvalues."""
        if self.block.is_complex:
            return numbers[0]
        return complex(numbers[0].real, self.offset(numbers).real)

    def marks(self, numbers: Sequence[complex]) -> list[complex]:
        """Where an element is marked: at its one place, or with centre ℂ at its two eigenvalues."""
        if self.kind is not PlaneKind.EIGENVALUES:
            return [self.place(numbers)]
        offset = self.offset(numbers)
        return [numbers[0] + offset, numbers[0] - offset]


def plane_of(roots: BlockRoots, heading: Heading = (), member: Member | None = None) -> Plane:
    """The plane that holds a block's B and its roots.

    `heading` is the one that was last shown. The new plane is turned to face the same way, so that
    the picture does not flip as B crosses the scalar axis. A scalar B lies in every plane through
    that axis; it is shown in the plane of `member`, or else in the last one.
    """
    block, part = roots.block, roots.invariants
    if not block.squares:
        return Plane(block, PlaneKind.COMPLEX if block.is_complex else PlaneKind.LINE)
    w, root = part.numbers[1:], 0 if roots.rounded == "ω" else part.root_omega
    if block.is_complex:
        if not root:
            return Plane(block, PlaneKind.EIGENVALUES)
        own = tuple(x * (abs(root) / root) for x in heading_of(w))
        return Plane(block, PlaneKind.EIGENVALUES, _facing(own, heading), abs(root) / _length(w))
    if any(w):
        square = sign(part.omega.real) if root else 0
        height = abs(root) or _dual_height(part.numbers[0].real, _length(w))
        return _real_plane(block, [x.real for x in w], square, height, heading)
    if member:
        # The apex of a cone has no direction of its own.
        surface, pure = member.continuum, member.point[1:]
        pure = pure if any(pure) else surface.coordinates((1, 0))[1:]
        return _real_plane(block, pure, surface.b.real, surface.radius, heading)
    last = [x.real for x in heading] or [float(n == block.squares.index(-1)) for n in range(3)]
    omega = block.omega_and_delta(0, last)[0]
    return _real_plane(block, last, omega, math.sqrt(abs(omega)), heading)


def member_places(roots: BlockRoots, plane: Plane) -> list[tuple[Continuum, list[complex]]]:
    """Where each continuum meets this plane. With centre ℂ, its members share one midpoint."""
    if plane.kind is PlaneKind.EIGENVALUES:
        return [(x, [complex(x.centre)]) for x in roots.continua]
    meeting = (x for x in roots.continua if kind_of_square(x.b.real) is plane.kind)
    return [(x, list({x.centre + 1j * x.radius * side: 0 for side in (1, -1)})) for x in meeting]


def path_in_plane(
    block: Block, path: Floats, headings: list[Heading], roots: Floats
) -> tuple[Numbers, Numbers]:
    """For a whole film at once, the places of B or its eigenvalues, and those of its roots.

    This is `plane_of` and `Plane.place` for arrays, with a plane for each frame. `path` has the
    shape (frames, size) and `roots` (frames, labels, size). The results are (frames, 1 or 2) and
    (frames, labels).
    """
    (b, *w), (sigma, *u) = block.numbers(path.T), block.numbers(roots.T)
    if not w:
        return b[:, None] + 0j, sigma.T + 0j
    along = np.conj([heading or (0,) * len(w) for heading in headings]).T
    with np.errstate(all="ignore"):
        lengths = np.hypot.reduce(np.abs(w), axis=0)
        stretch = np.sqrt(abs(block.omega_and_delta(0, np.array(w) / lengths)[0]))
        if not block.is_complex and not (stretch > 1e-6).any():
            stretch = np.vectorize(_dual_height, [float])(b.real, lengths) / lengths
        stretch = np.where(lengths == 0, 0, stretch)
        offset = (along * w).sum(axis=0) * stretch
        if block.is_complex:
            return b[:, None] + offset[:, None] * (1, -1), sigma.T
        heights = (along[:, None] * u).sum(axis=0).real * stretch
        return (b + 1j * offset.real)[:, None], (sigma + 1j * heights).T


def _dual_height(b: float, length: float) -> float:
    """How high B = b + w is drawn in a dual plane, for a w of this length.

    There w² = 0, so the upright axis has no natural unit. The height is 1 for everyday sizes. For
    others it keeps near the size of B, or else B would seem to lie on one of the axes.
    """
    return min(max(1, abs(b) / 4), 4 * max(abs(b), length))


def _real_plane(
    block: Block, pure: list[float], square: Any, height: float, last: Heading
) -> Plane:
    """The plane of `pure`, whose square has the sign of `square`, drawn at this height."""
    stretch = min((height or 1) / _length(pure), 1e308)
    return Plane(block, kind_of_square(square), _facing(heading_of(pure), last), stretch)


def _facing(heading: Heading, last: Heading) -> Heading:
    """The heading or its opposite, whichever is nearer to the last one."""
    return tuple(-x for x in heading) if cosine(heading, last) < -1e-9 else heading


def _length(vector: Sequence[Any]) -> float:
    return math.hypot(*map(abs, vector))
