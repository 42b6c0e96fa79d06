"""The plane of B: the plane of 1 and w, or with centre ℂ the plane of the eigenvalues.

For w ≠ 0 every root is σ + τw, so B and its roots each have a central part and an offset along w.
A real plane draws the offset upwards. With centre ℂ the eigenvalues are the central part ± it.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import mul
from typing import Any, ClassVar

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.algebra.scalars import sign
from explorer.algebra.structure import Block
from explorer.geometry.directions import Heading, are_opposed, cosine, heading_of
from explorer.roots.equation import Equation
from explorer.roots.families import Continuum, Member
from explorer.roots.rootset import BlockRoots

_FARTHEST = 1e304


@dataclass(frozen=True)
class Plane:
    """One block's plane of B, which turns elements into places x + iy. Each kind is a subclass.

    Its methods take an element as `numbers`: its central part, followed by the coordinates of its
    pure part. For the split quaternion B = 5 + 2j + 2k the heading is (j + k)/√2 and the stretch is
    1, so B's place is 5 + 2.83i. For 5 + i + 3k, where ω = 8 and |w| = √10, the stretch is √0.8.
    """

    block: Block
    heading: Heading = ()
    """The unit vector that points up, which is along w or −w. With centre ℂ it is along w/√ω.

    It is empty for plain numbers, and for a double eigenvalue.
    """
    stretch: float = 0
    """The height at which the heading is drawn. It is √|ω|/|w|, so that B's height is √|ω|.

    In a dual plane, where ω = 0, it comes from `_dual_height`.
    """

    name: ClassVar[str]
    height_name: ClassVar[str]
    """What the upright axis measures, for a matrix."""
    is_round: ClassVar[bool] = False
    """Whether its places multiply as complex numbers do."""
    is_line: ClassVar[bool] = False
    is_dual: ClassVar[bool] = False
    """Whether its upright squares to 0, so that it has no natural unit and no eigenvalues."""
    shows_eigenvalues: ClassVar[bool] = False
    edges: ClassVar[tuple[complex, ...]] = ()
    """The directions of the slanted lines on which an eigenvalue is 0."""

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
        return [self.place(numbers)]

    def marks_of_b(self, roots: BlockRoots) -> list[complex]:
        return self.marks(roots.invariants.numbers)

    def sides(self, roots: BlockRoots) -> tuple[int, int]:
        """Which of the solver's two eigenvalues is shown as λ₊, and which as λ₋."""
        offset = self.offset(roots.invariants.numbers)
        return (1, 0) if are_opposed(offset, roots.eigenvalues.half_gap) else (0, 1)

    def marks_of_roots(self, roots: BlockRoots) -> list[list[complex]]:
        """The μ₊ and μ₋ of each root, where the picture shows eigenvalues."""
        sides = self.sides(roots)
        return [[roots.over[side][pair[side]] for side in sides] for pair in roots.branches]

    def image(self, place: complex, equation: Equation) -> complex:
        """The place of f(x + yu), where u is the upright. It is cut off before it overflows."""
        return complex(equation.at(_within(place, equation)))

    def modulus(self, place: complex) -> float:
        """That of the larger eigenvalue of the element at this place."""
        return abs(place)

    def rays(self, b: complex, equation: Equation) -> list[complex]:
        """Directions whose images are in sight, and of which one is well away from B."""
        return [cmath.rect(1, angle) for angle in (0.4, -0.4, 1.1, -1.1)]

    def even_region(self, far: float, margin: float) -> list[complex]:
        """The corners of where even powers lie, or none if that is the whole plane."""
        return []

    def meets(self, continuum: Continuum) -> bool:
        return type(self) is plane_of_square(continuum.square.real)

    def member_places(self, roots: BlockRoots) -> list[tuple[Continuum, list[complex]]]:
        """Where each continuum meets this plane. With centre ℂ, its members share one midpoint."""
        sides = (0,) if self.shows_eigenvalues else (1, -1)
        meeting = filter(self.meets, roots.continua)
        return [(x, list({x.centre + 1j * x.radius * side: 0 for side in sides})) for x in meeting]

    def coordinates_at(self, place: complex) -> list[float]:
        """The block coordinates of the element at a place. Not for the plane of eigenvalues."""
        if self.block.is_complex:
            return [place.real, place.imag]
        length = drawable(place.imag / max(self.stretch, 1e-308)).real
        return [place.real, *(x.real * length for x in self.heading)]

    def flattened_for(self, b: complex) -> "Plane":
        """With a unit of height at which B's roots are in the frame, where there is a choice."""
        return self


class ComplexPlane(Plane):
    name, height_name, is_round = "complex plane", "imaginary", True


