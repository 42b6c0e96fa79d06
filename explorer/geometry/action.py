"""How one block of an element moves points. Whatever it acts on, it is held as a 2×2 matrix."""

import cmath
import math
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats, Numbers
from explorer.algebra.structure import Block
from explorer.geometry.directions import angle_of

PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
_ONE = np.eye(2)
_QUARTER_TURN = np.array([[0, -1], [1, 0]])
_NOISE = 1e-13
"""What rounding may leave of a zero, in a matrix whose largest entry is 1."""
_WIDEST_SWING = 4


class Subject(Enum):
    """What a block acts on. The value is its name."""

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


class Form(Enum):
    """The Jordan form of a matrix."""

    ZERO = auto()
    SCALAR = auto()
    NILPOTENT = auto()
    PROJECTION = auto()
    """Up to a factor."""
    SHEAR = auto()
    TWO_EIGENVALUES = auto()


class Parts(NamedTuple):
    """What a matrix of floats can lose to cancellation, each to its own full precision."""

    larger: complex
    smaller: complex
    """The eigenvalues, by modulus."""
    half_gap: complex
    """Half the larger less the smaller."""
    pure: Numbers
    """The matrix less half its trace."""


@dataclass(frozen=True, eq=False)
class Move:
    """Points are rows: (x, y) on a line or a plane, and (x, y, z) on a solid or the sphere."""

    subject: Subject
    matrix: Numbers
    known: Parts | None = None
    """From the exact case. Without them, what rounding may have left of a zero counts as zero."""

    @classmethod
    def of_number(cls, number: float) -> "Move":
        """Along the x axis. The height only makes the line's figure visible."""
        return cls(Subject.LINE, np.diag([number, 1.0]))

    @classmethod
    def of_quaternion(cls, quaternion: Floats) -> "Move":
        """The rotation x ↦ q x q⁻¹, for coefficients of 1, i, j and k."""
        return cls(Subject.SOLID, quaternion[0] * _ONE - 1j * (PAULI.T @ quaternion[1:]).T)

    @cached_property
    def size(self) -> float:
        return float(abs(self.matrix).max())

    @cached_property
    def shape(self) -> Numbers:
        """The matrix in units of its size, in which no product overflows."""
        return in_units(self.matrix, self.size or 1)

    @cached_property
    def parts(self) -> Parts:
        if self.known:
            return self.known
        (a, b), (c, d) = self.shape.tolist()
        pure = self.shape - (a + d) / 2 * _ONE
        pure = pure * (abs(pure).max() > _NOISE)
        mean, square = _cleaned((a + d) / 2), _cleaned((a - d) ** 2 / 4 + b * c, abs(pure).max())
        half_gap = towards(mean, cmath.sqrt(square)) if pure.any() else 0j
        larger = mean + half_gap
        smaller = _cleaned(a * d - b * c) / larger if larger else 0j
        return Parts(
            larger * self.size, smaller * self.size, half_gap * self.size, pure * self.size
        )

    @cached_property
    def eigenvalues(self) -> tuple[complex, complex]:
        """Of the shape, the larger first."""
        return self._of_shape(self.parts.larger), self._of_shape(self.parts.smaller)

    @cached_property
    def scalar(self) -> complex:
        """Half the trace of the shape."""
        return _cleaned(sum(self.eigenvalues) / 2, abs(self.eigenvalues[0]))

    @cached_property
    def pure(self) -> Numbers:
        return in_units(self.parts.pure, self.size or 1)

    @cached_property
    def determinant(self) -> complex:
        """Of the shape."""
        product = self.eigenvalues[0] * self.eigenvalues[1]
        return _cleaned(product, abs(product))

    def _of_shape(self, value: complex) -> complex:
        return complex(value.real / (self.size or 1), value.imag / (self.size or 1))

    @cached_property
    def form(self) -> Form:
        larger, smaller, half_gap, pure = self.parts
        if not pure.any():
            return Form.SCALAR if larger else Form.ZERO
        if not smaller:
            return Form.PROJECTION if larger else Form.NILPOTENT
        return Form.TWO_EIGENVALUES if half_gap else Form.SHEAR

    @property
    def is_singular(self) -> bool:
        return self.form in (Form.ZERO, Form.NILPOTENT, Form.PROJECTION)

    @property
    def keeps_angles(self) -> bool:
        """Whether it is a multiple of a unitary matrix."""
        (a, b), (_, d) = self.shape.conj().T @ self.shape
        return bool(abs(a - d) + abs(b) < 1e-9)

    @cached_property
    def fixed(self) -> Floats:
        """For each eigenvalue a unit vector: along a line that it keeps, or to a fixed point."""
        gap, pure, is_flat = *self.parts[2:], self.subject.is_flat
        if self.form in (Form.ZERO, Form.SCALAR) or (is_flat and gap.imag):
            return np.zeros((0, 2 if is_flat else 3))
        images = (pure + x * _ONE for x in ((gap, -gap) if gap else (0,)))
        images = (in_units(image, abs(pure).max()) for image in images)
        vectors = np.array([max(image.T, key=lambda x: abs(x).sum()) for image in images])
        vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
        return np.asarray(vectors.real) if is_flat else _bloch_vectors(vectors)

    @cached_property
    def factor(self) -> complex:
        """The scalar that the move does not show, in units of its size: a root of the determinant.

        The sphere takes the one that leaves the shorter turn. A solid may go the long way.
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
        """Where there is no image, as under 0, a point goes to the origin."""
        if self.subject.is_flat:
            return np.asarray(points @ self.matrix.real.T)
        if self.subject is Subject.SPHERE:
            return _bloch_vectors(_states(points) @ self.shape.T)
        images = self.shape @ PAULI @ self.shape.conj().T / (abs(self.determinant) or 1)
        return np.asarray(points @ np.einsum("kij,lji->kl", images, PAULI).real / 2)

    def poses(self, points: Floats, count: int) -> Floats:
        """The points at the start, and after each of so many applications."""
        poses = [points]
        for _ in range(count):
            poses.append(self.apply(poses[-1]))
        return np.array(poses)

    def repeated(self, count: int) -> "Move":
        """The move done so many times. A negative count undoes it, which a collapse cannot be."""
        (a, b), (c, d) = self.shape.tolist()
        matrix = self.shape if count >= 0 else np.array([[d, -b], [-c, a]])
        if not self.subject.is_flat:
            # A factor does not show here. With 1 as the larger eigenvalue, no power overflows.
            matrix = matrix / (self.eigenvalues[0] or 1)
        else:
            matrix = self.matrix if count >= 0 else matrix / self.determinant / self.size
        return Move(self.subject, np.linalg.matrix_power(matrix, abs(count)))

    @property
    def goes_by_powers(self) -> bool:
        """Whether the moves of `on_the_way` are powers of this one."""
        has_added_turn = self.subject is Subject.PLANE and self._needs_half_turn
        # The half turn commutes with a multiple of the identity, and with nothing else here.
        return not self.is_blended and (not has_added_turn or self.form is Form.SCALAR)

    @property
    def _needs_half_turn(self) -> bool:
        """Whether its principal powers leave the algebra, or swing far out of the picture."""
        is_thin = abs(self.pure).max() > _WIDEST_SWING * abs(self.eigenvalues[0].imag)
        return self.scalar.real < 0 and (is_thin or self.form is Form.SCALAR)

    @property
    def is_blended(self) -> bool:
        """Whether no way from the identity to it avoids a collapse."""
        if self.subject is Subject.LINE:
            return bool(self.matrix[0, 0] <= 0)
        return self.is_singular or (self.subject.is_flat and self.determinant.real < 0)

    def on_the_way(self, shares: Floats) -> list["Move"]:
        """The moves at these shares of the way from the identity: Aᵗ where it has a logarithm."""
        t = shares[:, None, None]
        if self.subject is Subject.LINE and not self.is_blended:
            matrices = np.where(_ONE, self.matrix**t, 0)
        elif self.is_blended:
            end = self.matrix if self.subject.is_flat else self.shape / (self.eigenvalues[0] or 1)
            matrices = (1 - t) * _ONE + t * end
        elif self.subject.is_flat:
            matrices = self._flow(t) * self.size**t
        else:
            matrices = Move(self.subject, self.shape / self.factor)._flow(t)
        return [Move(self.subject, matrix) for matrix in matrices]

    def _flow(self, t: Floats) -> Numbers:
        """Powers of the shape, or else those of its negative together with a half turn."""
        first = self.eigenvalues[0]
        if self._needs_half_turn:
            unit = _QUARTER_TURN if self.subject.is_flat else -1j * PAULI[2]
            turn = np.cos(np.pi * t) * _ONE + np.sin(np.pi * t) * unit
            return np.asarray(turn @ Move(self.subject, -self.shape)._flow(t))
        high, low = (complex(x) ** t for x in self.eigenvalues)
        gap = self._of_shape(self.parts.half_gap)
        is_close = first.real > 0 and abs(gap) < 1e-7 * abs(first)
        slope = t * high / first if is_close else (high - low) / (2 * gap)
        return np.asarray((high + low) / 2 * _ONE + slope * self.pure)


def in_units(matrix: Numbers, unit: float) -> Numbers:
    """The quotient, part by part, since a complex division overflows sooner."""
    return np.asarray(
        (np.ascontiguousarray(matrix, dtype=complex).view(float) / unit).view(complex)
    )


def towards(mean: complex, half_gap: complex) -> complex:
    """With the sign that leads from the mean of two eigenvalues to the larger one."""
    angle = angle_of(half_gap) - angle_of(mean) if mean else angle_of(half_gap)
    return -half_gap if math.cos(angle) < -1e-15 else half_gap


def _cleaned(value: complex, scale: float = 1) -> complex:
    """Without rounding's residue, which would decide between the sides of a branch cut."""
    return complex(*(x if abs(x) > _NOISE * scale else 0.0 for x in (value.real, value.imag)))


def _states(points: Floats) -> Numbers:
    """For each point of the Bloch sphere a vector in ℂ², by the formula that does not cancel."""
    x, y, z = points.T
    radius = np.linalg.norm(points, axis=1)
    return np.where(z > 0, [radius + z, x + 1j * y], [x - 1j * y, radius - z]).T


def _bloch_vectors(states: Numbers) -> Floats:
    weights = (abs(states) ** 2).sum(axis=1, keepdims=True)
    vectors = np.einsum("ni,kij,nj->nk", states.conj(), PAULI, states).real
    return np.asarray(vectors / np.where(weights > _NOISE**2, weights, np.inf))
