"""Converting exact numbers to mpmath, whose exponents cannot overflow, and mpmath to floats."""

import math
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
from mpmath.ctx_mp import MPContext
from mpmath.libmp import from_rational, fzero, round_nearest

from explorer.algebra.array_types import Floats
from explorer.algebra.centre import Central
from explorer.algebra.element import Element, to_float
from explorer.algebra.errors import InputError, TooMuchWorkError
from explorer.algebra.scalars import Exact, approximate

BASE_BITS = 128
_MOST_DOUBLINGS = 8


def working_bits(element: Element) -> int:
    """The precision for solving B, at which a small coefficient survives beside a large one.

    The formulas square the coefficients, so this is about 128 bits plus twice the number of bits
    between the largest and the smallest. It is a multiple of 128, so that few contexts are made.
    """
    exponents = [math.frexp(x)[1] for x in map(to_float, element.coefficients) if x]
    spread = max(exponents) - min(exponents) if exponents else 0
    return BASE_BITS * (1 + (spread + 48) // 64)


@cache
def arithmetic(bits: int) -> Any:
    """An mpmath context with this precision. The global one is neither read nor changed."""
    context = MPContext()
    context.prec = bits
    return context


def real_number(value: Exact, mp: Any) -> Any:
    return mp.make_mpf(_rounded(value, mp.prec))


def complex_number(value: Central, mp: Any) -> Any:
    return mp.make_mpc((_rounded(value.real, mp.prec), _rounded(value.imag, mp.prec)))


def _rounded(value: Exact, bits: int) -> Any:
    """The nearest number with this many bits, as a raw mpmath float."""
    top, bottom = approximate(value, bits).as_integer_ratio()
    return from_rational(top, bottom, bits, round_nearest) if top else fzero


def root_array(rows: Any, width: int) -> Floats:
    """The rows as a read-only array of floats without −0.0. A root that overflows is refused."""
    values = [float(x) + 0.0 for row in rows for x in row]
    if not all(map(math.isfinite, values)):
        raise InputError(
            "A root of this element has a coefficient above 1.8e+308, the largest float. "
            "Bring the central and the pure part closer in size."
        )
    array: Floats = np.array(values).reshape(len(rows), width)
    array.flags.writeable = False
    return array


def more_bits() -> Iterator[int]:
    """Bits to add until something can be told: 0, 128, 256, 512 and so on. Then it is refused."""
    yield 0
    yield from (BASE_BITS << n for n in range(_MOST_DOUBLINGS))
    raise TooMuchWorkError(
        "B is too near a degenerate case to count its roots within the limit on work. Round it."
    )
