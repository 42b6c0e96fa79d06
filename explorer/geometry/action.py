"""How one block of an element moves points.

Whatever the block, its element is held as a 2×2 matrix M, called a *move*. What it moves is its
*subject*:

    ℝ                        a line, by multiplication
    ℂ, real 2×2 matrices     the plane, by x ↦ M x
    Hamilton's quaternions   a solid, by the rotation x ↦ q x q⁻¹
    complex 2×2 matrices     the Riemann (Bloch) sphere, by the Möbius map of M

The line and the plane are called *flat*. A *pose* is where some points are after the move has been
applied to them a number of times.
"""

import cmath
import math
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.algebra.structure import Block
from explorer.geometry.directions import are_opposed
from explorer.roots.eigenvalues import sigma_and_tau
from explorer.roots.invariants import Eigenvalues

PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
_ONE = np.eye(2)
_QUARTER_TURN = np.array([[0, -1], [1, 0]])
_NOISE = 1e-13
"""In a matrix whose largest entry is 1, a number below this is taken for a rounded zero."""
_WIDEST_SWING = 4
"""How far the principal powers of a move may swing out before another way is taken.

It bounds the pure part's largest entry over the eigenvalues' imaginary part. See `on_the_way`.
"""


class Subject(Enum):
    """What a block acts on. The value is the word for it in a sentence."""

    LINE = "line"
    PLANE = "plane"
    SOLID = "solid"
    SPHERE = "sphere"

    @classmethod
    def of(cls, block: Block) -> "Subject":
        if not block.squares:
            return cls.PLANE if block.is_complex else cls.LINE
        if block.is_complex:
            return cls.SPHERE
        return cls.SOLID if block.is_definite else cls.PLANE

    @property
    def is_flat(self) -> bool:
        return self in (Subject.LINE, Subject.PLANE)


class JordanForm(Enum):
    """The kinds of 2×2 matrix, by their eigenvalues and whether they can be diagonalised."""

    ZERO = auto()
    SCALAR = auto()
    NILPOTENT = auto()
    PROJECTION = auto()
    """Exactly one eigenvalue is 0, so the matrix is a multiple of a projection."""
    SHEAR = auto()
    """One eigenvalue, which is not 0, occurs twice and has only one eigenvector."""
    TWO_EIGENVALUES = auto()


class Parts(NamedTuple):
    """The eigenvalues and the pure part of a matrix, each to its own full precision.

    They are kept beside the matrix because its floats can lose them. For example, the half gap of
    [[1, 0], [0, 1 + 1e-20]] is 5e-21, but in floats that matrix is the identity.
    """

    larger: complex
    """The eigenvalue of larger modulus."""
    smaller: complex
    half_gap: complex
    """(larger − smaller)/2. The eigenvalues of `pure` are ± this."""
    pure: Numbers
    """The matrix minus half its trace times the identity."""


