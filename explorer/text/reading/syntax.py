"""From text to a checked tree, deciding on the way what its commas are."""

import re
from contextlib import suppress

from explorer.algebra.errors import InputError, WrongAlgebraError
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading import units
from explorer.text.reading.cleaning import clean
from explorer.text.reading.dialects import ARRAY, CALLS, DISPLAYS, FRAMES, QUOTED_CELLS
from explorer.text.reading.entries import has_complex_entries, shape_fault
from explorer.text.reading.equations import check_degree, split_equation
from explorer.text.reading.names import as_list
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.refusal import quoted, refusal
from explorer.text.reading.separators import arrange
from explorer.text.reading.source import Source
from explorer.text.reading.tree import build
from explorer.text.reading.words import scan

_NO_DECIMAL_COMMA = re.compile(r"\.|(?<!\d),|,(?!\d)|,\d+,|[eE][+-]?\d+,\d")
_DECIMAL_COMMA = re.compile(r"(?<!\d)\d+,\d+")
_THOUSAND = re.compile(r"[1-9]\d{0,2},\d{3}")
_TWO_ROWS = re.compile(r"\[-?\d+,\d+; ?-?\d+,\d+\]")
_FOUR_LINES = re.compile(r"(?:-?\d+,\d+\n+){3}-?\d+,\d+")
_GROUPED = re.compile(r"\A[+-]?[1-9]\d{0,2}(?:[, ]\d{3})+(?:\.\d+)?\Z|(?<![\d.])\d+[, ]0\d\d(?!\d)")


def read_tree(text: str, algebra: Algebra | None, degree: int | None = None) -> Node:
    """The tree of an element or, with no algebra, of a real number.

    With a degree n, the text may also be an equation X^n = B, and the tree is that of B.
    """
    if not isinstance(text, str):
        raise InputError(f"Text is needed here, not {type(text).__name__}.")
    equation = split_equation(clean(text))
    check_degree(equation, degree)
    tree = _side(equation.value, algebra)
    if equation.moved is None:
        return tree
    moved = _side(equation.moved, algebra)
    if moved.kind is Operation.TABLE and moved.first.type != "OPEN":
        cause = "The sign could belong to the first entry or to the whole list"
        raise refusal(moved.first.position, cause, "Put the list in brackets.")
    return Node(Operation.SUBTRACT, moved.first, tree, moved)


def _side(source: Source, algebra: Algebra | None) -> Node:
    source = source.rewritten(FRAMES + CALLS)
    named = algebra and as_list(source, algebra)
    source = named or source.rewritten(DISPLAYS + QUOTED_CELLS)
    tree = _with_commas_decided(source, algebra)
    if tree.marks and algebra:
        _check_arrays(tree, algebra)
    tree.note = source.note
    return tree


def _with_commas_decided(source: Source, algebra: Algebra | None) -> Node:
    if "," not in source.text or _NO_DECIMAL_COMMA.search(source.text):
        return _tree(source, algebra, decimal_comma=False)
    listed = None
    with suppress(InputError):
        listed = _tree(source, algebra, decimal_comma=False)
    try:
        decimal = _tree(source, algebra, decimal_comma=True)
    except InputError:
        if listed or (";" in source.text and "[" in source.text):
            return listed or _tree(source, algebra, decimal_comma=False)
        raise
    if listed and decimal.is_real and decimal.kind is Operation.GROUP:
        return listed
    _check_decimal_commas(source, algebra if listed or decimal.is_real else None)
    if algebra:
        _check_pairs(source, decimal, algebra)
    return decimal


def _tree(source: Source, algebra: Algebra | None, decimal_comma: bool) -> Node:
    if not decimal_comma and (grouped := _GROUPED.search(source.text)):
        raise refusal(
            source.origins[grouped.start()],
            f"{quoted(grouped[0])} could be one number with its digits in groups",
            "Write a number as 1000000, and a list in brackets as [1, 200, 300, 400].",
        )
    has_blades = algebra is not None and algebra.notation is Notation.MULTIVECTOR
    words = arrange(scan(source, has_blades, decimal_comma), algebra)
    units.resolve(words, algebra)
    tree = build(words)
    for table in (node for node in tree.walk() if node.kind is Operation.TABLE):
        if algebra is None:
            raise refusal(table.first.position, "This is a list", "Type one number, such as 0.5.")
        is_complex = not all(entry.is_real for entry in table.operands)
        if fault := shape_fault(table.shape, algebra, is_complex):
            raise refusal(table.first.position, *fault, WrongAlgebraError)
    return tree


def _check_decimal_commas(source: Source, could_be_list_in: Algebra | None) -> None:
    numbers = list(_DECIMAL_COMMA.finditer(source.text))
    first, position = numbers[0][0], source.origins[source.text.index(",")]
    with_point = first.replace(",", ".")[:24]
    if all(_THOUSAND.fullmatch(number[0]) for number in numbers):
        cause = f"The comma in {quoted(first)} could mark decimals or thousands"
        raise refusal(position, cause, f"Write {with_point} or {first.replace(',', '')}.")
    if algebra := could_be_list_in:
        example = ", ".join(map(str, range(1, algebra.dimension + 1)))
        raise refusal(
            position,
            f"The comma in {quoted(first)} could be a decimal comma or part of a list",
            f"Write {with_point}, or all {algebra.dimension} coefficients, as in [{example}].",
        )


def _check_pairs(source: Source, decimal: Node, algebra: Algebra) -> None:
    """Refuse a decimal comma that could as well part two numbers."""
    takes_complex = has_complex_entries(algebra)
    if _TWO_ROWS.fullmatch(source.text):
        cause = "This could be a matrix or two numbers with decimal commas"
        advice = "Write [[1, 2], [3, 4]] or [1.2, 3.4]."
        raise refusal(source.origins[0], cause, advice, WrongAlgebraError)
    pairs = [decimal] if takes_complex and _FOUR_LINES.fullmatch(source.text) else []
    for node in decimal.walk():
        if node.kind is Operation.TABLE or (takes_complex and node.kind is not Operation.CALL):
            pairs += [x for x in node.operands if _is_pair(x)]
    if pairs:
        raise refusal(
            min(pair.first.position for pair in pairs),
            "The comma could mark decimals, or part a real from an imaginary part",
            "Write 2.1 or 2 + 1i.",
        )


def _is_pair(node: Node) -> bool:
    if node.kind is not Operation.GROUP or node.word != "(":
        return False
    *signs, last = node.operands[0].walk()
    return "," in last.word and all(sign.kind is Operation.NEGATE for sign in signs)


def _check_arrays(tree: Node, algebra: Algebra) -> None:
    """Refuse an operation that an array's own program would do entry by entry."""
    for node in (node for node in tree.walk() if node.marks):
        others = [x for x in node.operands if not x.has_table]
        match node.kind:
            case Operation.TABLE | Operation.GROUP | Operation.NEGATE:
                is_same = True
            case Operation.ADD | Operation.SUBTRACT:
                is_same = not others
            case Operation.DIVIDE if node.operands[1].has_table:
                is_same = False
            case Operation.MULTIPLY | Operation.DIVIDE if others:
                is_same = others[0].is_real or algebra.notation is Notation.MATRIX
            case _:
                is_same = node.kind is not Operation.CALL and ARRAY not in node.marks
        if not is_same:
            raise refusal(
                node.word.position,
                "This could act entry by entry, as in NumPy and R, or on the element as a whole",
                "Give the entries of the result, or for the whole write plain brackets: [[1, 2], "
                "[3, 4]]^2.",
            )
