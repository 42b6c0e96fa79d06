"""The tree of operations that text denotes."""

from collections.abc import Iterator
from enum import Enum, auto

from explorer.text.reading.words import Word


class Operation(Enum):
    NUMBER = auto()
    UNIT = auto()
    PI = auto()
    UNKNOWN = auto()
    """The A of an equation, or the t of a path."""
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
    EQUATION = auto()
    """A polynomial equation, whose operands are its two sides."""


class Node:
    """An operation with its operands.

    `word` is the operator or the value itself, and `first` is the word that the whole expression
    starts with. A refusal points at one of the two. A TABLE is a list or a matrix: its operands are
    the entries row by row, and `shape` says how they are arranged.
    """

    def __init__(self, kind: Operation, word: Word, *operands: "Node", first: Word | None = None):
        self.kind, self.word, self.operands = kind, word, operands
        self.first: Word = first or (operands[0].first if operands else word)
        self.shape: tuple[int, ...] = ()
        self.is_real: bool = kind not in (Operation.UNIT, Operation.TABLE) and all(
            operand.is_real for operand in operands
        )
        """Whether it holds no unit and no list, and so is a real number in any algebra."""
        self.has_unknown: bool = kind is Operation.UNKNOWN or any(x.has_unknown for x in operands)
        self.has_table: bool = kind is Operation.TABLE or any(x.has_table for x in operands)
        self.marks: str = "".join({mark for x in operands for mark in x.marks})
        """ARRAY or MATRIX, if a list within this node has that mark."""
        self.note = self.skipped = ""
        """On a whole tree, what to tell the user about how it was read, and what was not."""
        self.choice_label = ""
        """On a whole tree, the label of the reading that was chosen for a `Doubt`."""

    @property
    def is_bare_call(self) -> bool:
        """Whether it is a function without brackets round its argument, as in sin 2 or √2."""
        return self.word.type == "FUNCTION"

    @property
    def is_root(self) -> bool:
        return self.kind is Operation.CALL and ("sqrt" in self.word.lower() or self.word in "√∛∜")

    @property
    def root_degree(self) -> int:
        r"""The n of a root: 2 for √, 3 for ∛ and 5 for \sqrt[5]."""
        written = "".join(filter(str.isdigit, self.word))
        return int(written) if written else {"∛": 3, "∜": 4}.get(self.word, 2)

    @property
    def is_exponential(self) -> bool:
        """Whether it is exp(x) or e^x."""
        return self.kind is Operation.CALL and self.word[0] in "eE"

    @property
    def function(self) -> str:
        """The name of a function that is called, in one of its spellings."""
        return {"log": "ln", "arctan": "atan"}.get(name := self.word.lower(), name)

    @property
    def is_logarithm(self) -> bool:
        return self.kind is Operation.CALL and self.function == "ln"

    def walk(self) -> Iterator["Node"]:
        """Every node before its operands, so the reversed order is fit for evaluation.

        It uses no recursion, since 1+1+…+1 can be a thousand nodes deep.
        """
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.operands

    def find(self, kind: Operation) -> list["Node"]:
        return [node for node in self.walk() if node.kind is kind]

    @property
    def units(self) -> set[str]:
        return {str(node.word) for node in self.find(Operation.UNIT)}
