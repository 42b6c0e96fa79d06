"""Completing the square, for an equation that is not yet written as Xⁿ = B.

If p commutes with every element, then X² + pX = C is (X + p/2)² = C + p²/4, so its solutions are
the square roots of C + p²/4, each minus p/2. With any other p this is false, since
(X + p/2)² holds pX/2 + Xp/2 in place of pX. So every factor of the unknown must commute, and
the equation is refused otherwise. The same shift finds (X + 1)³ = 8 in X³ + 3X² + 3X = 7.
An equation that is typed as (X + i)² = C needs no multiplying out, so there any shift will do.
"""

from fractions import Fraction
from functools import reduce
from itertools import zip_longest
from typing import NamedTuple

from explorer.algebra.degrees import DEGREES, root_noun
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Algebra
from explorer.text.reading import arithmetic
from explorer.text.reading.arithmetic import Value, as_element, as_real, numbers
from explorer.text.reading.equations import NOT_A_POWER
from explorer.text.reading.evaluation import Evaluator, within_limits
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.refusal import refusal, refusing_at
from explorer.text.writing import element_text, scalar_text

_Coefficients = list[Value]
"""Those of a polynomial in the unknown, starting with the constant term."""

_ZERO, _ONE = Fraction(0), Fraction(1)
_LONGEST_SHOWN = 80


class CompletedPower(NamedTuple):
    """The equation (X + shift)^degree = value."""

    degree: int
    shift: Element
    value: Element

    @property
    def last_instruction(self) -> str:
        """What turns a root of `value` into a solution, as in “subtract 1 from each”."""
        if not any(self.shift.coefficients):
            return ""
        if all(x <= 0 for x in self.shift.coefficients):
            return f"add {_shown(-self.shift)} to each"
        return f"subtract {_shown(self.shift)} from each"


def completed_power(equation: Node, algebra: Algebra) -> CompletedPower:
    """Rewrite an EQUATION node as one power of a shifted unknown, or refuse it."""
    with allowance():
        if typed := _typed_as_power(equation, algebra):
            return typed
        coefficients = _coefficients(equation, algebra)
        with refusing_at(equation.word.position):
            while coefficients and not any(numbers(coefficients[-1])):
                coefficients.pop()
            degree = len(coefficients) - 1
            if degree not in DEGREES:
                raise InputError(". ".join(NOT_A_POWER))
            monic = _product(coefficients, [arithmetic.inverse(coefficients[-1])])
            shift = arithmetic.multiply(monic[-2], Fraction(1, degree))
            value, *higher = _difference(_power([shift, _ONE], degree), monic)
            if any(x for coefficient in higher for x in numbers(coefficient)):
                raise InputError(". ".join(NOT_A_POWER))
            shift, value = (as_element(within_limits(x), algebra) for x in (shift, value))
    return CompletedPower(degree, shift, value)


def _typed_as_power(equation: Node, algebra: Algebra) -> CompletedPower | None:
    """The equation as it stands, if it has the form (X + shift)^degree = value."""
    left, right = equation.operands
    if left.kind is not Operation.POWER or right.has_unknown:
        return None
    if not left.operands[0].has_unknown or left.operands[1].has_unknown:
        return None
    shift, *higher = _coefficients(left.operands[0], algebra)
    degree = Evaluator(left.operands[1], algebra).value()
    if higher != [_ONE] or type(degree) is not Fraction or degree not in DEGREES:
        return None
    value = Evaluator(right, algebra).value()
    return CompletedPower(int(degree), as_element(shift, algebra), as_element(value, algebra))


def equation_refusal(equation: Node, algebra: Algebra) -> InputError:
    """The refusal that says which roots solve the equation."""
    completed = completed_power(equation, algebra)
    degree, value = completed.degree, _shown(completed.value)
    advice = f"Find the {root_noun(degree)}s of {value}"
    base, subject = "X", "This equation is"
    if completed.last_instruction:
        shift = _shown(completed.shift)
        base = f"(X - {shift[1:]})" if shift[0] == "-" else f"(X + {shift})"
        advice += f", and {completed.last_instruction}"
    if any("identity" in side.note for side in equation.operands):
        subject = "I is the identity, so this is the matrix equation"
    cause = f"{subject} {base}^{degree} = {value}"
    return refusal(equation.word.position, f"{NOT_A_POWER[0]}. {cause}", f"{advice}.")


def _shown(element: Element) -> str:
    """A multiple of the identity matrix is shown as a number, and a long element is cut short."""
    real = as_real(element)
    text = element_text(element) if real is None else scalar_text(real)
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"


def _coefficients(tree: Node, algebra: Algebra) -> _Coefficients:
    """Multiply out a polynomial in the unknown. An equation gives its left minus its right side."""
    found: dict[Node, _Coefficients] = {}
    for node in reversed([node for node in tree.walk() if node.has_unknown]):
        operands = [found.get(x) or [Evaluator(x, algebra).value()] for x in node.operands]
        with refusing_at(node.word.position):
            found[node] = _apply(node.kind, operands)
    return found[tree]


def _apply(operation: Operation, operands: list[_Coefficients]) -> _Coefficients:
    match operation, operands:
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
        case Operation.POWER, [base, [Fraction() as n]] if n in range(1, DEGREES.stop):
            return _power(base, int(n))
    raise InputError(". ".join(NOT_A_POWER))


def _difference(left: _Coefficients, right: _Coefficients) -> _Coefficients:
    return [arithmetic.add(x, -y) for x, y in zip_longest(left, right, fillvalue=_ZERO)]


def _product(left: _Coefficients, right: _Coefficients) -> _Coefficients:
    if len(left) + len(right) - 2 > DEGREES[-1]:
        raise InputError(f"The degree of the equation is past {DEGREES[-1]}. Use a lower one.")
    for factor, other in ((left, right), (right, left)):
        if len(other) > 1 and not all(map(_commutes_with_everything, factor)):
            raise InputError(
                "Only real coefficients are solved, and this one does not commute with every "
                "element. Write an equation such as X^2 + 2X = B."
            )
    result: _Coefficients = [_ZERO] * (len(left) + len(right) - 1)
    for i, x in enumerate(left):
        for j, y in enumerate(right):
            result[i + j] = arithmetic.add(result[i + j], arithmetic.multiply(x, y))
    return result


def _power(base: _Coefficients, exponent: int) -> _Coefficients:
    return reduce(_product, [base] * exponent)


def _commutes_with_everything(value: Value) -> bool:
    """An element commutes with every other exactly if its pure part is zero in every block."""
    if not isinstance(value, Element):
        return True
    return not any(
        coordinate
        for block in value.algebra.blocks
        for n, coordinate in enumerate(block.project(value.coefficients))
        if n % block.width
    )
