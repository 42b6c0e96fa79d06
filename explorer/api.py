"""The public functions.

Those that need more than `sqrt` does import it when they are called, so that `import explorer`
stays fast.
"""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.roots import solver
from explorer.roots.equation import SQUARE, Equation, nth_power
from explorer.roots.logarithms import USUAL_TURNS, logarithms
from explorer.roots.rootset import RootSet
from explorer.text.reading import (
    as_element,
    degree_of,
    own_algebra,
    parse_equation,
    parse_left_side,
)
from explorer.text.reading.libraries import refusing_faults_of, unwrapped

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from panel.viewable import Viewer
    from plotly.graph_objects import Figure

    from explorer.algebra.array_types import Floats
    from explorer.lessons.gallery import Entry
    from explorer.roots.batch.solver import RootBatch
    from explorer.roots.exact.symbolic import SymbolicRootSet


def parse(value: Any, algebra: str | None = None) -> Element:
    """The element that text, coefficients or a 2×2 matrix denote. Text is read exactly."""
    return _element(value, algebra, 2)


def sqrt(value: Any, algebra: str | None = None) -> "RootSet | SymbolicRootSet":
    """Every A with A² = value, which is text, coefficients, a 2×2 matrix or an element.

    Text, ints and Fractions are exact, and floats are measurements. SymPy symbols as
    coefficients give each root with its condition. “No square root” is an answer, not an error.
    """
    if (degree := _stated_degree(value)) != 2:
        raise InputError(
            f"The equation has degree {degree}. Call explorer.nth_roots(text, {degree})."
        )
    value, algebra = _plain(value, algebra)
    if _holds_sympy(value):
        from explorer.roots.exact.symbolic import sqrt_sympy

        return sqrt_sympy(value, algebra)
    return solver.solve(parse(value, algebra))


def nth_roots(value: Any, n: int, algebra: str | None = None) -> "RootSet | SymbolicRootSet":
    """Every A with Aⁿ = value, for n from 2 to 12. The value is read as by `sqrt`.

    Text may be the whole equation, as in "X^3 = 8". Symbols are for square roots only.
    """
    equation = nth_power(n)
    if equation == SQUARE and _stated_degree(value) == equation.degree:
        return sqrt(value, algebra)
    return solver.solve(_element(value, algebra, equation.degree), equation)


def solve(
    equation: str, value: Any = None, algebra: str | None = None, turns: int = USUAL_TURNS
) -> RootSet:
    """Every A with exp(A) = B, or with p(A) = B for a real polynomial p up to degree 12.

    Give the whole equation, as in "X^2 + X = [[1, 1], [1, 1]]", or its left side and then B in any
    form that `parse` takes. Logarithms can go on for ever. Those are listed whose eigenvalues have
    an imaginary part of at most (2·turns + 1)π, for `turns` from 0 to 5.
    """
    from explorer.roots.posing import equation_of

    if value is not None:
        if isinstance(equation, str) and "=" in equation:
            raise InputError("Give either the whole equation, or its left side alone and then B.")
        chosen = equation_of(parse_left_side(equation), turns)
        return solver.solve(_value(value, algebra), chosen)
    if isinstance(equation, str) and "=" in equation:
        element, stated = _problem(equation, algebra, turns)
        if stated:
            return solver.solve(element, stated)
    raise InputError(
        'This is no equation. Write one such as "exp(X) = -1", or give B after the left side.'
    )


def log(value: Any, algebra: str | None = None) -> "Floats | None":
    """The coefficients of the principal logarithm, or None if B has none. `solve` gives all."""
    return solver.solve(_value(value, algebra), logarithms(0)).principal


def exp(value: Any, algebra: str | None = None) -> "Floats":
    """The coefficients of exp(B). B is read as by `parse`."""
    from explorer.roots.powers import exponential_in_floats

    return exponential_in_floats(_value(value, algebra))


def power(value: Any, t: Any, algebra: str | None = None) -> "Floats | None":
    """The coefficients of the principal power Bᵗ, or None if B has none. B is read as by `parse`.

    t is an int, a float, a Fraction or text such as "2/3". A whole t gives the ordinary power. Any
    other needs B to have a principal root, and a negative one needs B to have an inverse.
    """
    from explorer.roots.powers import principal_power
    from explorer.text.reading.exponents import read_exponent

    if isinstance(value, str) and degree_of(value):
        raise InputError("A power is taken of B itself, not of an equation. Give only the value.")
    return principal_power(parse(value, algebra), read_exponent(t)).coefficients


