"""From text to a checked tree, deciding on the way what its commas are."""

import re
from contextlib import suppress

from explorer.algebra.errors import InputError
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading import units
from explorer.text.reading.cleaning import Source, clean
from explorer.text.reading.entries import shape_fault
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.refusal import quoted, refusal
from explorer.text.reading.separators import arrange
from explorer.text.reading.tree import build
from explorer.text.reading.words import scan

_NO_DECIMAL_COMMA = re.compile(r"\.|(?<!\d),|,(?!\d)|,\d+,|[eE][+-]?\d+,\d")
_DECIMAL_COMMA = re.compile(r"(?<!\d)\d+,\d+")
_THOUSAND = re.compile(r"[1-9]\d{0,2},\d{3}")
_GROUPED = re.compile(r"\A[+-]?[1-9]\d{0,2}(?:[, ]\d{3})+(?:\.\d+)?\Z|(?<![\d.])\d+[, ]0\d\d(?!\d)")


def read_tree(text: str, algebra: Algebra | None) -> Node:
    """The tree of an element or, with no algebra, of a real number."""
    if not isinstance(text, str):
        raise InputError(f"Text is needed here, not {type(text).__name__}.")
    source = clean(text)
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
            raise refusal(table.first.position, *fault)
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
