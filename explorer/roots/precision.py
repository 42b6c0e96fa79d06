"""From exact numbers to mpmath, whose exponents cannot overflow, and from there to floats."""

from functools import cache
from typing import Any

import numpy as np
from mpmath.ctx_mp import MPContext

from explorer.algebra.centre import Central
from explorer.algebra.clifford import Floats
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact, approximate

BASE_BITS = 128


def working_bits(element: Element) -> int:
    """128 bits, plus twice the spread of the coefficients' exponents, in steps of 128."""
    values = element.floats
    exponents = np.frexp(values[values != 0])[1]
    spread = int(np.ptp(exponents)) if exponents.size else 0
    return BASE_BITS * (1 + (spread + 48) // 64)


@cache
def arithmetic(bits: int) -> Any:
    """A private context, so that mpmath's global precision is neither read nor changed."""
    context = MPContext()
    context.prec = bits
    return context


def real_number(value: Exact, mp: Any) -> Any:
    fraction = approximate(value, mp.prec)
    return mp.mpf(fraction.numerator) / fraction.denominator


def complex_number(value: Central, mp: Any) -> Any:
    return mp.mpc(real_number(value.real, mp), real_number(value.imag, mp))


def root_array(rows: Any, width: int) -> Floats:
    """Read-only floats, with no −0."""
    array: Floats = np.array(rows, dtype=float).reshape(len(rows), width) + 0.0
    if not np.isfinite(array).all():
        raise root_too_large()
    array.flags.writeable = False
    return array


def root_too_large() -> InputError:
    return InputError(
        "A root of this element has a coefficient above 1.8e+308, the largest float. "
        "Bring the central and the pure part closer in size."
    )
