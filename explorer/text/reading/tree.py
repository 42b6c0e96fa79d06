"""Run the grammar over words and build the tree of operations."""

from functools import cache

from lark import Lark, Token, Transformer, UnexpectedToken, v_args

from explorer.algebra.errors import InputError
from explorer.text.reading.entries import ONLY_2X2
from explorer.text.reading.marks import LAYOUTS, WHOLE, Layout
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.products import Operand, check_product, join_angles, multiplies_blades
from explorer.text.reading.refusal import quoted, refusal
from explorer.text.reading.words import Word, word


@v_args(inline=True)
class _Builder(Transformer[Token, Node]):
    """Lark calls the method that is named like a rule of grammar.lark, with that rule's parts."""

    def leaf(self, value: Word) -> Node:
        return Node(Operation[value.type], value)

    def group(self, opener: Word, inside: Node, _: Word) -> Node:
        """Brackets, which act on any marks before them. Those of a list are part of its TABLE."""
        for mark in opener.marks:
            if mark in LAYOUTS:
                rearrange(inside, LAYOUTS[mark], opener.position)
            elif inside.has_table and mark != WHOLE:
                inside.marks += mark
        if inside.kind is Operation.TABLE and WHOLE not in opener.marks:
            inside.first = opener
            return inside
        group = Node(Operation.GROUP, opener, inside, first=opener)
        if WHOLE in opener.marks:
            group.marks = ""
        return group

    def call(self, function: Word, argument: Node) -> Node:
        return Node(Operation.CALL, function, argument, first=function)

    def powered_call(self, function: Word, _: Word, exponent: Node, angle: Node) -> Node:
        """A function with the power before its argument, as in sin²t."""
        if function[0] in "eE":
            raise refusal(function.position, "The exponent is missing", "Write exp(i)^2.")
        if any(part.kind not in (Operation.GROUP, Operation.NUMBER) for part in exponent.walk()):
            cause = f"Only a positive power can follow {quoted(function)}"
            raise refusal(exponent.first.position, cause, "Write a reciprocal as 1/sin(1).")
        if angle.kind is Operation.GROUP:
            function.type = "CALL"
        return Node(Operation.POWER, function, self.call(function, angle), exponent)

    def fraction(self, command: Word, top: Node, bottom: Node) -> Node:
        if any(part.kind is Operation.NUMBER and len(part.word) > 1 for part in (top, bottom)):
            raise refusal(command.position, "This fraction needs braces", r"Write \frac{1}{23}.")
        return Node(Operation.DIVIDE, command, top, bottom, first=command)

    def degrees(self, angle: Node, mark: Word) -> Node:
        return Node(Operation.DEGREES, mark, angle)

    def power(self, base: Node, caret: Word, exponent: Node) -> Node:
        if base.is_exponential and base.word.lower() != "exp":
            cause = "This could be a power of the exponent or of the exponential"
            raise refusal(caret.position, cause, "Write exp(i^2) or exp(i)^2.")
        return Node(Operation.POWER, caret, base, exponent)

    def signed(self, *items: Word | Node) -> Node:
        signs = [item for item in items if isinstance(item, Word)]
        ((_, factor),) = _operands(items)
        if sum(sign == "-" for sign in signs) % 2:
            return Node(Operation.NEGATE, signs[0], factor, first=signs[0])
        return factor

    def product(self, *items: Word | Node) -> Node:
        factors = _operands(items)
        join_angles(factors)
        check_product(factors)
        result = factors[0][1]
        for operator, factor in factors[1:]:
            kind = Operation.DIVIDE if operator == "/" else Operation.MULTIPLY
            result = Node(kind, operator or factor.first, result, factor)
        return result

    def outer(self, *items: Word | Node) -> Node:
        (_, result), *rest = _operands(items)
        for wedge, operand in rest:
            assert wedge
            if multiplies_blades(result) or multiplies_blades(operand):
                cause = "It is not clear whether the outer or the geometric product comes first"
                raise refusal(wedge.position, cause, "Add brackets, as in e1 (e2^e3).")
            result = Node(Operation.WEDGE, wedge, result, operand)
        return result

    def sum(self, *items: Word | Node) -> Node:
        (_, result), *rest = _operands(items)
        for sign, term in rest:
            assert sign
            result = Node(Operation.ADD if sign == "+" else Operation.SUBTRACT, sign, result, term)
        return result

    def row(self, *items: Word | Node) -> Node:
        """A TABLE of these entries, or of these equally long lists. A single entry is no list."""
        parts = [part for _, part in _operands(items)]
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
        table = Node(Operation.TABLE, parts[0].first, *cells, first=parts[0].first)
        table.shape = (len(parts), *parts[0].shape)
        return table

    table = row


def rearrange(table: Node, layout: Layout, position: int) -> None:
    """Put the entries of a list where the layout says, or refuse a list that it does not fit."""
    needed = len(set(layout.order) - {None})
    given = len(table.operands) if table.kind is Operation.TABLE else 1
    is_matrix = layout.shape == (2, 2)
    if given != needed or (table.shape == (2, 2) and not is_matrix):
        advice = ONLY_2X2 if is_matrix else "Give the four parts of a quaternion."
        raise refusal(position, f"A list of {needed} entries is needed here", advice)
    zero = Node(Operation.NUMBER, word("NUMBER", "0", position))
    table.operands = tuple(zero if n is None else table.operands[n] for n in layout.order)
    table.shape = layout.shape


def _operands(items: tuple[Word | Node, ...]) -> list[Operand]:
    """Pair each node with the operator that stands before it, if one does."""
    return [
        (before if isinstance(before, Word) else None, item)
        for before, item in zip((None, *items), items, strict=False)
        if isinstance(item, Node)
    ]


@cache
def _parser() -> Lark:
    options = {"start": "table", "parser": "lalr", "lexer": "basic"}
    return Lark.open("grammar.lark", __file__, transformer=_Builder(), **options)


def build(words: list[Word]) -> Node:
    """The tree that the words denote. The last word must be of type `$END`."""
    parser = _parser().parse_interactive("")
    for n, current in enumerate(words):
        try:
            tree: Node = parser.feed_token(current)
        except UnexpectedToken:
            raise _unexpected(current, words[n - 1] if n else None) from None
    return tree


def _unexpected(current: Word, before: Word | None) -> InputError:
    if before is None and not current:
        return refusal(0, "The text is empty, or has only names", "Type a number or an element.")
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