def sqrt_batch(array: "ArrayLike", algebra: str | None = None) -> "RootBatch":
    """The isolated square roots of each row of an array (..., dimension), and where families are.

    Complex quaternions and matrices may also be given as four complex numbers, and matrices as
    (..., 2, 2). Floats are measurements; integers are exact.
    """
    from explorer.roots.batch import rows
    from explorer.roots.batch.solver import sqrt_batch as solve_batch

    chosen = None if algebra is None else get_algebra(algebra)
    with refusing_faults_of(array):
        plain, own = rows.with_own_algebra(unwrapped(array, chosen).values if chosen else array)
    return solve_batch(plain, chosen or own)


def gallery() -> "tuple[Entry, ...]":
    """Inputs worth looking at, in the order of a lecture."""
    from explorer.lessons import gallery

    return gallery.gallery()


def snap(value: Any, algebra: str | None = None, *, to: str) -> Element:
    """An exact element nearby that is "singular" (Δ = 0), "null" (ω = 0) or a "scalar" (w = 0)."""
    from explorer.geometry import snapping

    return snapping.snap(parse(value, algebra), to)


def figure(
    roots: RootSet,
    picture: str = "space",
    *,
    words: bool = True,
    true_scale: bool = False,
    transparent: bool = False,
    family: int = 0,
    member: Sequence[float] | None = None,
    camera: Sequence[float] | None = None,
) -> "Figure":
    """The Plotly figure of a root set: "space", "plane", "action", "atlas" or "slice".

    The first three have B, the verdict and the plane with them, unless `words` is False. `member`
    has the parameters of the member of `roots.families[family]` that is marked, and `camera` is the
    place of the eye, in Plotly's units.
    """
    from explorer.scenes.plotly_objects import root_set_figure

    if not isinstance(roots, RootSet):
        raise InputError("figure needs what explorer.sqrt returns for an element without symbols.")
    return root_set_figure(roots, picture, words, true_scale, transparent, family, member, camera)


def explore(value: Any = "1", algebra: str | None = None) -> "Viewer":
    """The whole explorer for a notebook cell, opened on this element or equation."""
    from explorer.hosts.notebook import notebook_page

    element, stated = _problem(value, algebra, USUAL_TURNS)
    return notebook_page(element, stated or SQUARE)


def _problem(value: Any, algebra: str | None, turns: int) -> tuple[Element, Equation | None]:
    """B, and the equation if the value is text that states one."""
    from explorer.roots.posing import equation_of

    if not (isinstance(value, str) and "=" in value):
        return parse(value, algebra), None
    left, element = parse_equation(value, get_algebra(_plain(value, algebra)[1]))
    return element, left and equation_of(left, turns)


def _value(value: Any, algebra: str | None) -> Element:
    """As `parse`, where the value cannot be an equation."""
    return _element(value, algebra, None)


def _element(value: Any, algebra: str | None, degree: int | None) -> Element:
    value, algebra = _plain(value, algebra)
    if _holds_sympy(value):
        from explorer.roots.exact.symbolic import element_from_sympy

        return element_from_sympy(value, algebra)
    return as_element(value, algebra, degree=degree)


def _stated_degree(value: Any) -> int:
    """The n of an equation such as "X^3 = 8". For any other value it is 2."""
    return (degree_of(value) if isinstance(value, str) else None) or 2


def _plain(value: Any, algebra: str | None) -> tuple[Any, str]:
    """The numbers inside another library's object, and the id of the algebra to read them in.

    If no algebra is named, the value decides: a 2×2 matrix, for example, is read as a matrix.
    """
    chosen = own_algebra(value) if algebra is None else get_algebra(algebra)
    return unwrapped(value, chosen).values, chosen.id


def _holds_sympy(value: Any, depth: int = 2) -> bool:
    """Whether the value is a SymPy object, or has one among its coefficients or matrix entries.

    SymPy is slow to import. If nobody has imported it, the value cannot hold any of its objects.
    """
    if "sympy" not in sys.modules:
        return False
    if isinstance(value, sys.modules["sympy"].Basic | sys.modules["sympy"].MatrixBase):
        return True
    entries = value.tolist() if isinstance(value, np.ndarray) and value.dtype == object else value
    if not depth or not isinstance(entries, list | tuple):
        return False
    with refusing_faults_of(value):
        return any(_holds_sympy(entry, depth - 1) for entry in entries[:8])
