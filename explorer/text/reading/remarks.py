"""Remarks on text that was accepted, where its reading is fair but may surprise."""

import re
from contextlib import suppress
from typing import NamedTuple

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.degrees import DEGREES
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading import dialects
from explorer.text.reading.arithmetic import (
    EXPONENTIAL_DIGITS,
    has_rounded_exponential,
    root_degree,
)
from explorer.text.reading.entries import REAL_MATRICES, from_entries
from explorer.text.reading.evaluation import Evaluator, entry_by_entry
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.offers import (
    LONGEST,
    Offer,
    Remark,
    base_and_exponent,
    candidate_algebras,
    equation_offer,
    logarithms_offer,
    roots_offer,
    with_caret_restored,
    written_offer,
)
from explorer.text.reading.refusal import quoted
from explorer.text.reading.syntax import read_tree
from explorer.text.reading.text import as_constant, degree_of, parse, parse_equation, with_identity

_LIKE_A_MATRIX = re.compile(
    r"(?i:mat)(?!h)|<<"  # Matrix(5, 4, 4, 5), or how Eigen fills a matrix.
    r"|\A[^,]*,[^,\n]*,[ \t\r]*\n[^,]*,[^,\n]*,?\W*\Z"  # Two lines of two, within brackets.
    r"|\A[^,]*,[^,\s]*, +[^,]*,[^,\s]*,?\W*\Z"  # The same with a space for the line break.
)
_READINGS_OF_PROGRAMS = (
    (dialects.SPLIT_LITERAL, r"(\g<0>)", "two factors", "Read it as one number"),
    (dialects.SIZED_DIAGONAL, r"diag(\1, \1)", "two entries", "Read 2 as the size, as R does"),
)


class _Accepted(NamedTuple):
    text: str
    algebra: Algebra
    degree: int | None
    tree: Node

    def offered_in(self, other: Algebra, label: str = "") -> tuple[Offer]:
        element = parse(self.text, other, self.degree)
        return (Offer(label or f"Read it in {other.name}", element, self.text, self.degree),)


def remark(text: str, algebra: Algebra, degree: int | None = 2) -> Remark:
    """All that there is to say about how the text was read."""
    remarks: list[Remark] = []
    with suppress(InputError), allowance():
        accepted = _Accepted(text, algebra, degree, read_tree(text, algebra, degree or 2))
        remarks += Remark(accepted.tree.skipped), Remark(accepted.tree.note)
        for check in _OF_EQUATIONS if accepted.tree.kind is Operation.EQUATION else _CHECKS:
            with suppress(InputError):
                remarks.append(check(accepted) or Remark())
    return combined(*remarks)


def combined(*remarks: Remark) -> Remark:
    message = " ".join(each.message for each in remarks if each.message)
    return Remark(message, tuple(offer for each in remarks for offer in each.offers))


def _list_of_four(accepted: _Accepted) -> Remark | None:
    """A bare list could have its scalar last, or be a matrix that has lost its line break."""
    text, algebra, degree, tree = accepted
    is_real_quaternion = algebra.notation is Notation.QUATERNION and algebra.dimension == 4
    if not is_real_quaternion or tree.kind is not Operation.TABLE or tree.note:
        return None
    element = as_constant(tree, algebra)
    *vector, scalar = element.coefficients
    offers = []
    if _LIKE_A_MATRIX.search(text):
        matrix = Element.of(REAL_MATRICES, element.coefficients)
        offers.append(written_offer("Read it as a 2×2 matrix", matrix, degree))
    other = Element.of(algebra, (scalar, *vector))
    if other != element and "matrix" not in text.lower():
        offers.append(written_offer("Read it as x, y, z, w", other, degree))
    message = "The list was read as a quaternion w, x, y, z, with the scalar first."
    return Remark(message, tuple(offers)) if offers else None


def _power_of_ten_like_a_blade(accepted: _Accepted) -> Remark | None:
    """`2e1` is 20 among quaternions, and 2·e1 in a Clifford algebra."""
    text, algebra, _, tree = accepted
    words = (node.word for node in tree.walk())
    number = next((x for x in words if re.fullmatch(r"[\d.]+e(?:[123]|12|13|23|123)", x)), None)
    if algebra.notation is not Notation.QUATERNION or number is None:
        return None
    message = f"{quoted(number)} was read as a number with a power of ten."
    for other in candidate_algebras(algebra):
        if other.notation is Notation.MULTIVECTOR and len(text) <= LONGEST:
            with suppress(InputError):
                return Remark(message, accepted.offered_in(other))
    return Remark(message)


def _capital_i(accepted: _Accepted) -> Remark | None:
    """In `A^2 = -I`, the I was probably meant as the identity matrix."""
    if not with_identity(accepted.text, accepted.degree, accepted.tree, accepted.algebra):
        return None
    offers = accepted.offered_in(REAL_MATRICES, "Read it as the 2×2 identity matrix")
    return Remark("“I” was read as the unit i.", offers)


