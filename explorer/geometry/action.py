"""How one block of an element moves points. Whatever it acts on, it is held as a 2×2 matrix."""

import cmath
import math
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

import numpy as np

from explorer.algebra.clifford import Floats, Numbers
from explorer.algebra.structure import Block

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
    """The Jordan form of a matrix, as far as floats can tell it."""

    ZERO = auto()
    SCALAR = auto()
    NILPOTENT = auto()
    PROJECTION = auto()
    """Up to a factor."""
    SHEAR = auto()
    TWO_EIGENVALUES = auto()


@dataclass(frozen=True, eq=False)
class Move:
    """Points are rows: (x, y) on a line or a plane, and (x, y, z) on a solid or the sphere."""

    subject: Subject
    matrix: Numbers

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
        parts = np.ascontiguousarray(self.matrix, dtype=complex).view(float)
        return np.asarray((parts / (self.size or 1)).view(complex))

    @cached_property
    def scalar(self) -> complex:
        """Half the trace of the shape."""
        return _cleaned(self.shape.trace() / 2)

    @cached_property
    def pure(self) -> Numbers:
        return np.asarray(self.shape - self.shape.trace() / 2 * _ONE)

    @cached_property
    def determinant(self) -> complex:
        """Of the shape."""
        (a, b), (c, d) = self.shape
        return _cleaned(a * d - b * c)

    @cached_property
    def _half_gap(self) -> complex:
        """Half the difference of the shape's eigenvalues, signed to lead to the larger."""
        (a, b), (c, _) = self.pure
        root = cmath.sqrt(_cleaned(a * a + b * c, abs(self.pure).max()))
        return root if (root * self.scalar.conjugate()).real >= 0 else -root

    @cached_property
    def eigenvalues(self) -> tuple[complex, complex]:
        """Of the shape, the larger first."""
        larger = self.scalar + self._half_gap
        return larger, self.determinant / larger if larger else 0j

    @cached_property
    def form(self) -> Form:
        if abs(self.pure).max() <= _NOISE:
            return Form.SCALAR if self.size else Form.ZERO
        if not self.determinant:
            return Form.PROJECTION if self.scalar else Form.NILPOTENT
        return Form.TWO_EIGENVALUES if self._half_gap else Form.SHEAR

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
        gap, is_flat = self._half_gap, self.subject.is_flat
        if self.form in (Form.ZERO, Form.SCALAR) or (is_flat and gap.imag):
            return np.zeros((0, 2 if is_flat else 3))
        images = (self.pure + x * _ONE for x in ((gap, -gap) if gap else (0,)))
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
        """Powers of the shape. Where they leave the algebra or swing far out, it turns instead."""
        first = self.eigenvalues[0]
        is_thin = abs(self.pure).max() > _WIDEST_SWING * abs(first.imag)
        if self.scalar.real < 0 and (is_thin or self.form is Form.SCALAR):
            unit = _QUARTER_TURN if self.subject.is_flat else -1j * PAULI[2]
            turn = np.cos(np.pi * t) * _ONE + np.sin(np.pi * t) * unit
            return np.asarray(turn @ Move(self.subject, -self.shape)._flow(t))
        high, low = (complex(x) ** t for x in self.eigenvalues)
        gap = self._half_gap
        is_close = first.real > 0 and abs(gap) < 1e-7 * abs(first)
        slope = t * high / first if is_close else (high - low) / (2 * gap)
        return np.asarray((high + low) / 2 * _ONE + slope * self.pure)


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
