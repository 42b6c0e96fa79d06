"""From text to a checked tree of operations. The package's docstring lists the stages."""

import re
from contextlib import suppress

from explorer.algebra.errors import InputError, LimitError
from explorer.algebra.structure import Algebra, Notation
from explorer.text.reading import idioms, units
from explorer.text.reading.asides import without_asides
from explorer.text.reading.cleaning import clean
from explorer.text.reading.entries import (
    COMPLEX_MATRICES,
    REAL_MATRICES,
    MatrixAlgebraError,
    MatrixSizeError,
    ShapeError,
    has_complex_entries,
    shape_fault,
)
from explorer.text.reading.equations import (
    Split,
    check_degree,
    polynomial_sides,
    split_equation,
    with_unknown_renamed,
)
from explorer.text.reading.marks import ARRAY, LAYOUTS, SCALAR_LAST, Layout
from explorer.text.reading.named_text import as_list, without_stated_order
from explorer.text.reading.names import check_quaternions, takes_quaternions
from explorer.text.reading.nodes import Node, Operation
from explorer.text.reading.refusal import placed, quoted, refusal, refusing_at
from explorer.text.reading.separators import with_separators
from explorer.text.reading.source import Source
from explorer.text.reading.tree import build, rearrange
from explorer.text.reading.words import scan, word

_NO_DECIMAL_COMMA = re.compile(rf"[.{''.join(LAYOUTS)}]|(?<!\d),|,(?!\d)|,\d+,|[eE][+-]?\d+,\d")
"""Signs that no comma in the text is a decimal comma, such as a decimal point or `1, 2`."""
_DECIMAL_COMMA = re.compile(r"(?<!\d)\d+,\d+")
_THOUSAND = re.compile(r"[1-9]\d{0,2},\d{3}")
_TWO_ROWS = re.compile(r"\[-?\d+,\d+; ?-?\d+,\d+\]")
_FOUR_LINES = re.compile(r"(?:-?\d+,\d+\n+){3}-?\d+,\d+")
_GROUPED = re.compile(r"\A[+-]?[1-9]\d{0,2}(?:[, ]\d{3})+(?:\.\d+)?\Z|(?<![\d.])\d+[, ]0\d\d(?!\d)")
"""Digits that may be in groups of three, as in 1,234.5 or 1 000."""


def read_tree(
    text: str, algebra: Algebra | None, degree: int | None = None, choice: int | None = None
) -> Node:
    """The tree of an element or, with no algebra, of a real number.

    With a degree n, the text may also be an equation X^n = B, and the tree is that of B. Any other
    equation gives an EQUATION node. `choice` selects a reading of each `Doubt`.
    """
    if not isinstance(text, str):
        raise InputError(f"Text is needed here, not {type(text).__name__}.")
    try:
        return _tree_of_text(clean(text, choice), algebra, degree)
    except InputError as error:
        if not isinstance(error, MatrixAlgebraError | LimitError):
            Source(text, tuple(range(len(text) + 1))).rewritten(idioms.FAULTY_CELLS)
        if isinstance(error, LimitError) or not (found := without_asides(text)):
            raise
    tree = _tree_of_text(clean(found[0], choice), algebra, degree)
    tree.skipped = found[1]
    return tree


def _tree_of_text(source: Source, algebra: Algebra | None, degree: int | None) -> Node:
    equation = split_equation(source)
    try:
        check_degree(equation, degree)
        return _tree_of_b(equation, algebra)
    except InputError:
        if degree is None or not (sides := polynomial_sides(source)):
            raise
    identity = [idioms.IDENTITY_IN_EQUATIONS] if algebra is REAL_MATRICES else []
    if algebra and algebra.notation is Notation.QUATERNION and algebra.dimension == 4:
        identity = [idioms.ONE_IN_EQUATIONS]
    left, right = (_side(side.rewritten([*idioms.WRAPPERS, *identity]), algebra) for side in sides)
    tree = Node(Operation.EQUATION, word("EQUALS", "=", source.origins[0]), left, right)
    tree.note, tree.choice_label = left.note or right.note, left.choice_label or right.choice_label
    return tree


