"""The answer to one problem in LaTeX, in a textbook's words: by eigenvalues, with no picture."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.centre import ONE, Central, coordinates
from explorer.algebra.element import Element
from explorer.algebra.errors import LimitError
from explorer.algebra.radicals import complex_root
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Algebra, Notation
from explorer.report.counting import counted_reason, listing_rule
from explorer.report.details import eigenvalues_in_words
from explorer.report.equations import block_split, equation_lines, lifted
from explorer.report.exact_forms import exact_forms
from explorer.report.exports import fitted_lines
from explorer.report.listing import (
    basis,
    decimal_element,
    exact_element,
    is_short,
    root_element,
    root_pairs,
)
from explorer.report.typeset import Formula, as_factor, formula, prose_latex
from explorer.roots.cases import Case
from explorer.roots.rootset import BLOCK_MARKS, BlockRoots, RootSet
from explorer.roots.solver import solve
from explorer.text.writing import number_latex

_MOST_LISTED = 16
"""More isolated roots than this are given by a formula, where B's eigenvalues are whole numbers."""
_LINE_LENGTH = 64
"""Short formulas share a line of up to this many characters."""
_LONGEST_B, _LONGEST_ROOT = 250, 160
"""An element with more characters is given in decimals."""
_DIGITS = 8


def stated(name: Formula, element: Element) -> Formula:
    """`name = element`, or ≈ and decimals if that is too long."""
    if len((exact := exact_element(element)).text) <= _LONGEST_B:
        return formula("# = #", name, exact)
    return formula("# ≈ #", name, decimal_element(element.algebra, element.floats, _DIGITS))


def notation(algebra: Algebra) -> str:
    """What the answers in this algebra rely on."""
    block = algebra.blocks[0]
    paragraphs = []
    if len(algebra.blocks) > 1:
        element, halves = block_split("B", algebra)
        paragraphs.append(
            f"The algebra splits into two blocks. With ${halves.latex}$, write ${element.latex}$. "
            f"Then ${block_split('A', algebra)[0].latex}$ is a root of $B$ exactly if "
            "$A_+$ is a root of $B_+$ and $A_-$ is a root of $B_-$."
        )
    if algebra.notation is Notation.MULTIVECTOR and block.is_complex and block.squares:
        paragraphs.append(f"The central blade ${basis(algebra)[-1].latex}$ is also called $I$.")
    if block.squares and algebra.notation is not Notation.MATRIX:
        paragraphs.append(
            r"Write $B = b + w$, where $b$ is central and $w$ is pure. Its "
            r"eigenvalues are the complex numbers $b \pm \sqrt{w^2}$."
        )
    if block.squares:
        scalar = "a multiple of the identity" if algebra.notation is Notation.MATRIX else "central"
        paragraphs.append(
            f"A root commutes with $B$. Unless $B$ is {scalar}, a root is therefore a polynomial "
            "in $B$, and is fixed by choosing a root of each eigenvalue."
        )
    return " ".join(paragraphs)


def solution(roots: RootSet) -> str:
    verdict = rf"\textbf{{{prose_latex(roots.verdict)}.}}"
    if len(roots.blocks) == 1:
        return f"{verdict} {_reason(roots.blocks[0], roots.algebra)}\n{_listed(roots)}"
    if not roots.blocks[0].block.squares:
        return f"{verdict} {_of_two_numbers(roots)}\n{_listed(roots)}"
    # The roots of two blocks combine in up to 144 ways, so each block is answered on its own.
    paragraphs = [verdict]
    for part, mark in zip(_block_elements(roots), BLOCK_MARKS, strict=True):
        own = solve(part, roots.equation)
        reason = f"{prose_latex(own.verdict)}. {_reason(own.blocks[0], own.algebra)}"
        paragraphs += [
            fitted_lines([stated(formula(f"B{mark}"), part)]),
            reason,
            _listed(own, mark),
        ]
    return "\n\n".join(paragraphs)


def _of_two_numbers(roots: RootSet) -> str:
    numbers = (number_latex(x.invariants.b, _DIGITS, "i") for x in roots.blocks)
    plus, minus = numbers
    noun = roots.equation.words.noun
    return f"A {noun} takes a real {noun} of each of $B_+ = {plus}$ and $B_- = {minus}$."


def _reason(part: BlockRoots, algebra: Algebra) -> str:
    n, root, power = part.equation.degree, part.equation.words.root, part.equation.words.value
    if not part.block.squares and part.equation.is_power:
        return f"A complex number other than 0 has {n} {root}s, and 0 has one."
    unit = algebra.unit_letter if part.block.is_complex else "i"
    values = eigenvalues_in_words(part.invariants, part.signs, unit)
    if not part.equation.is_power:
        listing = f" {listing_rule(part)}" if part.outcome.is_endless else ""
        return prose_latex(
            f"{values}. " * bool(part.block.squares) + counted_reason(part) + listing
        )
    why = _choices(part).format(n=n, root=root, power=power)
    return f"{prose_latex(f'{values}.')} {why}"


def _choices(part: BlockRoots) -> str:
    """Which roots of the eigenvalues can be chosen together."""
    signs, is_complex = part.signs, part.block.is_complex
    if not signs.w:
        if not part.continua:
            return "Only a central element has this {power}."
        if not signs.b:
            return "A root must have both eigenvalues 0, and every such element is one."
        return "A root may take two different {root}s of that number, in infinitely many ways."
    if not (signs.omega or signs.b):
        return "A root would have both eigenvalues 0. Then its {power} is 0, and this is not."
    if not signs.omega:
        kind = (
            "{root}" if is_complex else "real {root}" + ", but there is none" * (not part.numbers)
        )
        return f"It is not diagonalisable, so both must take the same {kind}."
    if is_complex:
        return "Each has {n} {root}s." if signs.delta else "One has {n} {root}s, and 0 has one."
    if signs.omega < 0:
        return "They must take conjugate {root}s, which leaves {n} choices."
    if part.equation.degree % 2:
        return "They are real and different, so each must take its one real {root}."
    counts = "A positive number has two, 0 has one, and a negative number has none."
    return f"They are real and different, so each must take a real {{root}}. {counts}"


