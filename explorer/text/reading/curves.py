"""A tree evaluated in floats, for many values of its variables at once."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.element import to_float
from explorer.algebra.errors import InputError
from explorer.algebra.exponential import exponentials
from explorer.algebra.inversion import inverses
from explorer.algebra.scalars import allowance
from explorer.algebra.scalars.work import spend
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading.arithmetic import Value, checked_exponent, numbers
from explorer.text.reading.evaluation import Evaluator
from explorer.text.reading.limits import LARGEST
from explorer.text.reading.nodes import Node, Operation

_OF_REALS = {"cos": np.cos, "sin": np.sin, "tan": np.tan, "atan": np.arctan, "ln": np.log}


class Curve:
    """The same function as `Evaluator` gives, in floats and for many arguments at once.

    Where the tree has no value, this gives NaN, and `Evaluator` can be asked for the reason. Each
    intermediate value is an array with one row for each argument. It has a single column if it is a
    real number, and otherwise one for each coefficient.
    """

    def __init__(self, tree: Node, algebra: Algebra, variables: Sequence[Node] = ()) -> None:
        """Its variable is t, or else these numbers of the tree are its variables."""
        self._algebra, self._tree = algebra, tree
        self._columns = dict.fromkeys(tree.find(Operation.UNKNOWN), 0)
        self._columns |= {node: n for n, node in enumerate(variables)}
        self._varying: dict[Node, None] = {}
        for node in reversed(list(tree.walk())):
            if node in self._columns or any(part in self._varying for part in node.operands):
                self._varying[node] = None
        parts = [tree, *(part for node in self._varying for part in node.operands)]
        self._fixed: dict[Node, Value] = {}
        with allowance():
            for part in (part for part in parts if part not in self._varying):
                with suppress(InputError):
                    self._fixed[part] = Evaluator(part, algebra).value()
        self._one = np.array(algebra.one, dtype=float)

    def __call__(self, arguments: Floats) -> Floats:
        """A row of coefficients for each t, or row of variables. The open allowance is charged."""
        count, columns = len(arguments), np.atleast_2d(arguments.T)
        values = {node: columns[n][:, None] for node, n in self._columns.items()}
        for node, fixed in self._fixed.items():
            values[node] = np.tile(list(map(to_float, numbers(fixed))), (count, 1))
        undefined = np.full((count, 1), np.nan)
        with np.errstate(all="ignore"):
            for node in self._varying:
                spend(10 + count / 20)
                operands = [values.get(part, undefined) for part in node.operands]
                value = self._apply(node, *operands) if operands else values[node]
                values[node] = np.where(np.isinf(value), np.nan, value)
            rows = self._as_elements(values.get(self._tree, undefined))
        return np.where((abs(rows) <= LARGEST).all(axis=1, keepdims=True), rows, np.nan)

    def _apply(self, node: Node, first: Floats, *rest: Floats) -> Floats:
        match node.kind:
            case Operation.NEGATE:
                return -first
            case Operation.ADD | Operation.SUBTRACT:
                second = rest[0] if node.kind is Operation.ADD else -rest[0]
                if first.shape == second.shape:
                    return first + second
                return self._as_elements(first) + self._as_elements(second)
            case Operation.MULTIPLY:
                return self._product(first, rest[0])
            case Operation.DIVIDE:
                return self._product(first, self._inverse(rest[0]))
            case Operation.WEDGE:
                is_clifford = self._algebra.notation is Notation.MULTIVECTOR
                return self._product(first, rest[0], outer=True) if is_clifford else first * np.nan
            case Operation.POWER if node.operands[1] in self._fixed:
                return self._power(first, self._fixed[node.operands[1]], node.operands[0].has_table)
            case Operation.POWER:
                return first * np.nan
            case Operation.DEGREES:
                return np.radians(self._real(first))
            case Operation.CALL if node.is_root:
                return self._power(first, Fraction(1, node.root_degree), node.has_table)
            case Operation.CALL if node.is_exponential:
                spend(100 + len(first))
                return exponentials(self._algebra, first) if first.shape[1] > 1 else np.exp(first)
            case Operation.CALL if node.is_logarithm and node.has_table:
                return first * np.nan
            case Operation.CALL:
                return np.asarray(_OF_REALS[node.function](self._real(first)))
            case Operation.TABLE:
                return self._table([first, *rest])
            case _:
                return first

    def _as_elements(self, value: Floats) -> Floats:
        """Real numbers become that multiple of the identity, and elements stay as they are."""
        return value * self._one if value.shape[1] == 1 else value

    def _real(self, value: Floats) -> Floats:
        """A single column, with NaN for each row that is not a multiple of the identity."""
        is_real = (self._as_elements(value) == self._as_elements(value[:, :1])).all(
            axis=1, keepdims=True
        )
        return np.where(is_real, value[:, :1], np.nan)

    def _product(self, left: Floats, right: Floats, outer: bool = False) -> Floats:
        spend(20 + len(left) / 4)
        if 1 in (left.shape[1], right.shape[1]):
            return left * right
        tensor = self._algebra.product_tensor
        if outer:
            vectors = [set(name[1:]) for name in self._algebra.basis]
            tensor = tensor * np.array([[[x.isdisjoint(y)] for y in vectors] for x in vectors])
        # Basis element i times basis element j gives ± element k for at most one j, its partner.
        # Picking that j avoids a matrix product, for which BLAS would start threads and stall.
        partners, signs = abs(tensor).argmax(axis=1), tensor.sum(axis=1)
        return np.asarray(np.einsum("ni,nik->nk", left, right[:, partners] * signs))

    def _inverse(self, value: Floats) -> Floats:
        if value.shape[1] == 1:
            return 1 / value
        spend(100 + len(value) / 2)
        return inverses(self._algebra, value)

    def _power(self, base: Floats, exponent: Value, is_table: bool) -> Floats:
        try:
            ratio = checked_exponent(exponent, is_table)
        except InputError:
            return base * np.nan
        for _ in range(ratio.denominator.bit_length() - 1):
            base = np.sqrt(self._real(base))
        if ratio < 0:
            base = self._inverse(base)
        result = base[:, :1] * 0 + 1
        for digit in f"{abs(ratio.numerator):b}":
            result = self._product(result, result)
            if digit == "1":
                result = self._product(result, base)
        return result

    def _table(self, entries: list[Floats]) -> Floats:
        dimension = self._algebra.dimension
        real = [x[:, 0] for x in entries]
        imaginary = [x[:, dimension // 2] if x.shape[1] > 1 else 0 * x[:, 0] for x in entries]
        return np.stack([*real, *imaginary][:dimension], axis=1)
