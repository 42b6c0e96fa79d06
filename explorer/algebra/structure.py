"""What an algebra is: a basis mapped into a Clifford algebra, from which all else is derived.

An element has two descriptions. Its *coefficients* are in the algebra's own basis, as a user writes
them. Its *block coordinates* are in a basis that is alike for all algebras, so that one solver
serves them all. The matrix [[5, 4], [4, 5]] has the coefficients (5, 4, 4, 5) and the block
coordinates (5, 0, 4, 0), which say that b = 5 and w = 4·e2.
"""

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
    """A change of basis that is applied exactly, to fractions, surds, symbols or floats alike.

    Its entries are small numbers such as ±1 and ±½, which floats hold without rounding. `matrix` is
    for NumPy, and `rows` lists the column and the value of each entry that is not zero.
    """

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
        """The column and value of each row's only entry. It is empty if some row has more."""
        is_reordering = all(len(row) == 1 for row in self.rows)
        return [(n, float(entry)) for ((n, entry),) in self.rows] if is_reordering else []

    def __call__(self, values: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(
            reduce(add, [_times(values[column], top, bottom) for column, top, bottom in row])
            if row
            else values[0] * 0
            for row in self._ratios
        )

    def of_integers(self, integers: Sequence[Any] | BigInts) -> list[Any]:
        """The image of integers, or of arrays of them. Half of an odd integer is rounded down."""
        return [sum([integers[n] * x // y for n, x, y in row]) for row in self._ratios]


def _times(value: Any, top: int, bottom: int) -> Any:
    """value·top/bottom, where an int that is divided becomes a Fraction and not a float."""
    if top != 1:
        value = value * top
    if bottom == 1:
        return value
    return Fraction(value, bottom) if isinstance(value, int) else value / bottom


@dataclass(frozen=True, eq=False)
class Block:
    """A part of an algebra that is ℝ, ℂ, or a quaternion algebra over one of them.

    An algebra is one block or the direct sum of two, and products are formed in each block
    separately. In a block an element is b + w. The central part b commutes with everything. The
    pure part w is a combination of three anticommuting units, which have the given `squares`, so w²
    is central. The blocks ℝ and ℂ have no such units.

    The block coordinates are (b, w1, w2, w3), followed by their imaginary parts if the centre is ℂ.
    In that case the units square to +1, and the two halves are the (s, v) and (S, V) of Dargys and
    Acus, arXiv:2601.08391.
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
        """ω = w² and Δ = b² − ω, in any arithmetic: exact, symbolic, floats or arrays of them.

        As a 2×2 matrix, b + w has the determinant Δ and the eigenvalues b ± √ω. `zero` is the 0 of
        the arithmetic in use.
        """
        omega = zero
        for square, x in zip(self.squares, w, strict=True):
            omega = omega + x * x if square > 0 else omega - x * x
        return omega, b * b - omega

    @cached_property
    def weights(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """ω and Δ are sums of weight·coordinate². These are the weights in ω, and those in Δ."""
        units = np.eye(self.width, dtype=int).tolist()
        omega, delta = zip(*(self.omega_and_delta(b, w) for b, *w in units), strict=True)
        return omega, delta

    def central_numbers(self, point: Sequence[float]) -> Sequence[complex]:
        """The same as `numbers` for a single element, which is quicker without NumPy."""
        return list(map(complex, point, point[self.width :])) if self.is_complex else point

    def numbers(self, point: Floats) -> Numbers:
        """b, w1, w2 and w3 as real or complex floats, from an array of block coordinates.

        The array has the shape (size, ...), and the result has the shape (width, ...).
        """
        if not self.is_complex:
            return point
        numbers = np.empty((len(point) // 2, *point.shape[1:]), dtype=complex)
        numbers.real, numbers.imag = point[: len(numbers)], point[len(numbers) :]
        return numbers


@dataclass(frozen=True, eq=False, repr=False)
class Algebra:
    """One row of the catalogue, with the products and the blocks that follow from it."""

    id: str
    name: str
    group: str
    notation: Notation
    basis: tuple[str, ...]
    signature: Signature
    images: tuple[str, ...]
    """The image of each basis element in Cl(p,q), spelled as `clifford.multivector` reads it."""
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
        """The array T for which (xy)[k] = Σ x[i]·y[j]·T[i, j, k], found by way of Cl(p,q)."""
        there, back = self.to_clifford.matrix, self.from_clifford.matrix
        blades = np.einsum("ai,bj,abc->ijc", there, there, product_tensor(self.signature))
        return np.asarray(blades @ back.T)

    @cached_property
    def table(self) -> dict[tuple[int, int], tuple[int, int]]:
        """Maps (i, j) to (sign, k) if basis[i]·basis[j] = sign·basis[k]. It omits products of 0."""
        tensor = self.product_tensor
        return {(i, j): (int(tensor[i, j, k]), k) for i, j, k in np.argwhere(tensor).tolist()}

    @cached_property
    def one(self) -> tuple[Fraction, ...]:
        """The coefficients of the identity."""
        return tuple(Fraction(x) for x in self.from_clifford.matrix[:, 0].tolist())

    @property
    def unit_letter(self) -> str:
        """The letter for the centre's imaginary unit. It is I where i could mean a quaternion."""
        return "i" if self.notation is Notation.MATRIX else "I"

    @cached_property
    def blocks(self) -> tuple[Block, ...]:
        """The one or two blocks of the algebra.

        The top blade, which is the product of all vectors, is central if their number is odd. If it
        then squares to −1, it is the imaginary unit of a centre ℂ. If it squares to +1, then
        (1 + top)/2 and (1 − top)/2 have the product 0, and each is the identity of one block.
        """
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
