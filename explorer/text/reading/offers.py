"""What can be offered in place of text that was refused."""

import re
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from explorer.algebra.catalogue import ALGEBRAS, clifford_model
from explorer.algebra.degrees import DEGREES, root_noun
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.scalars import Exact, allowance
from explorer.algebra.structure import Algebra
from explorer.text.reading.arithmetic import as_real, root_degree
from explorer.text.reading.cleaning import clean
from explorer.text.reading.entries import REAL_MATRICES
from explorer.text.reading.equations import UNKNOWN
from explorer.text.reading.evaluation import Evaluator
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.polynomials import EXPONENTIAL, LeftSide, both_sides
from explorer.text.reading.refusal import quoted
from explorer.text.reading.syntax import read_tree
from explorer.text.reading.text import as_constant, degree_of, parse, parse_scalar, with_identity
from explorer.text.writing import element_text, scalar_text

LONGEST = 500
"""Longer text gets no offer, since it is read once for each algebra that is tried."""

_AS_IDENTITY = ", with I as the identity"
_USUAL = ("hamilton", "mat2-real", "mat2-complex", "cl20", "cl30", "complex-hamilton", "cl01")


class Offer(NamedTuple):
    """Another question that the user may have meant. `text` is known to read as `element`."""

    label: str
    element: Element
    text: str
    degree: int | None
    """The n of Aⁿ = B. With None the equation is `left`, or else stays as it is."""
    is_for_roots: bool = False
    """Whether the text asked for the roots of this degree, whatever else was being solved."""
    exponent: Exact | None = None
    """The t of the principal power Bᵗ, if that is offered in place of the roots."""
    left: str = ""
    """The left side of the equation, if `text` states one that has no degree."""


class Remark(NamedTuple):
    """A message about the input, and the offers that go with it."""

    message: str = ""
    offers: tuple[Offer, ...] = ()


def mend(text: str, algebra: Algebra, degree: int | None = 2) -> tuple[Offer, ...]:
    """The offers for refused text, which are none if no mend is known."""
    if len(text) > LONGEST:
        return ()
    offers: tuple[Offer, ...] = ()
    with suppress(InputError), allowance():
        degree = degree_of(text) or degree
        try:
            found = _first_tree(text, algebra, degree)
        except InputError:
            return _for_doubtful_text(text, algebra, degree) or with_caret_restored(text, algebra)
        with suppress(InputError):
            if found and (tree := with_identity(text, degree or 2, *found[:2])):
                offers += _for_readable_text(text, degree, tree, REAL_MATRICES, _AS_IDENTITY)
        if found:
            offers += _for_readable_text(text, degree, *found)
    return offers


def written_offer(label: str, element: Element, degree: int | None) -> Offer:
    """An offer whose text is written afresh. A `{}` in the label is replaced by that text."""
    text = element_text(element)
    return Offer(label.replace("{}", quoted(text)), parse(text, element.algebra), text, degree)


def equation_offer(label: str, left: LeftSide, element: Element) -> Offer:
    """As `written_offer`, for the whole equation."""
    offer = written_offer(label, element, None)
    return offer._replace(text=f"{left.text} = {offer.text}", is_for_roots=True, left=left.text)


def logarithms_offer(tree: Node, algebra: Algebra, place: str = "") -> tuple[Offer, ...]:
    """The offer of exp(A) = B, if the whole text is log(B)."""
    while tree.kind is Operation.GROUP:
        tree = tree.operands[0]
    if not tree.is_logarithm:
        return ()
    element = as_constant(tree.operands[0], algebra)
    return (equation_offer(f"Find the logarithms of {{}}{place}", EXPONENTIAL, element),)


def candidate_algebras(algebra: Algebra) -> Iterator[Algebra]:
    """The algebra itself, its near relatives, and then one of each kind."""
    names = (algebra.id, algebra.complexification, *_USUAL[:3], clifford_model(algebra).id, *_USUAL)
    return (ALGEBRAS[name] for name in dict.fromkeys(names) if name)


