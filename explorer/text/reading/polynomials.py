"""An equation in one unknown, multiplied out as p(A) = B or exp(A) = B.

The coefficients of p must be real. With any other, A need not commute with B, and none of the
solver's reasoning holds.
"""

from fractions import Fraction
from functools import reduce
from itertools import zip_longest
from typing import NamedTuple, cast

from explorer.algebra.degrees import DEGREES
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, LimitError
from explorer.algebra.scalars import Exact, allowance, approximate, sign
from explorer.algebra.structure import Algebra
from explorer.text.reading import arithmetic
from explorer.text.reading.arithmetic import Value, as_element, as_real, numbers
from explorer.text.reading.equations import OTHER_KIND
from explorer.text.reading.evaluation import Evaluator, within_limits
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.refusal import refusing_at
from explorer.text.writing import polynomial_spellings

_Coefficients = list[Value]
"""Those of a polynomial in the unknown, starting with the constant term."""

_ZERO, _ONE = Fraction(0), Fraction(1)
_LARGEST_COEFFICIENT = 10**12
"""With larger ones, or smaller ones than its reciprocal, a critical value could overflow floats."""
_PAST_DEGREE = f"The degree of the equation is past {DEGREES[-1]}. Use a lower one."
_OTHER_KIND = ". ".join(OTHER_KIND)


class LeftSide(NamedTuple):
    """The f of f(A) = B."""

    coefficients: tuple[Exact, ...] = ()
    """Those of a polynomial, from the constant term up. There are none for exp."""

    @classmethod
    def power(cls, degree: int) -> "LeftSide":
        return cls((*[_ZERO] * degree, _ONE))

    @property
    def text(self) -> str:
        return polynomial_spellings(self.coefficients)[0] if self.coefficients else "exp(A)"


EXPONENTIAL = LeftSide()


def both_sides(equation: Node, algebra: Algebra) -> tuple[LeftSide, Element]:
    """f and B of an EQUATION node. Constants go to B, and so does the factor of a single term."""
    first, second = equation.operands
    with allowance():
        constant, *higher = _coefficients(equation, algebra)
        with refusing_at(equation.word.position):
            terms = _real_terms(higher)
            is_single = sum(map(bool, terms)) == 1
            if is_single:
                divisor = terms[-1]
            elif first.has_unknown and second.has_unknown:
                divisor = Fraction(sign(terms[-1]))
            else:
                divisor = _ONE if first.has_unknown else -_ONE
            value = within_limits(arithmetic.multiply(-constant, 1 / divisor))
            left = _left_side(equation, [_ZERO, *(x / divisor for x in terms)])
    return left, as_element(value, algebra)


def left_side_of(tree: Node) -> LeftSide:
    """The f that a tree without units denotes."""
    with allowance():
        constant, *higher = _coefficients(tree, None)
        with refusing_at(tree.first.position):
            return _left_side(tree, [cast(Exact, constant), *_real_terms(higher)])


def _real_terms(higher: _Coefficients) -> list[Exact]:
    """The coefficients of the unknown and its powers, up to the last that is not 0."""
    terms = [numbers(x)[0] for x in higher]
    while terms and not terms[-1]:
        terms.pop()
    if not terms:
        raise InputError("The unknown cancels, so nothing is left to solve for. Change a term.")
    return terms


def _left_side(tree: Node, coefficients: list[Exact]) -> LeftSide:
    """In a tree with exp(t), the coefficients are those of a polynomial in exp(t)."""
    if calls := [x for x in tree.walk() if x.is_exponential and x.has_unknown]:
        if len(calls) < len(tree.find(Operation.UNKNOWN)) or coefficients != [_ZERO, _ONE]:
            raise InputError(_OTHER_KIND)
        return EXPONENTIAL
    sizes = [abs(approximate(x, 60)) for x in coefficients if x]
    if max(*sizes, 1 / min(sizes)) > _LARGEST_COEFFICIENT:
        raise LimitError("A coefficient is too large or too small. Keep it from 1e-12 to 1e+12.")
    return LeftSide(tuple(coefficients))


def _coefficients(tree: Node, algebra: Algebra | None) -> _Coefficients:
    """Multiply out a polynomial in the unknown. An equation gives its left minus its right side."""
    found: dict[Node, _Coefficients] = {}
    for node in reversed([node for node in tree.walk() if node.has_unknown]):
        operands = [found.get(x) or [Evaluator(x, algebra).value()] for x in node.operands]
        with refusing_at(node.word.position):
            found[node] = _apply(node, operands)
    return found[tree]


def _apply(node: Node, operands: list[_Coefficients]) -> _Coefficients:
    match node.kind, operands:
        case Operation.UNKNOWN, _:
            return [_ZERO, _ONE]
        case Operation.GROUP, [inside]:
            return inside
        case Operation.NEGATE, [inside]:
            return _difference([], inside)
        case Operation.ADD, [left, right]:
            return _difference(left, _difference([], right))
        case Operation.SUBTRACT | Operation.EQUATION, [left, right]:
            return _difference(left, right)
        case Operation.MULTIPLY, [left, right]:
            return _product(left, right)
        case Operation.DIVIDE, [left, [divisor]]:
            return _product(left, [arithmetic.inverse(divisor)])
        case Operation.POWER, [base, [Fraction() as n]] if n.denominator == 1 and n >= 0:
            if n > DEGREES[-1]:
                raise LimitError(_PAST_DEGREE)
            return reduce(_product, [base] * int(n)) if n else [_ONE]
        case Operation.CALL, [inside] if node.is_exponential and inside == [_ZERO, _ONE]:
            if sum(x.is_exponential and x.has_unknown for x in node.walk()) == 1:
                return inside
    raise InputError(_OTHER_KIND)


def _difference(left: _Coefficients, right: _Coefficients) -> _Coefficients:
    return [arithmetic.add(x, -y) for x, y in zip_longest(left, right, fillvalue=_ZERO)]


def _product(left: _Coefficients, right: _Coefficients) -> _Coefficients:
    if len(left) + len(right) - 2 > DEGREES[-1]:
        raise LimitError(_PAST_DEGREE)
    for factor, other in ((left, right), (right, left)):
        if len(other) > 1 and any(as_real(x) is None for x in factor):
            raise InputError(
                "A coefficient of the unknown is not real, and only real ones are solved for. "
                "Write it as in X^2 + 2X = B. For (X + C)^2 = B, subtract C from each root of B."
            )
    result: _Coefficients = [_ZERO] * (len(left) + len(right) - 1)
    for i, x in enumerate(left):
        for j, y in enumerate(right):
            result[i + j] = arithmetic.add(result[i + j], arithmetic.multiply(x, y))
    return result
