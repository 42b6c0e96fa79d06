"""What is suggested beside an answer or a refusal, and the command that follows it up."""

import shlex
from collections.abc import Sequence

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.conversion import converted
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.text.reading.offers import Offer, Remark
from explorer.text.writing import element_text


def with_complex_coefficients(roots: RootSet) -> RootSet | None:
    """If there is no real root, the complex ones, if any."""
    if not (roots.is_empty and (name := roots.algebra.complexification)):
        return None
    wider = solve(converted(roots.element, get_algebra(name)), roots.degree)
    return None if wider.is_empty else wider


def complex_roots(roots: RootSet) -> Remark:
    if not (wider := with_complex_coefficients(roots)):
        return Remark()
    offer = Offer("To see them", wider.element, element_text(wider.element), roots.degree)
    return Remark(f"With complex coefficients, B has {wider.verdict.lower()}.", offer)


def with_command(remark: Remark, flags: Sequence[str]) -> str:
    """B is written afresh, so that no pasted quote, line break or control character is in it."""
    if remark.offer is None:
        return remark.message
    element = remark.offer.element
    words = ["quatroots", "solve", element_text(element), "--algebra", element.algebra.id, *flags]
    words += ["--degree", str(remark.offer.degree)] * (remark.offer.degree != 2)
    return f"{remark.message}\n{remark.offer.label}:\n  {shlex.join(words)}"