def with_caret_restored(text: str, algebra: Algebra) -> tuple[Offer, ...]:
    """For `x3 = 8`, which is what copying x³ = 8 from a page or a PDF often gives."""
    source = clean(text)
    if found := re.match(rf"{UNKNOWN}(?<![\d}}])(?=\d\d? *[-+=])", source.text):
        end = source.origins[found.end()]
        equation = f"{text[:end]}^{text[end:]}"
        with suppress(InputError):
            label, degree = f"Solve {quoted(' '.join(equation.split()))}", degree_of(equation)
            if (tree := read_tree(equation, algebra, degree or 2)).kind is Operation.EQUATION:
                return (equation_offer(label, *both_sides(tree, algebra)),)
            return (Offer(label, as_constant(tree, algebra), equation, degree, is_for_roots=True),)
    return ()


def base_and_exponent(tree: Node, algebra: Algebra) -> tuple[Node, Exact] | None:
    """X and t, if the whole text is a root of X or a power X^t with a real t that is not whole."""
    while tree.kind is Operation.GROUP:
        tree = tree.operands[0]
    if tree.is_root:
        return tree.operands[0], Fraction(1, tree.root_degree)
    if tree.kind is Operation.POWER and not tree.has_unknown:
        exponent = as_real(Evaluator(tree.operands[1], algebra).value())
        if exponent is not None and not (type(exponent) is Fraction and exponent.denominator == 1):
            return tree.operands[0], exponent
    return None


def roots_offer(element: Element, degree: int, place: str = "") -> Offer:
    offer = written_offer(f"Find the {root_noun(degree)}s of {{}}{place}", element, degree)
    return offer._replace(is_for_roots=True)


def _first_tree(
    text: str, algebra: Algebra, degree: int | None, choice: int | None = None
) -> tuple[Node, Algebra, str] | None:
    """The tree in the first algebra that fits, that algebra, and words that name it if need be.

    A refusal that is not about the algebra is raised, since no other algebra would mend it.
    """
    for other in candidate_algebras(algebra):
        with suppress(WrongAlgebraError):
            place = "" if other is algebra else f" in {other.name}"
            return read_tree(text, other, degree or 2, choice), other, place
    return None


def _for_readable_text(
    text: str, degree: int | None, tree: Node, algebra: Algebra, place: str
) -> tuple[Offer, ...]:
    """The same text in an algebra that fits, or the roots, logarithms or power asked for."""
    if tree.kind is Operation.EQUATION:
        return (equation_offer(f"Solve the equation{place}", *both_sides(tree, algebra)),)
    with suppress(InputError):
        element = as_constant(tree, algebra)
        return (Offer(f"Read it{place}", element, text, degree),) if place else ()
    # In X^3 = √B, the roots of B would answer another question.
    if degree_of(text):
        return ()
    if not (asked := base_and_exponent(tree, algebra)):
        return logarithms_offer(tree, algebra, place)
    base, exponent = as_constant(asked[0], algebra), asked[1]
    offers = []
    n = root_degree(exponent)
    # B^0.1 more likely means one power than all ten roots, so it gets both offers.
    if n not in DEGREES or (n > 2 and re.search(r"\.\d+\W*\Z", text)):
        written = scalar_text(exponent)
        offer = written_offer(f"Raise {{}} to the power {written[:24]}{place}", base, degree)
        offers.append(offer._replace(exponent=parse_scalar(written)))
    if n in DEGREES:
        offers.append(roots_offer(base, n, place))
    return tuple(offers)


def _for_doubtful_text(text: str, chosen: Algebra, degree: int | None) -> tuple[Offer, ...]:
    """For each reading of a `Doubt`, its value, or else the roots or the power that it asks for."""
    offers: list[Offer] = []
    with suppress(InputError):
        for choice in (0, 1):
            if not (found := _first_tree(text, chosen, degree, choice)):
                break
            tree, algebra, place = found
            try:
                offers.append(written_offer(tree.choice_label, as_constant(tree, algebra), degree))
            except InputError:
                asked = _for_readable_text(text, degree, tree, algebra, place)
                offers += [x._replace(label=f"{tree.choice_label}. {x.label}") for x in asked]
    return tuple(offers)
