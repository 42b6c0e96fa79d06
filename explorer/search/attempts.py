"""A typed try: what it is, what its power is, and which classic slip it shows if it is wrong."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.degrees import root_noun
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, TooMuchWorkError
from explorer.algebra.scalars import Scalar, allowance, approximate
from explorer.algebra.structure import Notation
from explorer.roots.checks import square_back
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.search.recognition import Recognition, recognise
from explorer.text.reading import parse
from explorer.text.reading.rounding import decimal_margins


class Attempt(NamedTuple):
    """Typed text that has been checked."""

    text: str
    element: Element
    recognition: Recognition | None
    """None if it is no root."""
    power: Element | None = None
    """The n-th power of a wrong try. It is exact, unless `is_power_rounded`."""
    is_power_rounded: bool = False
    slip: str = ""


def judge(roots: RootSet, text: str) -> Attempt:
    """Checks a try, and for a wrong one works out what to tell the student."""
    element, margins = _read(roots, text)
    if recognition := recognise(roots, element, margins):
        return Attempt(text, element, recognition)
    slip = _slip(roots, element, margins)
    try:
        with allowance():
            return Attempt(text, element, None, element**roots.degree, False, slip)
    except TooMuchWorkError:
        near = Element.of(roots.algebra, [approximate(x, 80) for x in element.coefficients])
        return Attempt(text, element, None, near**roots.degree, True, slip)


def recognised(roots: RootSet, texts: Sequence[str]) -> dict[str, Attempt]:
    """Those of a link's texts that can be read and are roots."""
    attempts = {}
    for text in texts:
        try:
            element, margins = _read(roots, text)
        except InputError:
            continue
        if recognition := recognise(roots, element, margins):
            attempts[text] = Attempt(text, element, recognition)
    return attempts


def _read(roots: RootSet, text: str) -> tuple[Element, Floats]:
    """The element, and how far each coefficient may be from what its digits were rounded from.

    A text without decimals is exact. A decimal may be off by half a unit of its last place. A whole
    number beside decimals is taken to have as many significant digits as they have, and at least
    two, but is never off by more than 0.5. So the 19 of 5.9 + 19i may be off by 0.5, and the 1 of 1
    + 0.455i by 0.005. Any other coefficient, such as 0 or 1/3, is held to the finest place that was
    typed.
    """
    element = parse(text, roots.algebra, degree=None)
    decimals = {x: margin for x, margin in decimal_margins(text, roots.algebra).items() if x}
    finest = min(decimals.values(), default=Fraction(0))
    digits = max([2, *(len(str(int(x / (2 * margin)))) for x, margin in decimals.items())])

    def margin_of(value: Scalar) -> Fraction:
        if not (decimals and value and isinstance(value, Fraction)):
            return finest
        if value.denominator == 1 and abs(value) not in decimals:
            last_place = min(len(str(abs(value))) - digits, 0)
            return max(Fraction(10) ** last_place / 2, finest)
        return decimals.get(abs(value), finest)

    return element, np.array([float(margin_of(x)) for x in element.coefficients])


def _slip(roots: RootSet, tried: Element, margins: Floats) -> str:
    """A sentence that names the slip, or empty."""
    b, degree, noun = roots.element.as_typed(), roots.degree, root_noun(roots.degree)

    def is_root_of(other: Element) -> bool:
        same = Element(other.algebra, tried.coefficients)
        # Solving is the slow part, so it is spared where the power is nowhere near.
        is_near = square_back(other, same.floats[None], degree)[0].error < 0.5
        try:
            return is_near and bool(recognise(solve(other, degree), same, margins))
        except InputError:  # That other problem is past a limit.
            return False

    slips = []
    if is_root_of(-b):
        slips.append(f"It is a {noun} of −B.")
    elif _is_entrywise(b, tried, margins, degree):
        word = "entry" if b.algebra.notation is Notation.MATRIX else "coefficient"
        slips.append(f"It takes the {noun} {word} by {word}, but a product mixes them.")
    if b.algebra.notation is Notation.QUATERNION:
        peers = (x for x in ALGEBRAS.values() if x.group == b.algebra.group and x is not b.algebra)
        if names := [x.name for x in peers if is_root_of(Element(x, b.coefficients))]:
            where = " and the ".join(names)
            slips.append(f"It would be right in the {where}, where i, j and k have other squares.")
    # With fewer than about three digits, being off by one in the last is not close.
    has_three_digits = 0 < 100 * margins.max() < abs(tried.floats).max()
    if not slips and has_three_digits and recognise(roots, tried, 3 * margins):
        slips.append("It is close, though: a root differs by about one in the last digit.")
    return " ".join(slips)


def _is_entrywise(b: Element, tried: Element, margins: Floats, degree: int) -> bool:
    """Whether each entry is the usual root of B's entry: with its sign, or the principal one."""
    entries, wanted = tried.floats, b.floats
    slack = margins + 1e-12 * abs(entries)
    # On a diagonal matrix, or on a plain number, working entry by entry is no slip. So we look for
    # an entry off the diagonal, real or imaginary, or for a coefficient other than the scalar.
    mixing = [1, 2, 5, 6] if b.algebra.notation is Notation.MATRIX else range(1, 8)
    if not any(entries[n] for n in mixing if n < len(entries)):
        return False
    if (abs(entries - np.sign(wanted) * abs(wanted) ** (1 / degree)) <= slack).all():
        return True
    if not b.algebra.blocks[0].is_complex or b.algebra.notation is Notation.MULTIVECTOR:
        return False
    # Here the second four coefficients are the imaginary parts of the first four.
    entries, wanted = (x[:4] + 1j * x[4:] for x in (entries, wanted))
    misses = abs(entries - wanted ** (1 / degree))
    return bool((misses <= slack[:4] + slack[4:]).all())
