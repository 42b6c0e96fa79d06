"""Products written without an operator: which are plain, and which people read in two ways."""

import re

from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.refusal import quoted, refusal
from explorer.text.reading.words import Word

Operand = tuple[Word | None, Node]
"""An operand and the operator before it, if there is one."""


def _unsigned(node: Node) -> Node:
    return node.operands[0] if node.kind is Operation.NEGATE else node


def multiplies_blades(node: Node) -> bool:
    """Whether this is a product outside brackets with two factors that are not real, as e1 e2."""
    while node.kind in (Operation.MULTIPLY, Operation.DIVIDE) and node.word.type != "FRAC":
        left, right = node.operands
        if not (left.is_real or right.is_real):
            return True
        node = right if left.is_real else left
    return False


def join_angles(factors: list[Operand]) -> None:
    """Turn the two factors (sin 2)(t) into the one factor sin(2t), and likewise for cos 2π."""
    for n in range(len(factors) - 1, 0, -1):
        call, (operator, factor) = _unsigned(factors[n - 1][1]), factors[n]
        if (
            call.kind is Operation.CALL
            and call.is_bare_call
            and not (call.is_root or operator or factor.first.gap)
            and call.operands[0].kind is Operation.NUMBER
            and factor.kind in (Operation.PI, Operation.UNKNOWN)
        ):
            call.operands = (Node(Operation.MULTIPLY, factor.word, call.operands[0], factor),)
            call.has_unknown = factors[n - 1][1].has_unknown = factor.has_unknown
            del factors[n]


def check_product(factors: list[Operand]) -> None:
    """Refuse a product that people read in two ways, or that has lost an operator."""
    for n, (operator, factor) in enumerate(factors[1:], 1):
        before, position = _unsigned(factors[n - 1][1]), (operator or factor.first).position
        is_tight = not factor.first.gap
        may_extend_angle = operator == "/" or factor.first.type not in ("FUNCTION", "CALL")
        if before.is_bare_call and before.is_exponential:
            cause = "It is not clear where the exponent ends"
            raise refusal(position, cause, "Put it in brackets, as in e^(i pi/3).")
        if before.is_bare_call and not before.is_root and factor.is_real and may_extend_angle:
            cause = f"It is not clear where the angle of {quoted(before.word)} ends"
            raise refusal(position, cause, "Put it in brackets, as in sin(pi/3) or sin(t)/2.")
        if operator:
            continue
        if factor.first.type == "NUMBER" and not _may_precede_number(factors, n):
            cause = f"An operator is missing before {quoted(factor.first)}"
            advice = "Write + or * here, or leave out a space within a number."
            raise refusal(position, cause, advice)
        if before.kind is Operation.NUMBER and _is_simple_fraction(factor):
            cause = "This could be a mixed number or a product"
            raise refusal(position, cause, "Write + or * before the fraction.")
        if factors[n - 1][0] == "/" and (not before.is_real or (factor.is_real and is_tight)):
            cause = "It is not clear whether this factor is part of the denominator"
            raise refusal(position, cause, "Add brackets: (1/2)√3 or 1/(2√3).")
        if before.is_bare_call and is_tight and factor.kind in (Operation.PI, Operation.UNKNOWN):
            cause = "It is not clear whether this factor is under the root"
            raise refusal(position, cause, "Add brackets: √(2π) or (√2)π.")
        if is_tight and _may_be_wedge(before) and not factor.is_real:
            cause = "This ^ could be a power or an outer product"
            raise refusal(before.word.position, cause, "Write e1**2 e2 or e1∧2e2.")


def _may_precede_number(factors: list[Operand], n: int) -> bool:
    """`i2` and `(1+i)2` are products, but `2i 3j` has lost a sign and `e1 2` may be e12."""
    before, factor = _unsigned(factors[n - 1][1]), factors[n][1]
    if before.kind is Operation.GROUP and not factor.first.gap:
        return True
    has_coefficient = n > 1 and factors[n - 2][1].is_real
    is_last = n + 1 == len(factors) or factors[n + 1][0] is not None
    if before.kind is Operation.UNIT:
        is_pseudoscalar = before.word == "I" and "e1" in before.word.unit.algebra.basis
        is_letter = len(before.word) == 1 and not is_pseudoscalar
        return is_letter and not has_coefficient and (is_last or not factor.first.gap)
    return before.kind is Operation.GROUP and is_last and not has_coefficient


def _is_simple_fraction(node: Node) -> bool:
    r"""Whether this is a \frac of plain numbers, which after a number could be a mixed number."""
    return node.word.type == "FRAC" and all(
        part.kind in (Operation.DIVIDE, Operation.GROUP, Operation.NUMBER) for part in node.walk()
    )


def _may_be_wedge(node: Node) -> bool:
    """Whether this is a blade with a caret, such as the e1^3 of e1^3e2."""
    return node.word == "^" and re.match(r"e[\d_]", node.operands[0].word) is not None
