"""Checking a computed root by putting it into the equation again."""

import sys
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.element import Element, to_float
from explorer.algebra.exponential import eigenvalue_parts, exponentials
from explorer.roots.equation import SQUARE, Equation, Power
from explorer.roots.polynomial.equation import Polynomial

TOLERANCE = 16 * sys.float_info.epsilon
_LEAST_SCALE = sys.float_info.min / sys.float_info.epsilon
"""Errors are never measured against less than this, since smaller products lose digits."""


class Check(NamedTuple):
    """How well f(A) agrees with B, for one root A."""

    power: Floats
    """f(A), with each coefficient that is within rounding error of B's given as B's."""
    error: float
    """‖f(A) − B‖, relative to how much rounding A alone can change f(A), or to ‖B‖ if larger.

    Dividing by ‖B‖ alone would fail a correct root that is much larger than B, and dividing by
    ‖A‖ⁿ would pass wrong ones.
    """

    @property
    def holds(self) -> bool:
        return self.error <= TOLERANCE


def check_roots(element: Element, roots: Floats, equation: Equation = SQUARE) -> list[Check]:
    """Check each row of `roots`."""
    with np.errstate(all="ignore"):
        if isinstance(equation, Power | Polynomial):
            value, change, exponent = _of_polynomial(element, roots, equation)
        else:
            value, change, exponent = _of_exponential(element, roots)
        b = np.ldexp(element.floats, -exponent)
        miss = (value - b) / np.maximum(np.maximum(change, _norm(b)), _LEAST_SCALE)[:, None]
        shown = np.where(np.abs(miss) <= TOLERANCE, element.floats, np.ldexp(value, exponent))
        return list(map(Check, shown, _norm(miss).tolist()))


def _of_polynomial(
    element: Element, roots: Floats, equation: Power | Polynomial
) -> tuple[Floats, Floats, np.ndarray]:
    """p(A) and how much rounding can change it, both divided by 2^exponent against overflow.

    An error δ in one of the n factors of Aⁿ changes it by Aᵏ δ Aⁿ⁻¹⁻ᵏ. So each term counts with
    ½‖A‖ Σ ‖Aᵏ‖ ‖Aⁿ⁻¹⁻ᵏ‖, which is ‖A‖² for n = 2.
    """
    terms = [(n, to_float(x)) for n, x in enumerate(equation.coefficients) if x]
    size = np.frexp(np.abs(roots).max(axis=1, keepdims=True, initial=5e-324))[1]
    exponent = np.max([np.frexp(x)[1] + n * size for n, x in terms], axis=0)
    exponent = np.maximum(exponent, np.frexp(np.abs(element.floats).max(initial=5e-324))[1])
    a = np.ldexp(roots, -size)
    times_a = np.einsum("nj,ijk->nik", a, element.algebra.product_tensor)
    powers = [0 * a + np.array(element.algebra.one, dtype=float), a]
    while len(powers) <= equation.degree:
        powers.append(np.einsum("ni,nik->nk", powers[-1], times_a))
    norms = np.array([np.ones(len(a)), *_norm(np.array(powers[1:]))])
    value, change = np.zeros_like(a), np.zeros(len(a))
    for n, coefficient in terms:
        weight = np.ldexp(coefficient, n * size - exponent)
        value += weight * powers[n]
        own = norms[1] * (norms[:n] * norms[:n][::-1]).sum(axis=0) / 2 if n else 1
        change += abs(weight[:, 0]) * own
    return value, change, exponent


def _of_exponential(element: Element, roots: Floats) -> tuple[Floats, Floats, np.ndarray]:
    """As `_of_polynomial`. Rounding moves an eigenvalue of A by up to ‖A‖ times `slant`.

    That is the size of the projections onto the eigenvectors, which exp(A) is made of too.
    """
    exponent = np.full((len(roots), 1), np.frexp(np.abs(element.floats).max())[1])
    change = np.zeros(len(roots))
    for block in element.algebra.blocks:
        b, w, half_gap = eigenvalue_parts(block, roots)
        slant = 1 + _norm(np.abs(w).T) / np.maximum(abs(half_gap), 1)
        largest = np.exp((b + half_gap).real - exponent[:, 0] * np.log(2))
        change += largest * (1 + _norm(roots)) * slant**2 / 4
    return np.ldexp(exponentials(element.algebra, roots), -exponent), change, exponent


def _norm(rows: Floats) -> Floats:
    return np.asarray(np.hypot.reduce(rows, axis=-1, initial=0))