def _block_elements(roots: RootSet) -> list[Element]:
    """B₊ and B₋ as elements of the Clifford algebra on e1 and e2, of which each block is a copy."""
    algebra = roots.algebra
    p, _ = algebra.signature
    smaller = ALGEBRAS[f"cl{p}{2 - p}"]
    parts = (lifted(algebra, x.project(roots.element.coefficients)) for x in algebra.blocks)
    places = [algebra.basis.index(name) for name in smaller.basis]
    return [Element.of(smaller, (part.coefficients[n] for n in places)) for part in parts]


def _listed(roots: RootSet, mark: str = "") -> str:
    """The isolated roots and the families. For a block, A carries its mark."""
    name, paragraphs = formula(f"A{mark}"), []
    if roots.degree and len(roots.isolated) > _MOST_LISTED and (gap := _whole_gap(roots.blocks[0])):
        paragraphs.append(_roots_by_formula(roots, gap))
    elif len(roots.isolated):
        lines = [formula("# #", name, value) for value in _values(roots)]
        paragraphs.append(_packed(sorted(lines, key=lambda line: len(line.text))))
    if roots.degree and roots.case is Case.COMPLEX_SCALAR and roots.families[1:]:
        paragraphs.append(
            rf"Each pair of complex numbers $\mu \ne \nu$ with $\mu^{{{roots.degree}}} = "
            rf"\nu^{{{roots.degree}}} = B$ gives the continuum $A = (\mu + \nu)/2 + u$, "
            r"where $u$ is any pure element with $u^2 = (\mu - \nu)^2/4$."
        )
        return "\n".join(paragraphs)
    for family in roots.families:
        first, *rest = equation_lines(roots, family)
        renamed = Formula(*(new + old[1:] for new, old in zip(name, first, strict=True)))
        shape = family.continua[0].shape.value
        paragraphs.append(f"A {shape}:\n{_packed([renamed, *rest])}")
    return "\n".join(paragraphs)


def _values(roots: RootSet) -> list[Formula]:
    """“= ±(…)” for each pair of roots. They are decimals where the radicals would be unreadable."""
    forms: list[Formula] = []
    if all(map(is_short, roots.element.coefficients)):
        with suppress(LimitError), allowance():
            exact = exact_forms(roots)
            forms = list(map(Formula, exact.text, exact.latex))
    is_readable = forms and all(len(form.text) <= _LONGEST_ROOT for form in forms)

    def value(row: int, is_pair: bool) -> Formula:
        if is_readable and forms[row].text:
            return formula("= #", _with_signs(forms[row], is_pair))
        decimals = decimal_element(roots.algebra, roots.isolated[row], _DIGITS)
        return formula("≈ #", _with_signs(decimals, is_pair))

    return [value(row, is_pair) for row, _, is_pair in root_pairs(roots)]


def _whole_gap(part: BlockRoots) -> Central | None:
    """Half the difference of the eigenvalues, if those are whole numbers of up to 15 digits."""
    with suppress(LimitError), allowance():
        b, gap = part.invariants.b, complex_root(part.invariants.omega)
        parts = (*(b + gap), *(b - gap))
        if all(isinstance(x, Fraction) and x.denominator == 1 and abs(x) < 1e15 for x in parts):
            return gap
    return None


def _roots_by_formula(roots: RootSet, gap: Central) -> str:
    """The n² roots of a B with centre ℂ and two different eigenvalues, and the rational ones."""
    algebra, degree, part = roots.algebra, roots.equation.degree, roots.blocks[0].invariants

    def element(central: Central, factor: Central) -> Formula:
        point = coordinates(part.block, [central, *(factor * x for x in part.w)])
        return exact_element(Element.of(algebra, part.block.embed(point)))

    first, second = (number_latex(x, 17, algebra.unit_letter) for x in (part.b + gap, part.b - gap))
    projectors = [
        formula(f"{letter} = #", element(ONE / 2, ONE / (gap * side)))
        for letter, side in (("P", 2), ("Q", -2))
    ]
    examples = [
        formula("A = #", _with_signs(exact_element(root), is_pair))
        for row, _, is_pair in root_pairs(roots)
        if (root := root_element(roots, roots.isolated[row])).is_exact
    ]
    return (
        rf"The roots are $A = \mu P + \nu Q$, for all complex numbers with $\mu^{{{degree}}} = "
        rf"{first}$ and $\nu^{{{degree}}} = {second}$, where"
        f"\n{_packed(projectors)}"
    ) + f"\nWith rational coefficients:\n{_packed(examples)}" * bool(examples)


def _with_signs(root: Formula, is_pair: bool) -> Formula:
    return formula("±#", as_factor(root)) if is_pair else root


def _packed(formulas: Sequence[Formula]) -> str:
    """The formulas on as few lines as hold them. An indented one continues the one before it."""
    whole: list[Formula] = []
    for item in formulas:
        if item.text.startswith(" "):
            rest = Formula(item.text.strip(), item.latex.removeprefix(r"\qquad {}"))
            item = formula("# #", whole.pop(), rest)
        whole.append(item)
    lines = whole[:1]
    for item in whole[1:]:
        if len(lines[-1].text) + len(item.text) < _LINE_LENGTH:
            item = formula("#,  #", lines.pop(), item)
        lines.append(item)
    return fitted_lines(lines)
