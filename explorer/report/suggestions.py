"""What is suggested beside an answer or a refusal, and the command that follows it up."""

import shlex
from collections.abc import Sequence
from contextlib import suppress

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.conversion import converted
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Notation
from explorer.geometry.degeneracies import NULL, SCALAR, SINGULAR
from explorer.geometry.rounded_input import degenerate_within
from explorer.roots.equation import Equation
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.text.reading.offers import LONGEST, Offer, Remark, written_offer
from explorer.text.rounding import rounding_errors
from explorer.text.writing import element_text, scalar_text

_DEGENERATE_WORDS = {
    (SCALAR,): ("is a scalar", "is a multiple of the identity"),
    (SINGULAR,): ("is singular", "is singular"),
    (NULL,): ("has a null pure part", "has a double eigenvalue"),
    (SINGULAR, NULL): ("is nilpotent", "is nilpotent"),
}
"""For each case, what is said of a quaternion or multivector, and what of a matrix."""


def with_complex_coefficients(roots: RootSet) -> RootSet | None:
    """The roots with complex coefficients, if B has some but no real one, and otherwise None."""
    if not (roots.is_empty and (name := roots.algebra.complexification)):
        return None
    wider = solve(converted(roots.element, get_algebra(name)), roots.equation)
    return None if wider.is_empty else wider


def complex_roots(roots: RootSet) -> Remark:
    if not (wider := with_complex_coefficients(roots)):
        return Remark()
    offer = Offer("To see them", wider.element, element_text(wider.element), roots.degree)
    return Remark(f"With complex coefficients, B has {wider.verdict.lower()}.", (offer,))


def degenerate_digits(text: str, element: Element, equation: Equation) -> Remark:
    """Offers the snap, if B is degenerate within its typed digits and then has other roots."""
    if len(text) > LONGEST:
        return Remark()
    with suppress(InputError), allowance():
        errors = rounding_errors(text, element.algebra, equation.degree if equation.is_power else 2)
        if not errors or not (found := degenerate_within(element, errors)):
            return Remark()
        verdict = solve(found.element, equation).verdict
        if verdict != solve(element, equation).verdict:
            usual, of_matrix = _DEGENERATE_WORDS[found.kinds]
            words = of_matrix if element.algebra.notation is Notation.MATRIX else usual
            message = f"Within its typed digits B {words}, and then has {verdict.lower()}."
            degree = equation.degree if equation.is_power else None
            return Remark(message, (written_offer("Snap to it", found.element, degree),))
    return Remark()


def with_command(remark: Remark, flags: Sequence[str], left: str = "") -> str:
    """The message, and for each offer its label and the command that takes it up.

    `flags` are the options of the present command, with `--power T` last if it has that. `left`
    is the left side of the present equation, if that has no degree.
    """
    lines = [remark.message]
    for offer in remark.offers:
        lines += [f"{offer.label}:", f"  {_command(offer, list(flags), offer.left or left)}"]
    return "\n".join(lines)


def _command(offer: Offer, flags: list[str], left: str) -> str:
    """B is written afresh, so that no pasted quote, line break or control character is in it."""
    if offer.exponent is not None:
        flags = [flag for flag in flags if flag in ("--latex", "--json")]
        flags += ["--power", scalar_text(offer.exponent)]
    elif offer.is_for_roots and "--power" in flags:
        flags = flags[: flags.index("--power")]
    text, algebra = element_text(offer.element), offer.element.algebra.id
    if "--power" not in flags and offer.degree is None:
        text = f"{left} = {text}"
    elif "--power" not in flags and offer.degree != 2:
        flags += ["--degree", str(offer.degree)]
    return shlex.join(["quatroots", "solve", text, "--algebra", algebra, *flags])