@dataclass(frozen=True, eq=False)
class Move:
    """A 2×2 matrix together with what it acts on.

    Points are given as rows: (x, y) for a line or a plane, and (x, y, z) for a solid or the sphere.

    Entries can be as large as 1e+300, where a product overflows. So `eigenvalues`, `scalar`,
    `pure`, `determinant` and `factor` are those of the `normalised` matrix. Only `matrix` and
    `parts` have the true size.
    """

    subject: Subject
    matrix: Numbers
    known: Parts | None = None
    """The parts, if the solver has found them. Otherwise `parts` computes them from the floats."""

    @classmethod
    def of_number(cls, number: float) -> "Move":
        """The move that scales x. It keeps y, which only gives the drawn figure a height."""
        return cls(Subject.LINE, np.diag([number, 1.0]))

    @classmethod
    def of_quaternion(cls, quaternion: Floats) -> "Move":
        """The rotation x ↦ q x q⁻¹, where q has these coefficients of 1, i, j and k."""
        return cls(Subject.SOLID, quaternion[0] * _ONE - 1j * (PAULI.T @ quaternion[1:]).T)

    @cached_property
    def size(self) -> float:
        """The largest modulus of an entry."""
        return float(abs(self.matrix).max())

    @cached_property
    def normalised(self) -> Numbers:
        """The matrix divided by its size."""
        return in_units(self.matrix, self.size or 1)

    @cached_property
    def parts(self) -> Parts:
        """The known parts, or else those of the floats, with rounding errors taken as zero.

        The smaller eigenvalue is the determinant over the larger one, since mean − half gap would
        cancel.
        """
        if self.known:
            return self.known
        (a, b), (c, d) = self.normalised.tolist()
        pure = self.normalised - (a + d) / 2 * _ONE
        if abs(pure).max() <= _NOISE:
            pure = 0 * pure
        mean, square = _cleaned((a + d) / 2), _cleaned((a - d) ** 2 / 4 + b * c, abs(pure).max())
        half_gap = cmath.sqrt(square) if pure.any() else 0j
        larger, _, half_gap = larger_first(Eigenvalues(mean + half_gap, mean - half_gap, half_gap))
        smaller = _cleaned(a * d - b * c) / larger if larger else 0j
        return Parts(
            larger * self.size, smaller * self.size, half_gap * self.size, pure * self.size
        )

    @cached_property
    def eigenvalues(self) -> tuple[complex, complex]:
        """The eigenvalues of the normalised matrix, the larger first."""
        return self._over_size(self.parts.larger), self._over_size(self.parts.smaller)

    @cached_property
    def scalar(self) -> complex:
        """Half the trace of the normalised matrix."""
        return _cleaned(sum(self.eigenvalues) / 2, abs(self.eigenvalues[0]))

    @cached_property
    def pure(self) -> Numbers:
        return in_units(self.parts.pure, self.size or 1)

    @cached_property
    def determinant(self) -> complex:
        """The determinant of the normalised matrix."""
        product = self.eigenvalues[0] * self.eigenvalues[1]
        return _cleaned(product, abs(product))

    def _over_size(self, value: complex) -> complex:
        return complex(value.real / (self.size or 1), value.imag / (self.size or 1))

    @cached_property
    def jordan_form(self) -> JordanForm:
        larger, smaller, half_gap, pure = self.parts
        if not pure.any():
            return JordanForm.SCALAR if larger else JordanForm.ZERO
        if not smaller:
            return JordanForm.PROJECTION if larger else JordanForm.NILPOTENT
        return JordanForm.TWO_EIGENVALUES if half_gap else JordanForm.SHEAR

    @property
    def is_singular(self) -> bool:
        return self.jordan_form in (JordanForm.ZERO, JordanForm.NILPOTENT, JordanForm.PROJECTION)

    @property
    def keeps_angles(self) -> bool:
        """Whether it is a multiple of a unitary matrix."""
        (a, b), (_, d) = self.normalised.conj().T @ self.normalised
        return bool(abs(a - d) + abs(b) < 1e-9)

    @cached_property
    def fixed(self) -> Floats:
        """A unit vector for each line that a flat move keeps, or each fixed point in space.

        These are the eigenvectors, that of the larger eigenvalue first. There are no rows if a flat
        move has no real ones, or if every vector is one. The pure part W has W² = g² for the half
        gap g, so (W ∓ g)(W ± g) = 0, and the longer column of W ± g is an eigenvector for ±g.
        """
        gap, pure, is_flat = *self.parts[2:], self.subject.is_flat
        if self.jordan_form in (JordanForm.ZERO, JordanForm.SCALAR) or (is_flat and gap.imag):
            return np.zeros((0, 2 if is_flat else 3))
        images = (pure + x * _ONE for x in ((gap, -gap) if gap else (0,)))
        images = (in_units(image, abs(pure).max()) for image in images)
        vectors = np.array([max(image.T, key=lambda x: abs(x).sum()) for image in images])
        vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
        return np.asarray(vectors.real) if is_flat else _bloch_vectors(vectors)

    @cached_property
    def factor(self) -> complex:
        """A square root of the determinant. It is the scalar factor that space does not show.

        On the sphere M and −M are the same map, so the sign is chosen to leave a turn of at most
        180°. A solid keeps the positive root, so that q and −q turn opposite ways round.
        """
        root = cmath.sqrt(self.determinant)
        is_long = _cleaned(self.scalar * root.conjugate()).real < 0
        return -root if is_long and self.subject is Subject.SPHERE else root

    @property
    def rotation(self) -> tuple[Floats, float]:
        """The axis and the angle, from 0° to 360°, of a move in space that keeps angles."""
        along = (np.einsum("kij,ji->k", PAULI, self.pure) * 0.5j / self.factor).real
        sine = math.hypot(*along)
        axis = along / sine if sine > _NOISE else np.array([0.0, 0.0, 1.0])
        return axis, 2 * math.degrees(math.atan2(sine, (self.scalar / self.factor).real))

    def apply(self, points: Floats) -> Floats:
        """The images of these points. A point with no image, as under 0, goes to the origin."""
        if self.subject.is_flat:
            return np.asarray(points @ self.matrix.real.T)
        if self.subject is Subject.SPHERE:
            return _bloch_vectors(_states(points) @ self.normalised.T)
        images = self.normalised @ PAULI @ self.normalised.conj().T / (abs(self.determinant) or 1)
        return np.asarray(points @ np.einsum("kij,lji->kl", images, PAULI).real / 2)

    def poses(self, points: Floats, count: int) -> Floats:
        """The points at the start, and then after each of `count` applications of the move."""
        poses = [points]
        for _ in range(count):
            poses.append(self.apply(poses[-1]))
        return np.array(poses)

    def repeated(self, count: int) -> "Move":
        """The move applied `count` times. A negative count needs a move that is not singular."""
        (a, b), (c, d) = self.normalised.tolist()
        matrix = self.normalised if count >= 0 else np.array([[d, -b], [-c, a]])
        if not self.subject.is_flat:
            # Space does not show a scalar factor, so make the larger eigenvalue 1. Then no
            # power overflows.
            matrix = matrix / (self.eigenvalues[0] or 1)
        else:
            matrix = self.matrix if count >= 0 else matrix / self.determinant / self.size
        return Move(self.subject, np.linalg.matrix_power(matrix, abs(count)))

    @property
    def goes_by_powers(self) -> bool:
        """Whether the moves of `on_the_way` are powers of this one."""
        has_added_turn = self.subject is Subject.PLANE and self._needs_half_turn
        # A turn times a power of −M is a power of M only if the two commute, as for a scalar M.
        return not self.is_blended and (not has_added_turn or self.jordan_form is JordanForm.SCALAR)

    @property
    def _needs_half_turn(self) -> bool:
        """Whether its principal powers are not real, or swing far out of the picture."""
        is_thin = abs(self.pure).max() > _WIDEST_SWING * abs(self.eigenvalues[0].imag)
        return self.scalar.real < 0 and (is_thin or self.jordan_form is JordanForm.SCALAR)

    @property
    def is_blended(self) -> bool:
        """Whether the way to it is a straight blend, because every way meets a singular matrix.

        That is so if it is singular itself, or if it is flat and has a negative determinant.
        """
        if self.subject is Subject.LINE:
            return bool(self.matrix[0, 0] <= 0)
        return self.is_singular or (self.subject.is_flat and self.determinant.real < 0)

    def on_the_way(self, fractions: Floats) -> list["Move"]:
        """The move at each of these fractions t of the way from the identity to this move M.

        The obvious way is the blend (1 − t) + t·M. But it shrinks a figure that should only turn,
        and half way to a half turn it collapses the figure to a point. So the principal power Mᵗ is
        used where possible. Half of a quarter turn is then a turn by 45°:

        >>> def half_way(matrix):
        ...     (move,) = Move(Subject.PLANE, np.array(matrix)).on_the_way(np.array([0.5]))
        ...     return (move.matrix.real.round(3) + 0).tolist()
        >>> half_way([[0, -1], [1, 0]])
        [[0.707, -0.707], [0.707, 0.707]]

        If both eigenvalues are negative, Mᵗ is not real. If they are nearly so and M is slanted, Mᵗ
        is huge on the way. In both cases the move is (−M)ᵗ followed by a turn by t·180°, which also
        ends at M:

        >>> half_way([[-1, 0], [0, -4]])
        [[0.0, -2.0], [1.0, 0.0]]

        On the way to a mirror the determinant must pass through 0, so nothing is better than the
        blend. It is used for singular moves too.

        >>> half_way([[1, 0], [0, -1]])
        [[1.0, 0.0], [0.0, 0.0]]
        """
        t = fractions[:, None, None]
        if self.subject is Subject.LINE and not self.is_blended:
            matrices = np.where(_ONE, self.matrix**t, 0)
        elif self.is_blended:
            end = (
                self.matrix
                if self.subject.is_flat
                else self.normalised / (self.eigenvalues[0] or 1)
            )
            matrices = (1 - t) * _ONE + t * end
        elif self.subject.is_flat:
            matrices = self._powers(t) * self.size**t
        else:
            matrices = Move(self.subject, self.normalised / self.factor)._powers(t)
        return [Move(self.subject, matrix) for matrix in matrices]

    def _powers(self, t: Floats) -> Numbers:
        """The t-th powers of the normalised matrix, or those of its negative with a turn added."""
        first = self.eigenvalues[0]
        if self._needs_half_turn:
            unit = _QUARTER_TURN if self.subject.is_flat else -1j * PAULI[2]
            turn = np.cos(np.pi * t) * _ONE + np.sin(np.pi * t) * unit
            return np.asarray(turn @ Move(self.subject, -self.normalised)._powers(t))
        high, low = (complex(x) ** t for x in self.eigenvalues)
        gap = self._over_size(self.parts.half_gap)
        sigma, tau = sigma_and_tau(high, low, gap, t * high / first)
        return np.asarray(sigma * _ONE + tau * self.pure)