def _number_of_a_program(accepted: _Accepted) -> Remark | None:
    """A library's quaternions are Hamilton's, and Python's j is the imaginary unit."""
    text, algebra, _, tree = accepted
    is_quaternion = re.search(dialects.QUATERNIONS.signs, text) or {*"wxyz"} <= {*text.lower()}
    if is_quaternion and algebra.id not in ("hamilton", "complex-hamilton", "cl02"):
        message = f"That program’s quaternions are Hamilton’s, but this was read in {algebra.name}."
        return Remark(message, accepted.offered_in(ALGEBRAS["hamilton"]))
    is_python = re.search(dialects.PYTHON.signs + r"|\(-?[\d.]\S*[+-]\S*\dj\)", text)
    if is_python and tree.units == {"j"} and parse("j^2", algebra) == parse("1", algebra):
        message = "Python’s j is the imaginary unit, but this was read with j² = +1."
        return Remark(message, accepted.offered_in(ALGEBRAS["cl01"]))
    return None


def _reading_of_a_program(accepted: _Accepted) -> Remark | None:
    """To MATLAB 1/4i is 1/(4i), and to R diag(4, 2) is 4 times the identity."""
    text, algebra, degree, tree = accepted
    for pattern, replacement, said, label in _READINGS_OF_PROGRAMS:
        if (found := re.search(pattern, text)) and len(text) <= LONGEST and len(tree.units) < 2:
            other = parse(re.sub(pattern, replacement, text), algebra, degree)
            if other != as_constant(tree, algebra):
                offer = written_offer(label, other, degree)
                return Remark(f"{quoted(found[0])} was read as {said}.", (offer,))
    return None


def _arithmetic_on_entries(accepted: _Accepted) -> Remark | None:
    """MATLAB's `[1 2; 3 4] + 1` and Mathematica's `{{1, 2}, {3, 4}}^2` act on each entry."""
    text, algebra, degree, tree = accepted
    if tree.kind is Operation.TABLE or not tree.has_table or tree.word == "=":  # X^2 + C = B
        return None
    if len(text) > LONGEST or "expm" in text:
        return None
    message = "The arithmetic was done in the algebra, not entry by entry."
    try:
        entries = entry_by_entry(tree, algebra)
    except InputError:  # As in exp([0 -1; 1 0]), an entry has no exact value to offer.
        return Remark(message)
    if not entries or (other := from_entries(entries, algebra)) == as_constant(tree, algebra):
        return None
    return Remark(message, (written_offer("Work entry by entry", other, degree),))


def _name_like_a_power(accepted: _Accepted) -> Remark | None:
    """`x3 = 8` names the value x3, but may have been x³ = 8 before it was copied."""
    offers = with_caret_restored(accepted.text, accepted.algebra)
    if not offers or offers[0].degree == accepted.degree:
        return None
    return Remark("The left side was taken as a name, not as a power.", offers)


def _root_as_the_whole_text(accepted: _Accepted) -> Remark | None:
    """Whoever types `sqrt(4)` or `(1+i)^1/3` probably wants the roots of 4, or of 1 + i."""
    text, algebra, _, tree = accepted
    if degree_of(text):
        return None
    if offers := logarithms_offer(tree, algebra):
        return Remark("The natural logarithm was worked out first, and the result is B.", offers)
    if asked := base_and_exponent(tree, algebra):
        base, n = asked[0], root_degree(asked[1])
        message = "The root was worked out first, and the result is B."
    elif tree.kind is Operation.DIVIDE and tree.operands[0].kind is Operation.POWER:
        (base, exponent), divisor = tree.operands[0].operands, tree.operands[1]
        if exponent.word != "1" or not divisor.word.isdigit() or not 0 < len(divisor.word) < 3:
            return None
        n = int(divisor.word)
        message = f"The exponent was read as 1, and the power was divided by {n}."
    else:
        return None
    if n not in DEGREES:
        return None
    return Remark(message, (roots_offer(as_constant(base, algebra), n),))


def _rounded_exponential(accepted: _Accepted) -> Remark | None:
    calls = (x for x in accepted.tree.walk() if x.is_exponential and not x.has_unknown)
    values = (Evaluator(x.operands[0], accepted.algebra).value() for x in calls)
    if not any(map(has_rounded_exponential, values)):
        return None
    return Remark(
        f"The exponential is too long to keep exact, and has {EXPONENTIAL_DIGITS} digits."
    )


def _equation_of_matrices(accepted: _Accepted) -> Remark | None:
    """Whoever writes I for the identity probably means matrices."""
    text, algebra, _, tree = accepted
    if "identity" not in tree.note or algebra.notation is Notation.MATRIX:
        return None
    left, element = parse_equation(text, REAL_MATRICES)
    return left and Remark("", (equation_offer("Solve it for 2×2 matrices", left, element),))


_OF_EQUATIONS = _rounded_exponential, _equation_of_matrices
_CHECKS = (
    _rounded_exponential,
    _name_like_a_power,
    _root_as_the_whole_text,
    _capital_i,
    _number_of_a_program,
    _reading_of_a_program,
    _arithmetic_on_entries,
    _power_of_ten_like_a_blade,
    _list_of_four,
)
