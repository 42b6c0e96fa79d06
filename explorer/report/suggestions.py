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
from explorer.roots.equation import nth_power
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


def degenerate_digits(text: str, element: Element, degree: int) -> Remark:
    """Offers the snap, if B is degenerate within its typed digits and then has other roots."""
    if len(text) > LONGEST:
        return Remark()
    with suppress(InputError), allowance():
        errors = rounding_errors(text, element.algebra, degree)
        if not errors or not (found := degenerate_within(element, errors)):
            return Remark()
        verdict = solve(found.element, nth_power(degree)).verdict
        if verdict != solve(element, nth_power(degree)).verdict:
            usual, of_matrix = _DEGENERATE_WORDS[found.kinds]
            words = of_matrix if element.algebra.notation is Notation.MATRIX else usual
            message = f"Within its typed digits B {words}, and then has {verdict.lower()}."
            return Remark(message, (written_offer("Snap to it", found.element, degree),))
    return Remark()


def with_command(remark: Remark, flags: Sequence[str]) -> str:
    """The message, and for each offer its label and the command that takes it up.

    `flags` are the options of the present command, with `--power T` last if it has that.
    """
    lines = [remark.message]
    for offer in remark.offers:
        lines += [f"{offer.label}:", f"  {_command(offer, list(flags))}"]
    return "\n".join(lines)


def _command(offer: Offer, flags: list[str]) -> str:
    """B is written afresh, so that no pasted quote, line break or control character is in it."""
    if offer.exponent is not None:
        flags = [flag for flag in flags if flag in ("--latex", "--json")]
        flags += ["--power", scalar_text(offer.exponent)]
    elif offer.is_for_roots and "--power" in flags:
        flags = flags[: flags.index("--power")]
    if "--power" not in flags and (n := nth_power(offer.degree).words.fields.get("n")):
        flags += ["--degree", n]
    text, algebra = element_text(offer.element), offer.element.algebra.id
    return shlex.join(["quatroots", "solve", text, "--algebra", algebra, *flags])