def in_units(matrix: Numbers, unit: float) -> Numbers:
    """The matrix over a real unit, divided in real arithmetic, which overflows less readily."""
    return np.asarray(
        (np.ascontiguousarray(matrix, dtype=complex).view(float) / unit).view(complex)
    )


def larger_first(values: Eigenvalues) -> Eigenvalues:
    """With the one of larger modulus first. In a tie they stay as they are."""
    plus, minus, half_gap = values
    return Eigenvalues(minus, plus, -half_gap) if are_opposed(half_gap, plus + minus) else values


def _cleaned(value: complex, scale: float = 1) -> complex:
    """The value with a real or imaginary part set to 0 if it is only rounding error beside `scale`.

    Otherwise an error would choose the side of a branch cut: the square root of −1 − 1e-17i is near
    −i, while that of −1 is i.
    """
    return complex(*(x if abs(x) > _NOISE * scale else 0.0 for x in (value.real, value.imag)))


def _states(points: Floats) -> Numbers:
    """For each point (x, y, z) of the Bloch sphere, a vector in ℂ² that stands for it.

    (r + z, x + iy) and (x − iy, r − z) are multiples of each other. The first vanishes at the south
    pole and the second at the north pole, so each is used on the other half of the sphere.
    """
    x, y, z = points.T
    radius = np.linalg.norm(points, axis=1)
    return np.where(z > 0, [radius + z, x + 1j * y], [x - 1j * y, radius - z]).T


def _bloch_vectors(states: Numbers) -> Floats:
    """For each vector ψ in ℂ², its point ψ*σψ/ψ*ψ on the Bloch sphere. 0 gives the origin."""
    weights = (abs(states) ** 2).sum(axis=1, keepdims=True)
    vectors = np.einsum("ni,kij,nj->nk", states.conj(), PAULI, states).real
    return np.asarray(vectors / np.where(weights > _NOISE**2, weights, np.inf))
