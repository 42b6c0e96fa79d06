"""Run the grammar over words and build the tree of operations."""

from collections.abc import Iterator
from enum import Enum, auto
from functools import cache

from lark import Lark, Token, Transformer, UnexpectedToken, v_args

from explorer.algebra.errors import InputError
from explorer.algebra.reading.refusal import quoted, refusal
from explorer.algebra.reading.words import Word


class Kind(Enum):
    NUMBER = auto()
    UNIT = auto()
    PI = auto()
    TIME = auto()
    GROUP = auto()
    NEGATE = auto()
    ADD = auto()
    SUBTRACT = auto()
    MULTIPLY = auto()
    DIVIDE = auto()
    WEDGE = auto()
    POWER = auto()
    DEGREES = auto()
    CALL = auto()
    TABLE = auto()


class Node:
    """An operation. A refusal of it points at `word`; `first` is the word it starts with."""

    def __init__(self, kind: Kind, word: Word, *operands: "Node", first: Word | None = None):
        self.kind, self.word, self.operands = kind, word, operands
        self.first: Word = first or (operands[0].first if operands else word)
        self.shape: tuple[int, ...] = ()
        self.is_real: bool = kind not in (Kind.UNIT, Kind.TABLE) and all(
            operand.is_real for operand in operands
        )
        self.has_time: bool = kind is Kind.TIME or any(x.has_time for x in operands)
        self.has_table: bool = kind is Kind.TABLE or any(x.has_table for x in operands)

    @property
    def is_bare_call(self) -> bool:
        return self.word.type == "FUNCTION"

    @property
    def is_root(self) -> bool:
        return self.kind is Kind.CALL and self.word.lower() not in ("sin", "cos", "tan")

    def walk(self) -> Iterator["Node"]:
        """Each node before its operands, last operand first; a tree may be too deep to recurse."""
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.operands


@v_args(inline=True)
class _Builder(Transformer[Token, Node]):
    def leaf(self, word: Word) -> Node:
        return Node(Kind[word.type], word)

    def group(self, opener: Word, inside: Node, _: Word) -> Node:
        if inside.kind is Kind.TABLE:
            inside.first = opener
            return inside
        return Node(Kind.GROUP, opener, inside, first=opener)

    def call(self, function: Word, argument: Node) -> Node:
        return Node(Kind.CALL, function, argument, first=function)

    def powered_call(self, function: Word, _: Word, exponent: Node, angle: Node) -> Node:
        """sin²t."""
        if any(part.kind not in (Kind.GROUP, Kind.NUMBER) for part in exponent.walk()):
            cause = f"Only a positive power can follow {quoted(function)}"
            raise refusal(exponent.first.position, cause, "Write a reciprocal as 1/sin(1).")
        if angle.kind is Kind.GROUP:
            function.type = "CALL"
        return Node(Kind.POWER, function, self.call(function, angle), exponent)

    def fraction(self, command: Word, top: Node, bottom: Node) -> Node:
        if any(part.kind is Kind.NUMBER and len(part.word) > 1 for part in (top, bottom)):
            raise refusal(command.position, "This fraction needs braces", r"Write \frac{1}{23}.")
        return Node(Kind.DIVIDE, command, top, bottom, first=command)

    def degrees(self, angle: Node, mark: Word) -> Node:
        return Node(Kind.DEGREES, mark, angle)

    def power(self, base: Node, caret: Word, exponent: Node) -> Node:
        return Node(Kind.POWER, caret, base, exponent)

    def signed(self, *items: Word | Node) -> Node:
        signs = [item for item in items if isinstance(item, Word)]
        ((_, factor),) = _steps(items)
        if sum(sign == "-" for sign in signs) % 2:
            return Node(Kind.NEGATE, signs[0], factor, first=signs[0])
        return factor

    def product(self, *items: Word | Node) -> Node:
        steps = _steps(items)
        _join_angles(steps)
        _check_product(steps)
        result = steps[0][1]
        for operator, factor in steps[1:]:
            kind = Kind.DIVIDE if operator == "/" else Kind.MULTIPLY
            result = Node(kind, operator or factor.first, result, factor)
        return result

    def outer(self, *items: Word | Node) -> Node:
        (_, result), *rest = _steps(items)
        for wedge, operand in rest:
            assert wedge
            if _multiplies_blades(result) or _multiplies_blades(operand):
                raise refusal(
                    wedge.position,
                    "It is not clear whether the outer or the geometric product comes first",
                    "Add brackets, as in e1 (e2^e3).",
                )
            result = Node(Kind.WEDGE, wedge, result, operand)
        return result

    def sum(self, *items: Word | Node) -> Node:
        (_, result), *rest = _steps(items)
        for sign, term in rest:
            assert sign
            result = Node(Kind.ADD if sign == "+" else Kind.SUBTRACT, sign, result, term)
        return result

    def row(self, *items: Word | Node) -> Node:
        """One entry as it is, or a list of entries, or of equally long lists."""
        parts = [part for _, part in _steps(items)]
        if len(parts) == 1:
            return parts[0]
        for part in parts:
            if part.shape != parts[0].shape:
                cause = "The rows differ in length"
                raise refusal(part.first.position, cause, "Give each row as many entries.")
            if part.has_table and not part.shape:
                cause = "An entry holds a list"
                raise refusal(part.first.position, cause, "Make each entry one number.")
        cells = [cell for part in parts for cell in (part.operands if part.shape else [part])]
        table = Node(Kind.TABLE, parts[0].first, *cells, first=parts[0].first)
        table.shape = (len(parts), *parts[0].shape)
        return table

    table = row


Step = tuple[Word | None, Node]
"""An operand and the operator before it, if there is one."""


