"""The public functions. What a plain `sqrt` does not need is loaded on first use."""

import sys
from typing import TYPE_CHECKING, Any

from explorer.algebra.degrees import checked_degree
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.text.equation import read_equation
from explorer.text.reading import as_element

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from panel.viewable import Viewer
    from plotly.graph_objects import Figure

    from explorer.lessons.gallery import Entry
    from explorer.roots.batch.solver import RootBatch
    from explorer.roots.exact.symbolic import SymbolicRootSet

_DEFAULT_ALGEBRA = "hamilton"


def parse(value: Any, algebra: str | None = None) -> Element:
    """The element that text, coefficients or a 2×2 matrix denote. Text is read exactly."""
    if _holds_sympy(value):
        from explorer.roots.exact.symbolic import element_from_sympy

        return element_from_sympy(value, _algebra_for(value, algebra))
    return as_element(value, _algebra_for(value, algebra))


def sqrt(value: Any, algebra: str | None = None) -> "RootSet | SymbolicRootSet":
    """Every A with A² = value, which is text, coefficients, a 2×2 matrix or an element.

    Text, ints and Fractions are exact, and floats are measurements. SymPy symbols as
    coefficients give each root with its condition. “No square root” is an answer, not an error.
    """
    if isinstance(value, str):
        degree, value = read_equation(value)
        if degree != 2:
            raise InputError(
                f"The equation has degree {degree}. Call explorer.nth_roots(text, {degree})."
            )
    if _holds_sympy(value):
        from explorer.roots.exact.symbolic import sqrt_sympy

        return sqrt_sympy(value, _algebra_for(value, algebra))
    return solve(parse(value, algebra))


def nth_roots(value: Any, n: int, algebra: str | None = None) -> "RootSet | SymbolicRootSet":
    """Every A with Aⁿ = value, for n from 2 to 12. The value is read as by `sqrt`.

    Text may be the whole equation, as in "X^3 = 8". Symbols are for square roots only.
    """
    n = checked_degree(n)
    if isinstance(value, str):
        _, value = read_equation(value, n)
    return sqrt(value, algebra) if n == 2 else solve(parse(value, algebra), n)


def sqrt_batch(array: "ArrayLike", algebra: str = _DEFAULT_ALGEBRA) -> "RootBatch":
    """The isolated square roots of each row of an array (..., dimension), and where families are.

    Complex quaternions and matrices may also be given as four complex numbers, and matrices as
    (..., 2, 2). Floats are measurements; integers are exact.
    """
    from explorer.roots.batch import solver

    return solver.sqrt_batch(array, algebra)


def gallery() -> "tuple[Entry, ...]":
    """Inputs worth looking at, in the order of a lecture."""
    from explorer.lessons import gallery

    return gallery.gallery()


def snap(value: Any, algebra: str | None = None, *, to: str) -> Element:
    """An exact element nearby that is "singular" (Δ = 0), "null" (ω = 0) or a "scalar" (w = 0)."""
    from explorer.geometry import snapping

    return snapping.snap(parse(value, algebra), to)


def figure(roots: RootSet, picture: str = "space") -> "Figure":
    """The Plotly figure of a root set, with B and the verdict on it: "space" or "plane"."""
    from explorer.scenes.standalone import root_set_figure

    if not isinstance(roots, RootSet):
        raise InputError("figure needs what explorer.sqrt returns for an element without symbols.")
    return root_set_figure(roots, picture)


def explore(value: Any = "1", algebra: str | None = None) -> "Viewer":
    """The whole explorer for a notebook cell, opened on this element or on "X^3 = 8"."""
    from explorer.serving.launch import notebook_page

    degree, value = read_equation(value) if isinstance(value, str) else (2, value)
    return notebook_page(parse(value, algebra), degree)


def _algebra_for(value: Any, algebra: str | None) -> str:
    if algebra is not None:
        return algebra
    return value.algebra.id if isinstance(value, Element) else _DEFAULT_ALGEBRA


def _holds_sympy(value: Any, depth: int = 2) -> bool:
    if "sympy" not in sys.modules:
        return False
    if isinstance(value, sys.modules["sympy"].Basic | sys.modules["sympy"].MatrixBase):
        return True
    entries = value.tolist() if getattr(value, "dtype", None) == "O" else value
    if not depth or not isinstance(entries, list | tuple):
        return False
    return any(_holds_sympy(entry, depth - 1) for entry in entries[:8])
