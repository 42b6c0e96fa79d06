"""A typed try: what it is, what its power is, and which classic slip it shows if it is wrong."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, TooMuchWorkError
from explorer.algebra.scalars import allowance, approximate
from explorer.algebra.structure import Notation
from explorer.roots.checks import check_roots
from explorer.roots.equation import Equation
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.search.recognition import Recognition, is_too_coarse, is_unlisted_logarithm, recognise
from explorer.text.rounding import Rounded

_MORE_DIGITS = "More digits are needed: with so few, the rounding outweighs B itself."


class Attempt(NamedTuple):
    """Typed text that has been checked."""

    text: str
    element: Element
    recognition: Recognition | None
    """None if it is no root."""
    power: Element | None = None
    """f of a wrong try. It is exact, unless `is_power_rounded`."""
    is_power_rounded: bool = False
    slip: str = ""
    is_unlisted: bool = False
    """Whether it is a logarithm past those that are listed, which is right but does not count."""


def judge(roots: RootSet, text: str) -> Attempt:
    """Checks a try, and for a wrong one works out what to tell the student."""
    typed = Rounded.read(text, roots.algebra)
    element, recognition = typed.element, recognise(roots, typed)
    if recognition and not recognition.is_vague:
        return Attempt(text, element, recognition)
    is_vague = recognition or (not roots.is_empty and is_too_coarse(roots, typed))
    if not is_vague and is_unlisted_logarithm(roots, typed):
        return Attempt(text, element, None, is_unlisted=True)
    slip = _MORE_DIGITS if is_vague else _slip(roots, typed)
    try:
        with allowance():
            return Attempt(text, element, None, roots.equation.at(element), False, slip)
    except TooMuchWorkError:
        near = Element.of(roots.algebra, [approximate(x, 80) for x in element.coefficients])
        return Attempt(text, element, None, roots.equation.at(near), True, slip)


def recognised(roots: RootSet, text: str) -> Attempt | None:
    """A find of a link, if it can be read and is a root.

    This is kinder than `judge`, since stored links hold finds that a new try would not pass with:
    5.9 + 19i, whose whole number is rounded too, and roots with very few digits.
    """
    try:
        typed = Rounded.read(text, roots.algebra)
    except InputError:
        return None
    found = recognise(roots, typed)
    if not found and typed.shifts:
        found = recognise(roots, _loosened(typed))
    if not found:
        return None
    # Even so, a member with too few digits must have a power that is nearer to B than 0 is.
    is_vague_member = found.is_vague and any(piece.row is None for piece in found.pieces)
    if is_vague_member and not _has_power_near_b(roots, typed.element):
        return None
    return Attempt(text, typed.element, found)


def _has_power_near_b(roots: RootSet, tried: Element) -> bool:
    (check,) = check_roots(roots.element, tried.floats[None], roots.equation)
    b = roots.element.floats
    return bool(abs(check.power - b).max() < 0.9 * abs(b).max())


def _loosened(typed: Rounded) -> Rounded:
    """As if the exact coefficients had been rounded too, to two digits or to a whole number."""
    largest, is_exact = abs(typed.element.floats).max(), typed.reach == 0
    two_digits = min(0.5, 0.05 * 10.0 ** math.floor(math.log10(largest))) if largest else 0
    finest = min(typed.reach[~is_exact], default=0)
    return replace(typed, slack=max(two_digits, finest) * np.eye(len(is_exact))[is_exact])


def _counts(roots: RootSet, typed: Rounded) -> bool:
    recognition = recognise(roots, typed)
    return bool(recognition and not recognition.is_vague)


def _slip(roots: RootSet, typed: Rounded) -> str:
    """A sentence that names the slip, or empty."""
    b, equation, noun = roots.element.as_typed(), roots.equation, roots.equation.words.root
    tried = typed.element

    def is_root_of(other: Element) -> bool:
        same = Element(other.algebra, tried.coefficients)
        # Solving is the slow part, so it is spared where the power is nowhere near.
        is_near = check_roots(other, same.floats[None], equation)[0].error < 0.5
        try:
            return is_near and _counts(solve(other, equation), replace(typed, element=same))
        except InputError:  # That other problem is past a limit.
            return False

    slips = []
    if is_root_of(-b):
        slips.append(f"It is a {noun} of −B.")
    elif _is_entrywise(b, tried, typed.reach, equation):
        word = "entry" if b.algebra.notation is Notation.MATRIX else "coefficient"
        slips.append(f"It takes the {noun} {word} by {word}, but a product mixes them.")
    if b.algebra.notation is Notation.QUATERNION:
        peers = (x for x in ALGEBRAS.values() if x.group == b.algebra.group and x is not b.algebra)
        if names := [x.name for x in peers if is_root_of(Element(x, b.coefficients))]:
            where = " and the ".join(names)
            slips.append(f"It would be right in the {where}, where i, j and k have other squares.")
    return " ".join(slips) or _closeness(roots, typed)


def _closeness(roots: RootSet, typed: Rounded) -> str:
    # With fewer than about three digits, being off by one in the last is not close.
    has_three_digits = 0 < 100 * typed.reach.max() < abs(typed.element.floats).max()
    if has_three_digits and _counts(roots, replace(typed, margins=3 * typed.margins)):
        return "It is close, though: a root differs by about one in the last digit."
    if _counts(roots, _loosened(typed)):
        return "It is close, though. Whole numbers and fractions count as exact, so add decimals."
    return ""


def _is_entrywise(b: Element, tried: Element, margins: Floats, equation: Equation) -> bool:
    """Whether each entry is the usual root of B's entry: with its sign, or the principal one."""
    entries, wanted = tried.floats, b.floats
    slack = margins + 1e-12 * abs(entries)
    # On a diagonal matrix, or on a plain number, working entry by entry is no slip. So we look for
    # an entry off the diagonal, real or imaginary, or for a coefficient other than the scalar.
    mixing = [1, 2, 5, 6] if b.algebra.notation is Notation.MATRIX else range(1, 8)
    if not any(entries[n] for n in mixing if n < len(entries)):
        return False
    if not equation.is_power:
        with np.errstate(all="ignore"):
            misses = abs(equation.at(entries) - wanted)
            return bool((misses <= 1.1 * slack * abs(equation.slope(entries))).all())
    degree = equation.degree
    if (abs(entries - np.sign(wanted) * abs(wanted) ** (1 / degree)) <= slack).all():
        return True
    if not b.algebra.blocks[0].is_complex or b.algebra.notation is Notation.MULTIVECTOR:
        return False
    # Here the second four coefficients are the imaginary parts of the first four.
    entries, wanted = (x[:4] + 1j * x[4:] for x in (entries, wanted))
    misses = abs(entries - wanted ** (1 / degree))
    return bool((misses <= slack[:4] + slack[4:]).all())
