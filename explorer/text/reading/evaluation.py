"""The value of a tree. Every intermediate value is held to the limits."""

from collections.abc import Callable
from fractions import Fraction

from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, LimitError
from explorer.algebra.scalars import PI, Exact, allowance, atan, cos, sin, tan
from explorer.algebra.scalars.work import spend
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading import arithmetic
from explorer.text.reading.arithmetic import Value, as_real, numbers
from explorer.text.reading.entries import Entry, from_entries
from explorer.text.reading.limits import RANGE_ADVICE, check_digits, check_range
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.refusal import placed, refusal
from explorer.text.reading.words import number_value

_WORK_PER_NODE = 12
_CIRCULAR: dict[str, Callable[[Exact], Exact]] = {"cos": cos, "sin": sin, "tan": tan, "atan": atan}


class Evaluator:
    """Evaluates a tree at any t. The parts that do not depend on t are worked out only once."""

    def __init__(
        self, tree: Node, algebra: Algebra | None, replaced: dict[Node, Value] | None = None
    ) -> None:
        """The nodes in `replaced` are given that value in place of their own."""
        self.tree, self.algebra = tree, algebra
        nodes = list(tree.walk())
        # The limit on size is lifted under a root sign, so that √(1e+600) is accepted. The exact
        # roots that we print have squares of coefficients there, and must read back.
        self._radicands: set[Node] = set()
        for node in nodes:
            if node.is_root or node in self._radicands:
                self._radicands.update(node.operands)
        self._varying = [node for node in reversed(nodes) if node.has_unknown]
        given = dict(replaced or {})
        fixed = [node for node in reversed(nodes) if not node.has_unknown and node not in given]
        self._fixed = self._run(fixed, given)

    def value(self, time: Exact = Fraction(0)) -> Value:
        times: dict[Node, Value] = {n: time for n in self._varying if n.kind is Operation.UNKNOWN}
        return self._run(self._varying, self._fixed | times)[self.tree]

    def _run(self, nodes: list[Node], values: dict[Node, Value]) -> dict[Node, Value]:
        with allowance():
            for node in nodes:
                if node.kind is Operation.UNKNOWN:
                    continue
                try:
                    spend(_WORK_PER_NODE)
                    value = self._apply(node, [values[x] for x in node.operands])
                    values[node] = within_limits(value, in_range=node not in self._radicands)
                except OverflowError:
                    cause = "A value is too large"
                    raise refusal(node.word.position, cause, RANGE_ADVICE, LimitError) from None
                except InputError as error:
                    raise placed(error, node.word.position) from None
        return values

    def _apply(self, node: Node, operands: list[Value]) -> Value:
        match node.kind:
            case Operation.NUMBER:
                return number_value(node.word)
            case Operation.UNIT:
                return node.word.unit
            case Operation.PI:
                return PI
            case Operation.NEGATE:
                return -operands[0]
            case Operation.ADD:
                return arithmetic.add(*operands)
            case Operation.SUBTRACT:
                return arithmetic.add(operands[0], -operands[1])
            case Operation.MULTIPLY:
                return arithmetic.multiply(operands[0], operands[1])
            case Operation.DIVIDE:
                return arithmetic.multiply(operands[0], arithmetic.inverse(operands[1]))
            case Operation.WEDGE:
                if self.algebra and self.algebra.notation is not Notation.MULTIVECTOR:
                    raise InputError("The outer product needs a Clifford algebra. Write * instead.")
                return arithmetic.multiply(operands[0], operands[1], outer=True)
            case Operation.POWER:
                if node.operands[1].has_unknown:
                    raise InputError("An exponent cannot depend on t. Use a polynomial in t.")
                return arithmetic.power(operands[0], operands[1], node.operands[0].has_table)
            case Operation.DEGREES:
                return arithmetic.multiply(_angle(operands[0]), PI / 180)
            case Operation.CALL if node.is_root:
                exponent = Fraction(1, node.root_degree)
                return arithmetic.power(operands[0], exponent, node.has_table)
            case Operation.CALL if node.is_exponential:
                return arithmetic.exponential(operands[0])
            case Operation.CALL if node.is_logarithm:
                return arithmetic.logarithm(operands[0], node.has_table)
            case Operation.CALL:
                return _CIRCULAR[node.function](_angle(operands[0]))
            case Operation.TABLE:
                assert self.algebra
                return from_entries([_entry(x) for x in operands], self.algebra)
            case _:
                return operands[0]


def entry_by_entry(tree: Node, algebra: Algebra) -> list[Entry] | None:
    """The entries that the tree has if every operation acts on each entry by itself.

    None if that makes no sense: the lists differ in length, or a unit such as j stands beside them.
    """
    tables = tree.find(Operation.TABLE)
    has_unit = not all(unit.word.in_list for unit in tree.find(Operation.UNIT))
    if len({len(table.operands) for table in tables}) != 1:
        return None
    if has_unit and algebra.notation is not Notation.MATRIX:
        return None
    entries = []
    for cells in zip(*(table.operands for table in tables), strict=True):
        values = [Evaluator(cell, algebra).value() for cell in cells]
        replaced = dict(zip(tables, values, strict=True))
        entries.append(_entry(Evaluator(tree, algebra, replaced).value()))
    return entries


def _angle(value: Value) -> Exact:
    angle = as_real(value)
    if angle is None:
        raise InputError("An angle must be a real number. Put the unit after it: sin(1) i.")
    return angle


def _entry(value: Value) -> Entry:
    """The real and the imaginary part of an entry, which can hold no unit but the imaginary one."""
    if isinstance(value, Element):
        return value.coefficients[0], value.coefficients[value.algebra.dimension // 2]
    return value, Fraction(0)


def within_limits(value: Value, in_range: bool = True) -> Value:
    """The value itself, unless it has too many digits or, with `in_range`, too extreme a size."""
    for number in numbers(value):
        if type(number) is Fraction and not number:
            continue
        check_digits(number)
        if in_range:
            check_range(number)
    return value