def _steps(items: tuple[Word | Node, ...]) -> list[Step]:
    return [
        (before if isinstance(before, Word) else None, item)
        for before, item in zip((None, *items), items, strict=False)
        if isinstance(item, Node)
    ]


def _unsigned(node: Node) -> Node:
    return node.operands[0] if node.kind is Kind.NEGATE else node


def _multiplies_blades(node: Node) -> bool:
    while node.kind in (Kind.MULTIPLY, Kind.DIVIDE) and node.word.type != "FRAC":
        left, right = node.operands
        if not (left.is_real or right.is_real):
            return True
        node = right if left.is_real else left
    return False


def _join_angles(steps: list[Step]) -> None:
    """`sin 2t` and `cos 2π` have all of 2t and 2π as their angle."""
    for n in range(len(steps) - 1, 0, -1):
        call, (operator, factor) = _unsigned(steps[n - 1][1]), steps[n]
        if (
            call.kind is Kind.CALL
            and call.is_bare_call
            and not (call.is_root or operator or factor.first.gap)
            and call.operands[0].kind is Kind.NUMBER
            and factor.kind in (Kind.PI, Kind.TIME)
        ):
            call.operands = (Node(Kind.MULTIPLY, factor.word, call.operands[0], factor),)
            call.has_time = steps[n - 1][1].has_time = factor.has_time
            del steps[n]


def _check_product(steps: list[Step]) -> None:
    """Refuse a product that people read in two ways, or that has lost an operator."""
    for n, (operator, factor) in enumerate(steps[1:], 1):
        before, position = _unsigned(steps[n - 1][1]), (operator or factor.first).position
        is_tight = not factor.first.gap
        may_extend_angle = operator == "/" or factor.first.type not in ("FUNCTION", "CALL")
        if before.is_bare_call and not before.is_root and factor.is_real and may_extend_angle:
            cause = f"It is not clear where the angle of {quoted(before.word)} ends"
            raise refusal(position, cause, "Put it in brackets, as in sin(pi/3) or sin(t)/2.")
        if operator:
            continue
        if factor.first.type == "NUMBER" and not _may_precede_number(steps, n):
            raise refusal(
                position,
                f"An operator is missing before {quoted(factor.first)}",
                "Write + or * here, or leave out a space within a number.",
            )
        if before.kind is Kind.NUMBER and _is_simple_fraction(factor):
            cause = "This could be a mixed number or a product"
            raise refusal(position, cause, "Write + or * before the fraction.")
        if steps[n - 1][0] == "/" and (not before.is_real or (factor.is_real and is_tight)):
            cause = "It is not clear whether this factor is part of the denominator"
            raise refusal(position, cause, "Add brackets: (1/2)√3 or 1/(2√3).")
        if before.is_bare_call and is_tight and factor.kind in (Kind.PI, Kind.TIME):
            cause = "It is not clear whether this factor is under the root"
            raise refusal(position, cause, "Add brackets: √(2π) or (√2)π.")
        if is_tight and _may_be_wedge(before) and not factor.is_real:
            cause = "This ^ could be a power or an outer product"
            raise refusal(before.word.position, cause, "Write e1**2 e2 or e1∧2e2.")


def _may_precede_number(steps: list[Step], n: int) -> bool:
    """`i2` and `(1+i)2` are products, but `2i 3j` has lost a sign and `e1 2` may be e12."""
    before, factor = _unsigned(steps[n - 1][1]), steps[n][1]
    if before.kind is Kind.GROUP and not factor.first.gap:
        return True
    has_coefficient = n > 1 and steps[n - 2][1].is_real
    is_last = n + 1 == len(steps) or steps[n + 1][0] is not None
    if before.kind is Kind.UNIT:
        is_pseudoscalar = before.word == "I" and "e1" in before.word.unit.algebra.basis
        is_letter = len(before.word) == 1 and not is_pseudoscalar
        return is_letter and not has_coefficient and (is_last or not factor.first.gap)
    return before.kind is Kind.GROUP and is_last and not has_coefficient


def _is_simple_fraction(node: Node) -> bool:
    return node.word.type == "FRAC" and all(
        part.kind in (Kind.DIVIDE, Kind.GROUP, Kind.NUMBER) for part in node.walk()
    )


def _may_be_wedge(node: Node) -> bool:
    return node.word == "^" and node.operands[0].word.startswith("e")


@cache
def _parser() -> Lark:
    return Lark.open(
        "grammar.lark",
        __file__,
        start="table",
        parser="lalr",
        lexer="basic",
        transformer=_Builder(),
    )


def build(words: list[Word]) -> Node:
    """The tree of words that end in `$END`."""
    parser = _parser().parse_interactive("")
    for n, current in enumerate(words):
        try:
            tree: Node = parser.feed_token(current)
        except UnexpectedToken:
            raise _unexpected(current, words[n - 1] if n else None) from None
    return tree


def _unexpected(current: Word, before: Word | None) -> InputError:
    if before is None and not current:
        return refusal(0, "The text is empty", "Type a number or an element.")
    if before is None:
        cause = f"The text starts with {quoted(current)}"
        return refusal(current.position, cause, "Put a number before it, or delete it.")
    if not current:
        cause = f"The text ends too early, after {quoted(before)}"
        return refusal(before.position, cause, "Add a number or a unit, or delete it.")
    if before.type == "FUNCTION":
        cause = f"{quoted(before)} has no argument"
        return refusal(current.position, cause, "Write it as in sqrt(2) or sin(1)^2.")
    cause = f"A value is missing between {quoted(before)} and {quoted(current)}"
    return refusal(current.position, cause, "Add a number or a unit, or delete one of them.")
