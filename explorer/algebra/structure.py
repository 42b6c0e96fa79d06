"""What an algebra is: a basis mapped into a Clifford algebra, from which all else is derived."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from functools import cached_property, reduce
from operator import add
from typing import Any

import numpy as np

from explorer.algebra.array_types import BigInts, Floats, Numbers
from explorer.algebra.clifford import Signature, multivector, product_tensor


class Notation(Enum):
    """How elements are written."""

    QUATERNION = "quaternion"
    MULTIVECTOR = "multivector"
    MATRIX = "matrix"


class LinearMap:
    """A matrix of small dyadic numbers that acts exactly on any kind of number."""

    def __init__(self, matrix: Floats) -> None:
        self.matrix = matrix
        self.rows = tuple(
            tuple((column, Fraction(entry)) for column, entry in enumerate(row) if entry)
            for row in matrix.tolist()
        )

    @cached_property
    def _ratios(self) -> list[list[tuple[int, int, int]]]:
        return [[(column, *entry.as_integer_ratio()) for column, entry in row] for row in self.rows]

    @cached_property
    def reordering(self) -> list[tuple[int, float]]:
        """Each row's column and entry, if no row has a second one. Otherwise empty."""
        is_reordering = all(len(row) == 1 for row in self.rows)
        return [(n, float(entry)) for ((n, entry),) in self.rows] if is_reordering else []

    def __call__(self, values: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(
            reduce(add, [_times(values[column], top, bottom) for column, top, bottom in row])
            if row
            else values[0] * 0
            for row in self._ratios
        )

    def of_integers(self, integers: BigInts) -> BigInts:
        """The image of each column. Half of an odd integer is rounded down."""
        rows = ([integers[n] * top // bottom for n, top, bottom in row] for row in self._ratios)
        return np.array([reduce(add, terms) for terms in rows])


def _times(value: Any, top: int, bottom: int) -> Any:
    if top != 1:
        value = value * top
    if bottom == 1:
        return value
    return Fraction(value, bottom) if isinstance(value, int) else value / bottom


@dataclass(frozen=True, eq=False)
class Block:
    """A simple summand of an algebra, in which an element is b + w with b central and w pure.

    Block coordinates are (b, w1, w2, w3), followed by their imaginary parts if the centre is ℂ.
    The pure units anticommute and have the given `squares`; ℝ and ℂ have none. With centre ℂ the
    units square to +1, so the two halves are the paper's (s, v) and (S, V).
    """

    squares: tuple[int, ...]
    is_complex: bool
    project: LinearMap
    """From the algebra's coefficients to block coordinates."""
    embed: LinearMap
    """From block coordinates to coefficients. An element is the sum over its blocks."""

    @cached_property
    def width(self) -> int:
        """The dimension over the centre."""
        return 1 + len(self.squares)

    @property
    def size(self) -> int:
        """The real dimension."""
        return self.width * (2 if self.is_complex else 1)

    @property
    def is_definite(self) -> bool:
        """Whether every non-zero pure element has a negative square, as Hamilton's do."""
        return bool(self.squares) and max(self.squares) < 0

    def omega_and_delta(self, b: Any, w: Iterable[Any], zero: Any = 0) -> tuple[Any, Any]:
        """ω = w² and Δ = b² − ω, in any arithmetic: exact, symbolic, floats or arrays of them."""
        omega = zero
        for square, x in zip(self.squares, w, strict=True):
            omega = omega + x * x if square > 0 else omega - x * x
        return omega, b * b - omega

    @cached_property
    def weights(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The weight of each squared coordinate in ω, and in Δ."""
        units = np.eye(self.width, dtype=int).tolist()
        omega, delta = zip(*(self.omega_and_delta(b, w) for b, *w in units), strict=True)
        return omega, delta

    def central_numbers(self, point: Sequence[float]) -> Sequence[complex]:
        """As `numbers`, for one point and without NumPy."""
        return list(map(complex, point, point[self.width :])) if self.is_complex else point

    def numbers(self, point: Floats) -> Numbers:
        """Float coordinates (size, ...) as b, w1, w2 and w3 in the centre, (width, ...)."""
        if not self.is_complex:
            return point
        numbers = np.empty((len(point) // 2, *point.shape[1:]), dtype=complex)
        numbers.real, numbers.imag = point[: len(numbers)], point[len(numbers) :]
        return numbers


@dataclass(frozen=True, eq=False, repr=False)
class Algebra:
    """One row of the catalogue. Blades are spelled as `clifford.multivector` reads them."""

    id: str
    name: str
    group: str
    notation: Notation
    basis: tuple[str, ...]
    signature: Signature
    images: tuple[str, ...]
    """Each basis element in Cl(p,q)."""
    pure_units: tuple[str, ...]
    """Blades that span the pure part over the centre."""
    aliases: tuple[str, ...] = ()
    complexification: str | None = None
    """The id of the algebra whose basis is this one's followed by I times it."""

    def __repr__(self) -> str:
        return f"<algebra {self.id}>"

    @property
    def dimension(self) -> int:
        return len(self.basis)

    @cached_property
    def to_clifford(self) -> LinearMap:
        """The isomorphism onto Cl(p,q)."""
        return LinearMap(np.array([multivector(x, self.signature) for x in self.images]).T)

    @cached_property
    def from_clifford(self) -> LinearMap:
        return LinearMap(_invert(self.to_clifford.matrix))

    @cached_property
    def product_tensor(self) -> Floats:
        """T with (xy)[k] = Σ x[i]·y[j]·T[i, j, k], pulled back from Cl(p,q)."""
        there, back = self.to_clifford.matrix, self.from_clifford.matrix
        blades = np.einsum("ai,bj,abc->ijc", there, there, product_tensor(self.signature))
        return np.asarray(blades @ back.T)

    @cached_property
    def table(self) -> dict[tuple[int, int], tuple[int, int]]:
        """basis[i]·basis[j] = sign·basis[k] as {(i, j): (sign, k)}; zero products are absent."""
        tensor = self.product_tensor
        return {(i, j): (int(tensor[i, j, k]), k) for i, j, k in np.argwhere(tensor).tolist()}

    @cached_property
    def one(self) -> tuple[Fraction, ...]:
        """The coefficients of the identity."""
        return tuple(Fraction(x) for x in self.from_clifford.matrix[:, 0].tolist())

    @property
    def unit_letter(self) -> str:
        """Of the central imaginary unit. Only a matrix has no other i to confuse it with."""
        return "i" if self.notation is Notation.MATRIX else "I"

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """One block, or two when the top blade is central and squares to +1."""
        tensor = product_tensor(self.signature)

        def times(x: Floats, y: Floats) -> Floats:
            return np.asarray(np.einsum("i,j,ijk->k", x, y, tensor))

        one, top = np.eye(self.dimension)[[0, -1]]
        top_square = times(top, top)[0] if sum(self.signature) % 2 else 0
        units = [one, *(multivector(name, self.signature) for name in self.pure_units)]
        squares = tuple(int(times(unit, unit)[0]) for unit in units[1:])
        if top_square < 0:
            units += [times(top, unit) for unit in units]
        identities = [(one + top) / 2, (one - top) / 2] if top_square > 0 else [one]
        embeddings = [
            self.from_clifford.matrix @ np.array([times(identity, unit) for unit in units]).T
            for identity in identities
        ]
        return tuple(
            Block(squares, bool(top_square < 0), LinearMap(_invert(embed)), LinearMap(embed))
            for embed in embeddings
        )

    def multiply(self, left: Floats, right: Floats) -> Floats:
        """The product of float arrays of shape (..., dimension)."""
        return np.asarray(np.einsum("...i,...j,ijk->...k", left, right, self.product_tensor))

    def join(self, parts: Sequence[Sequence[Any]]) -> tuple[Any, ...]:
        """The coefficients of the element that has these coordinates in each block."""
        embedded = [block.embed(part) for block, part in zip(self.blocks, parts, strict=True)]
        return tuple(reduce(add, column) for column in zip(*embedded, strict=True))


def _invert(matrix: Floats) -> Floats:
    """The left inverse of a matrix with orthogonal columns, with no rounding."""
    return np.asarray((matrix / (matrix**2).sum(axis=0)).T)
