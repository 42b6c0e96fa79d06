"""Lists and matrices of numbers: which shapes an algebra takes, and the element they make."""

from collections.abc import Sequence
from fractions import Fraction

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.scalars import Scalar
from explorer.algebra.structure import Algebra, Notation

Shape = tuple[int, ...]
Entry = tuple[Scalar, Scalar]
"""The real and the imaginary part."""

REAL_MATRICES, COMPLEX_MATRICES = ALGEBRAS["mat2-real"], ALGEBRAS["mat2-complex"]
ONLY_2X2 = "Only 2×2 matrices are solved."


class ShapeError(InputError):
    """The entries could be read, but their number or their arrangement does not fit."""


class ListLengthError(ShapeError, WrongAlgebraError):
    """A list has another length than the algebra needs."""


class MatrixSizeError(ShapeError):
    """The entries form an array that no algebra takes, such as a 3×3 matrix."""


class MatrixAlgebraError(ShapeError, WrongAlgebraError):
    """The entries form a 2×2 matrix, and the algebra is not one of matrices."""


def has_complex_entries(algebra: Algebra) -> bool:
    """Whether an element is four complex numbers: its basis is four units, then I times each."""
    return algebra.notation is not Notation.MULTIVECTOR and algebra.blocks[0].is_complex


def imaginary_unit(algebra: Algebra) -> Element:
    """The I with I² = −1 that commutes with everything, in an algebra that has one."""
    block = algebra.blocks[0]
    coordinates = [Fraction(n == block.width) for n in range(block.size)]
    return Element.of(algebra, block.embed(coordinates))


def needs_real(algebra: Algebra) -> tuple[str, str]:
    """The cause and the advice for a complex entry in a real algebra."""
    cause = f"An entry is complex, and the coefficients of {algebra.id} are real"
    if algebra.complexification:
        return cause, f"Use {algebra.complexification} for complex entries."
    return cause, f"Give one real number for each of {', '.join(algebra.basis)}."


def shape_fault(shape: Shape, algebra: Algebra, is_complex: bool = False) -> ShapeError | None:
    """Why entries of this shape make no element of the algebra, or None if they make one."""
    is_matrix = algebra.notation is Notation.MATRIX
    lengths = tuple(n for n in shape if n != 1) or (1,)
    if (
        (lengths == (algebra.dimension,) and not is_complex)
        or (lengths == (4,) and has_complex_entries(algebra))
        or (lengths == (2, 2) and is_matrix)
    ):
        return None
    needed = f"{algebra.dimension} real coefficients, for {', '.join(algebra.basis)}"
    if has_complex_entries(algebra):
        needed += ", or 4 complex ones"
    if is_matrix:
        needed = "a 2×2 matrix such as [[1, 2], [3, 4]], or " + needed
    advice = f"{algebra.id} needs {needed}."
    cause = f"The entries form a {'×'.join(map(str, shape))} array"
    if lengths == (2, 2):
        advice += " For a matrix choose mat2-real or mat2-complex."
        return MatrixAlgebraError(f"{cause}. {advice}")
    if len(lengths) > 1:
        advice = f"{ONLY_2X2} Give one such as [[1, 2], [3, 4]], or one list of coefficients."
        return MatrixSizeError(f"{cause}. {advice}")
    if lengths in ((9,), (16,)):  # This may be a larger matrix that has lost its line breaks.
        advice += f" {ONLY_2X2}"
    noun = "entry" if lengths == (1,) else "entries"
    cause = f"The list has {lengths[0]} {f'complex {noun}' if is_complex else noun}"
    return ListLengthError(f"{cause}. {advice}")


def from_entries(entries: Sequence[Entry], algebra: Algebra) -> Element:
    """The element with these entries, given row by row. `shape_fault` must have passed them."""
    real, imaginary = zip(*entries, strict=True)
    return Element.of(algebra, (*real, *imaginary)[: algebra.dimension])
