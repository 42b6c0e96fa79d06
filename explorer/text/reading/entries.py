"""Lists and matrices of numbers: which shapes an algebra takes, and the element they make."""

from collections.abc import Sequence
from fractions import Fraction

from explorer.algebra.element import Element
from explorer.algebra.scalars import Scalar
from explorer.algebra.structure import Algebra, Notation

Shape = tuple[int, ...]
Entry = tuple[Scalar, Scalar]
"""The real and the imaginary part."""


def has_complex_entries(algebra: Algebra) -> bool:
    """Whether the basis is four units followed by I times them."""
    return algebra.notation is not Notation.MULTIVECTOR and algebra.blocks[0].is_complex


def imaginary_unit(algebra: Algebra) -> Element:
    """The I of an algebra whose centre is ℂ."""
    block = algebra.blocks[0]
    coordinates = [Fraction(n == block.width) for n in range(block.size)]
    return Element.of(algebra, block.embed(coordinates))


def needs_real(algebra: Algebra) -> tuple[str, str]:
    """The cause and the advice for a complex entry in a real algebra."""
    cause = f"An entry is complex, and the coefficients of {algebra.id} are real"
    if algebra.complexification:
        return cause, f"Use {algebra.complexification} for complex entries."
    return cause, f"Give one real number for each of {', '.join(algebra.basis)}."


def shape_fault(shape: Shape, algebra: Algebra, is_complex: bool) -> tuple[str, str] | None:
    """The cause and the advice, if entries of this shape make no element of the algebra."""
    is_matrix = algebra.notation is Notation.MATRIX
    lengths = tuple(n for n in shape if n != 1) or (1,)
    if (
        (lengths == (algebra.dimension,) and not is_complex)
        or (lengths == (4,) and has_complex_entries(algebra))
        or (lengths == (2, 2) and is_matrix)
    ):
        return None
    needed = f"{algebra.dimension} real coefficients, for {', '.join(algebra.basis)}"
    needed += ", or 4 complex ones" if has_complex_entries(algebra) else ""
    if is_matrix:
        needed = "a 2×2 matrix such as [[1, 2], [3, 4]], or " + needed
    advice = f"{algebra.id} needs {needed}."
    if len(lengths) == 1:
        kind = "complex " * is_complex + ("entry" if lengths == (1,) else "entries")
        return f"The list has {lengths[0]} {kind}", advice
    if lengths == (2, 2):
        advice += " For a matrix choose mat2-real or mat2-complex."
    return f"The entries form a {'×'.join(map(str, shape))} array", advice


def from_entries(entries: Sequence[Entry], algebra: Algebra) -> Element:
    """The element of entries whose shape has no fault, read row by row."""
    real, imaginary = zip(*entries, strict=True)
    return Element.of(algebra, (*real, *imaginary)[: algebra.dimension])