def read_left_tree(text: str) -> Node:
    """The tree of the left side of an equation, given alone."""
    if not isinstance(text, str):
        raise InputError(f"An equation is given as text, not as {type(text).__name__}.")
    source = with_unknown_renamed(clean(text)).rewritten([idioms.ONE_IN_EQUATIONS])
    return _tree(source.rewritten(idioms.CALLS), None, decimal_comma=False)


def _tree_of_b(equation: Split, algebra: Algebra | None) -> Node:
    value = _side(equation.value, algebra)
    if equation.moved is None:
        return value
    moved = _side(equation.moved, algebra)
    if moved.kind is Operation.TABLE and moved.first.type != "OPEN":
        cause = "The sign could belong to the first entry or to the whole list"
        raise refusal(moved.first.position, cause, "Put the list in brackets.")
    tree = Node(Operation.SUBTRACT, word("EQUALS", "=", moved.first.position), value, moved)
    tree.note = value.note or moved.note
    tree.choice_label = value.choice_label or moved.choice_label
    return tree


def _side(source: Source, algebra: Algebra | None) -> Node:
    """The tree of one side of an equation, or of text that is no equation."""
    calls = [rule for dialect in source.dialects for rule in dialect.calls]
    prints = [rule for dialect in source.dialects for rule in dialect.prints]
    source = source.rewritten([*idioms.WRAPPERS, *calls, *idioms.CALLS])
    layout = None
    if algebra and (named := as_list(source, algebra)):
        source = named
    else:
        source, layout = without_stated_order(source) if algebra else (source, None)
        source = source.rewritten([*idioms.LABELS, *prints])
    if algebra and algebra.notation is not Notation.MULTIVECTOR and "I" in source.text:
        source = source.rewritten(idioms.NAMED_IDENTITY + idioms.BARE_IDENTITY.get(algebra.id, ()))
    try:
        tree = _with_commas_decided(source, algebra)
    except InputError as error:
        if algebra and algebra is not COMPLEX_MATRICES and not isinstance(error, ShapeError):
            _check_for_matrix(source, algebra)
        raise
    if algebra and tree.has_table:
        _check_arrays(tree, algebra)
    tree.note, tree.choice_label = source.note, source.choice_label
    # In `xyzw = THREE.Quaternion(…)` the constructor has already put the parts in order.
    is_ordered = SCALAR_LAST in source.text or source.choice_label
    if algebra and layout and not is_ordered:
        _put_in_stated_order(tree, layout, algebra)
    return tree


def _put_in_stated_order(tree: Node, layout: Layout, algebra: Algebra) -> None:
    """Rearrange each list that could be a quaternion. For anything else, `xyzw` is only a name."""
    lists = [x for x in tree.find(Operation.TABLE) if x.shape == (4,) or takes_quaternions(algebra)]
    for table in lists:
        with refusing_at(table.first.position):
            check_quaternions(algebra)
        rearrange(table, layout, table.first.position)
    if lists:
        tree.note = f"The parts were read in the order that the text states. {tree.note}".strip()


def _check_for_matrix(source: Source, algebra: Algebra) -> None:
    """If refused text is a matrix, refuse it as one: its entries are then not the true cause.

    Among quaternions, [1 2i 3; 4 5 6; 7 8 9] first fails on its complex entry, but it would be of
    no use to choose complex quaternions for it.
    """
    try:
        tables = _with_commas_decided(source, COMPLEX_MATRICES).find(Operation.TABLE)
    except MatrixSizeError as error:
        raise error from None
    except InputError:
        return
    for table in tables:
        if table.shape == (2, 2) and (fault := shape_fault(table.shape, algebra)):
            raise placed(fault, table.first.position) from None


