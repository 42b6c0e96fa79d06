"""An algebra's tables, and the ways to show its elements, all generated from its data."""

from dataclasses import dataclass
from functools import cache
from itertools import permutations, product

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.catalogue import ALGEBRAS, clifford_model
from explorer.algebra.structure import Algebra, Block, Notation
from explorer.report.listing import basis, decimal_element
from explorer.report.typeset import Formula, as_factor, formula, joined, signed_sum

Grid = tuple[tuple[Formula, ...], ...]

_PAPER_MATRICES = np.array([[1, 0, 0, 1], [1j, 0, 0, -1j], [0, 1, -1, 0], [0, 1j, 1j, 0]])
"""Hamilton's 1, i, j and k as complex 2×2 matrices, row by row, as in the paper's section 3.1."""


@dataclass(frozen=True, eq=False)
class Representation:
    """A way to show an element: as one element of `target`, or as one for each block."""

    name: str
    target: Algebra
    maps: tuple[Floats, ...]
    """The matrices that take an element's coefficients to those of each of its images."""

    def images(self, floats: Floats) -> list[Floats]:
        return [matrix @ floats + 0.0 for matrix in self.maps]

    def written(self, floats: Floats, digits: int = 4) -> Formula:
        parts = [decimal_element(self.target, image, digits) for image in self.images(floats)]
        return joined(" ⊕ ", [as_factor(part) for part in parts]) if parts[1:] else parts[0]


@cache
def representations(algebra: Algebra) -> tuple[Representation, ...]:
    """The ways to show this algebra's elements, with its own notation first.

    They are as a multivector, as a matrix and, if there is a pure part, as a quaternion.
    """
    model = clifford_model(algebra)
    found = [
        Representation("Multivector", model, (algebra.to_clifford.matrix,)),
        Representation("Matrix", *_as_matrices(algebra)),
    ]
    if algebra.blocks[0].squares:
        found.insert(0, Representation("Quaternion", *_as(Notation.QUATERNION, algebra)))
    return tuple(sorted(found, key=lambda x: x.target is not algebra))


@cache
def multiplication_table(algebra: Algebra) -> Grid:
    """The products of basis elements, row times column. The first row and column are headings."""
    names = basis(algebra)

    def cell(row: int, column: int) -> Formula:
        sign, index = algebra.table.get((row, column), (0, 0))
        return signed_sum([(sign, names[index])])

    indices = range(algebra.dimension)
    return ((formula("·"), *names), *((names[i], *(cell(i, j) for j in indices)) for i in indices))


@cache
def isomorphism_table(algebra: Algebra) -> Grid:
    """Rows for the basis, its squares and its image in each other notation, each with a heading."""
    products = multiplication_table(algebra)
    units = np.eye(algebra.dimension)
    rows = [
        (formula("x"), *products[0][1:]),
        (formula("x²"), *(products[n][n] for n in range(1, len(products)))),
    ]
    for shown in representations(algebra)[1:]:
        heading = formula(f'"{shown.name}"')
        if shown.target.notation is Notation.MULTIVECTOR:
            heading = formula("Cl({},{})".format(*algebra.signature))
        rows.append((heading, *map(shown.written, units)))
    return tuple(rows)


def _as(notation: Notation, algebra: Algebra) -> tuple[Algebra, tuple[Floats, ...]]:
    """The first algebra in this notation that is isomorphic to each block, and the maps to it."""
    kind = _kind(algebra.blocks[0])
    target = next(
        other
        for other in (algebra, *ALGEBRAS.values())
        if other.notation is notation and _kind(other.blocks[0]) == kind
    )
    if target.signature == algebra.signature:
        return target, (target.from_clifford.matrix @ algebra.to_clifford.matrix,)
    return target, tuple(_block_map(algebra, block, target) for block in algebra.blocks)


def _kind(block: Block) -> tuple[bool, bool]:
    """What decides whether two blocks with a pure part are isomorphic."""
    return block.is_complex, block.is_definite


def _block_map(algebra: Algebra, block: Block, target: Algebra) -> Floats:
    """The matrix that maps a block of `algebra` isomorphically onto `target`.

    All 48 ways to match the three pure units, with signs, are tried until one preserves products.
    """

    def matching(order: tuple[int, ...], signs: tuple[int, ...]) -> Floats:
        shuffle = np.eye(4)[[0, *order]] * (1, *signs)
        halves = np.kron(np.eye(block.size // 4), shuffle)
        return np.asarray(target.blocks[0].embed.matrix @ halves @ block.project.matrix)

    def preserves_products(matrix: Floats) -> bool:
        images = matrix.T
        products = target.multiply(images[:, None], images[None, :])
        return np.array_equal(products, algebra.product_tensor @ images)

    choices = product(permutations((1, 2, 3)), product((1, -1), repeat=3))
    return next(filter(preserves_products, (matching(*choice) for choice in choices)))


def _as_matrices(algebra: Algebra) -> tuple[Algebra, tuple[Floats, ...]]:
    """The algebra of real or complex 2×2 matrices that shows these elements, and the maps to it."""
    real, complex_ = (x for x in ALGEBRAS.values() if x.notation is Notation.MATRIX)
    block = algebra.blocks[0]
    if not block.squares:
        # A number acts on the plane by multiplication.
        return real, (algebra.product_tensor.transpose(2, 1, 0).reshape(4, 2),)
    real_form = next((x for x in ALGEBRAS.values() if x.complexification == algebra.id), None)
    if real_form and algebra.notation is Notation.QUATERNION:
        (matrix,) = _as_matrices(real_form)[1]
        entries = matrix[:4] + 1j * matrix[4:] if len(matrix) > 4 else matrix
        return complex_, (_stacked(np.hstack([entries, 1j * entries])),)
    if block.is_definite:
        maps = _as(Notation.QUATERNION, algebra)[1]
        return complex_, tuple(_stacked(_PAPER_MATRICES.T @ matrix) for matrix in maps)
    return _as(Notation.MATRIX, algebra)


def _stacked(entries: Floats) -> Floats:
    """Complex rows as real ones: all the real parts, and then the imaginary parts."""
    return np.vstack([entries.real, entries.imag])