class SplitPlane(Plane):
    """The element x + yu, with u² = 1, has the eigenvalues x ± y."""

    name, height_name, edges = "split-complex plane", "gap/2", (1 + 1j, 1 - 1j)

    def image(self, place: complex, equation: Equation) -> complex:
        values = (_within(place.real + side * place.imag, equation) for side in (1, -1))
        plus, minus = (equation.at(x).real / 2 for x in values)
        return complex(plus + minus, plus - minus)

    def modulus(self, place: complex) -> float:
        return abs(place.real) + abs(place.imag)

    def even_region(self, far: float, margin: float) -> list[complex]:
        return [0, *(far * z for z in self.edges)]


class DualPlane(Plane):
    """With u² = 0, f(x + yu) = f(x) + y·f′(x)·u."""

    name, height_name, is_dual = "dual plane", "along w", True

    def image(self, place: complex, equation: Equation) -> complex:
        x = _within(place.real, equation).real
        return drawable(complex(equation.at(x), place.imag * equation.slope(x)))

    def modulus(self, place: complex) -> float:
        return max(abs(place.real), abs(place.imag) / 2)

    def rays(self, b: complex, equation: Equation) -> list[complex]:
        return [complex(1, side * 0.7 / equation.slope(1)) for side in (1, -1)]

    def even_region(self, far: float, margin: float) -> list[complex]:
        return [far * z for z in (1j, 1 + 1j, 1 - 1j, -1j)]

    def flattened_for(self, b: complex) -> Plane:
        if not 0 < abs(b.real) < abs(b.imag) / 2:
            return self
        return replace(self, stretch=max(self.stretch * abs(b.real / b.imag), 1e-308))


class NumberLine(Plane):
    name, is_line = "number line", True

    def image(self, place: complex, equation: Equation) -> complex:
        return complex(super().image(place.real, equation))

    def rays(self, b: complex, equation: Equation) -> list[complex]:
        return [complex(-math.copysign(1, b.real))]

    def even_region(self, far: float, margin: float) -> list[complex]:
        return [1j * margin, far + 1j * margin, far - 2j * margin, -2j * margin]


class EigenvaluePlane(Plane):
    """With centre ℂ, a place is one eigenvalue of an element, and each element has two."""

    name, is_round, shows_eigenvalues = "eigenvalues", True, True

    def marks(self, numbers: Sequence[complex]) -> list[complex]:
        offset = self.offset(numbers)
        return [numbers[0] + offset, numbers[0] - offset]

    def marks_of_b(self, roots: BlockRoots) -> list[complex]:
        return [roots.eigenvalues[side] for side in self.sides(roots)]

    def meets(self, continuum: Continuum) -> bool:
        return True


def plane_of_square(square: Any) -> type[Plane]:
    """The real plane whose upright has a square of this sign."""
    return (ComplexPlane, DualPlane, SplitPlane)[sign(square) + 1]


def _within(value: complex, equation: Equation) -> complex:
    limit = float(equation.reach(_FARTHEST))
    return value if abs(value) <= limit else value / abs(value) * limit


def drawable(place: complex) -> complex:
    """With each coordinate finite, whatever has overflowed on the way."""
    parts = (0 if math.isnan(x) else x for x in (place.real, place.imag))
    return complex(*(min(max(x, -_FARTHEST), _FARTHEST) for x in parts))


def plane_of(roots: BlockRoots, heading: Heading = (), member: Member | None = None) -> Plane:
    """The plane that holds a block's B and its roots.

    `heading` is the one that was last shown. The new plane is turned to face the same way, so that
    the picture does not flip as B crosses the scalar axis. A scalar B lies in every plane through
    that axis; it is shown in the plane of `member`, or else in the last one.
    """
    block, part = roots.block, roots.invariants
    if not block.squares:
        return (ComplexPlane if block.is_complex else NumberLine)(block)
    w, root = part.numbers[1:], part.root_omega if roots.signs.omega else 0
    if block.is_complex:
        if not root:
            return EigenvaluePlane(block)
        own = tuple(x * (abs(root) / root) for x in heading_of(w))
        return EigenvaluePlane(block, _facing(own, heading), abs(root) / _length(w))
    if any(w):
        square = sign(part.omega.real) if root else 0
        height = abs(root) or _dual_height(part.numbers[0].real, _length(w))
        return _real_plane(block, [x.real for x in w], square, height, heading)
    if member:
        # The apex of a cone has no direction of its own.
        surface, pure = member.continuum, member.point[1:]
        pure = pure if any(pure) else surface.coordinates((1, 0))[1:]
        return _real_plane(block, pure, surface.square.real, surface.radius, heading)
    last = [x.real for x in heading] or [float(n == block.squares.index(-1)) for n in range(3)]
    omega = block.omega_and_delta(0, last)[0]
    return _real_plane(block, last, omega, math.sqrt(abs(omega)), heading)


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
    return plane_of_square(square)(block, _facing(heading_of(pure), last), stretch)


def _facing(heading: Heading, last: Heading) -> Heading:
    """The heading or its opposite, whichever is nearer to the last one."""
    return tuple(-x for x in heading) if cosine(heading, last) < -1e-9 else heading


def _length(vector: Sequence[Any]) -> float:
    return math.hypot(*map(abs, vector))