def _with_commas_decided(source: Source, algebra: Algebra | None) -> Node:
    """The tree, with each comma between digits read as a separator or as a decimal comma.

    Both readings are tried. `1,2,3,4` works only as a list, and `1,5 + 2i` only with a decimal
    comma. Where both work, as for `1,5` in an algebra with two coefficients, the text is refused,
    unless brackets make it a list.
    """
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
        cause = f"{quoted(grouped[0])} could be one number with its digits in groups"
        advice = "Write a number as 1000000, and a list in brackets as [1, 200, 300, 400]."
        raise refusal(source.origins[grouped.start()], cause, advice)
    has_blades = algebra is not None and algebra.notation is Notation.MULTIVECTOR
    words = with_separators(scan(source, has_blades, decimal_comma), algebra)
    units.resolve(words, algebra)
    tree = build(words)
    for table in tree.find(Operation.TABLE):
        if algebra is None:
            raise refusal(table.first.position, "This is a list", "Type one number, such as 0.5.")
        is_complex = not all(entry.is_real for entry in table.operands)
        if fault := shape_fault(table.shape, algebra, is_complex):
            raise placed(fault, table.first.position)
    return tree


def _check_decimal_commas(source: Source, could_be_list_in: Algebra | None) -> None:
    """Refuse a decimal comma that could mark thousands, or be part of a list in this algebra."""
    numbers = list(_DECIMAL_COMMA.finditer(source.text))
    first, position = numbers[0][0], source.origins[source.text.index(",")]
    with_point = first.replace(",", ".")[:24]
    if all(_THOUSAND.fullmatch(number[0]) for number in numbers):
        cause = f"The comma in {quoted(first)} could mark decimals or thousands"
        raise refusal(position, cause, f"Write {with_point} or {first.replace(',', '')}.")
    if algebra := could_be_list_in:
        example = ", ".join(map(str, range(1, algebra.dimension + 1)))
        cause = f"The comma in {quoted(first)} could be a decimal comma or part of a list"
        advice = f"Write {with_point}, or all {algebra.dimension} coefficients, as in [{example}]."
        raise refusal(position, cause, advice)


def _check_pairs(source: Source, decimal: Node, algebra: Algebra) -> None:
    """Refuse a decimal comma that could as well separate two numbers, as in the complex (2,1)."""
    takes_complex = has_complex_entries(algebra)
    if _TWO_ROWS.fullmatch(source.text):
        cause = "This could be a matrix or two numbers with decimal commas"
        advice = "Write [[1, 2], [3, 4]] or [1.2, 3.4]."
        raise refusal(source.origins[0], cause, advice, MatrixAlgebraError)
    pairs = [decimal] if takes_complex and _FOUR_LINES.fullmatch(source.text) else []
    for node in decimal.walk():
        if node.kind is Operation.TABLE or (takes_complex and node.kind is not Operation.CALL):
            pairs += [x for x in node.operands if _is_pair(x)]
    if pairs:
        cause = "The comma could mark decimals, or part a real from an imaginary part"
        raise refusal(min(pair.first.position for pair in pairs), cause, "Write 2.1 or 2 + 1i.")


def _is_pair(node: Node) -> bool:
    """Whether this is one number with a decimal comma in round brackets, such as (-2,1)."""
    if node.kind is not Operation.GROUP or node.word != "(":
        return False
    *signs, last = node.operands[0].walk()
    return "," in last.word and all(sign.kind is Operation.NEGATE for sign in signs)


def _check_arrays(tree: Node, algebra: Algebra) -> None:
    """Refuse an operation on a marked array that gives another result in the array's own program.

    NumPy's `np.array(A) + 1` adds 1 to each entry, whereas the algebra adds the identity. Sums of
    arrays and multiples of an array are the same either way, and are accepted.
    """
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
