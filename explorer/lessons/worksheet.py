"""A worksheet in LaTeX: problems that cover the cases of one algebra and degree, with answers."""

import random
import re
from collections.abc import Hashable, Sequence
from itertools import product

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.centre import ONE, Central, coordinates
from explorer.algebra.degrees import checked_degree, root_noun
from explorer.algebra.element import Element
from explorer.algebra.structure import Algebra, Notation
from explorer.lessons.problems import draw_problem, possible_signs
from explorer.report.equations import block_split, equation_lines, lifted
from explorer.report.exact_forms import exact_forms
from explorer.report.exports import fitted_lines, latex_document
from explorer.report.listing import basis, exact_element, exact_number, root_element, root_pairs
from explorer.report.tables import multiplication_table
from explorer.report.typeset import Formula, as_factor, formula, joined, prose_latex
from explorer.roots.cases import Case, Signs
from explorer.roots.exact.radicals import complex_root
from explorer.roots.outcomes import Outcome, outcome
from explorer.roots.rootset import BLOCK_MARKS, RootSet
from explorer.roots.solver import solve
from explorer.text.writing import number_latex

_FEWEST_PROBLEMS = 8
_ROOM_TO_WORK = "4.2cm"
_MOST_LISTED = 16
"""More isolated roots than this are given by a formula, and not one by one."""
_LINE_LENGTH = 64
"""Short formulas share a line of up to this many characters."""

_PLANE_OF_B = "The plane of B is spanned by 1 on the scalar axis and w on the upright axis."
_WEDGES = (
    "Where ω > 0, the two dashed lines Δ = 0 cut it into four wedges. Even powers fill the one in "
    "which both eigenvalues are positive."
)


def worksheet(algebra: Algebra, degree: int, seed: int) -> str:
    """A whole LaTeX document. The same arguments always give the same one."""
    degree = checked_degree(degree)
    problems = worksheet_problems(algebra, degree, seed)
    title = prose_latex(f"{algebra.name}: {root_noun(degree)}s")
    parts = [
        rf"\section*{{{title}}}",
        _rules(algebra),
        rf"For each $B$, find every $A$ with $A^{{{degree}}} = B$, or show that there is none. "
        "There may be infinitely many.",
        *(_question(number, element) for number, element in enumerate(problems, 1)),
        r"\clearpage\section*{Answers}",
        _notation(algebra),
        *(_answer(number, solve(element, degree)) for number, element in enumerate(problems, 1)),
    ]
    return latex_document("\n\n".join(filter(None, parts)))


def worksheet_problems(algebra: Algebra, degree: int, seed: int) -> list[Element]:
    """At least eight different B in shuffled order, and more if covering the cases takes more."""
    rng = random.Random(seed)
    problems: list[Element] = []
    for signs in _chosen_signs(algebra, degree, rng):
        problems.append(draw_problem(algebra, degree, signs, rng, problems))
    rng.shuffle(problems)
    return problems


def _chosen_signs(algebra: Algebra, degree: int, rng: random.Random) -> list[tuple[Signs, ...]]:
    """For each problem, the signs that select the case in each block."""
    block = algebra.blocks[0]
    found = {signs: outcome(block, signs, degree) for signs in possible_signs(block)}
    choices = list(product(found, repeat=len(algebra.blocks)))
    rng.shuffle(choices)
    topics = {choice: _topics([found[signs] for signs in choice]) for choice in choices}
    chosen, missing = [], set().union(*topics.values())
    while missing:
        chosen.append(max(choices, key=lambda choice: len(topics[choice] & missing)))
        missing -= topics[chosen[-1]]
    # The rest of the sheet practises the ordinary case, in which there are the most roots.
    ranks = {signs: (signs.w, found[signs].count, signs.b != 0) for signs in found}
    ordinary = [signs for signs in found if ranks[signs] == max(ranks.values())]
    while len(chosen) < _FEWEST_PROBLEMS:
        chosen.append(tuple(rng.choices(ordinary, k=len(algebra.blocks))))
    return chosen


def _topics(blocks: Sequence[Outcome]) -> set[Hashable]:
    """What a problem with these blocks teaches: the case of each block, and the kind of result.

    If one block has no root then B has none, so the other block's roots are not practised.
    """
    rootless = [x for x in blocks if not (x.count or x.continua)]
    cases: set[Hashable] = {(x.case, x.count) for x in rootless or blocks}
    if rootless:
        return cases | {("blocks without a root", len(rootless))}
    has_isolated_roots = all(x.count for x in blocks)
    return cases | {(has_isolated_roots, sum(bool(x.continua) for x in blocks))}


def _rules(algebra: Algebra) -> str:
    """How to multiply, so that the sheet can be used without the app."""
    is_complex = algebra.blocks[0].is_complex
    if algebra.notation is Notation.MATRIX:
        entries = "complex, with $i^2 = -1$" if is_complex else "real"
        return f"Matrices are multiplied as usual. The entries of $A$ and $B$ are {entries}."
    table = multiplication_table(algebra)

    def rule(row: int, column: int) -> Formula:
        """Row 0 and column 0 of the table are headings, and 1 is for the identity."""
        factors = [table[row][0]] if row == column else [table[row][0], table[0][column]]
        return formula("#² = #" if row == column else "## = #", *factors, table[row][column])

    if algebra.notation is Notation.QUATERNION:
        rows = [[rule(row, column) for column in (2, 3, 4)] for row in (2, 3, 4)]
        centre = " The unit $I$ commutes with everything, and $I^2 = -1$." if is_complex else ""
        products = fitted_lines(joined(",  ", row) for row in rows)
        return f"Coefficients are real.{centre} The units multiply as follows.\n{products}"
    vectors = range(2, 2 + sum(algebra.signature))
    squares = joined(",  ", [rule(n, n) for n in vectors])
    text = f"Coefficients are real, and ${squares.latex}$."
    if len(vectors) > 1:
        swapped, blade = formula("e₂ e₁ = −e₁ e₂"), formula("e₁₂ = e₁ e₂")
        text += (
            f" Different vectors anticommute, as in ${swapped.latex}$. "
            f"Several indices stand for a product, as in ${blade.latex}$."
        )
    return text


def _question(number: int, element: Element) -> str:
    """A box of fixed height, so that a problem and its room to work stay on one page."""
    return (
        rf"\begin{{minipage}}[t][{_ROOM_TO_WORK}]{{\linewidth}}\hrule\medskip"
        f"\n{_numbered(number, element)}\n"
        r"\end{minipage}"
    )


def _numbered(number: int, element: Element) -> str:
    return rf"\textbf{{{number}.}}\quad $B = {exact_element(element).latex}$"


def _notation(algebra: Algebra) -> str:
    """The words that the reasons use, which in the app are explained by the pictures."""
    block = algebra.blocks[0]
    paragraphs = []
    if len(algebra.blocks) > 1:
        element, halves = block_split("B", algebra)
        paragraphs.append(
            f"The algebra splits into two blocks. With ${halves.latex}$, write ${element.latex}$. "
            f"Then ${block_split('A', algebra)[0].latex}$ is a root of $B$ exactly if "
            "$A_+$ is a root of $B_+$ and $A_-$ is a root of $B_-$."
        )
    if block.squares:
        central = "a multiple of the identity" if algebra.notation is Notation.MATRIX else "central"
        pure = "has trace zero" if algebra.notation is Notation.MATRIX else "is pure"
        if algebra.notation is Notation.MULTIVECTOR and block.is_complex:
            paragraphs.append(f"The central blade ${basis(algebra)[-1].latex}$ is also called $I$.")
        paragraphs.append(
            rf"Write $B = b + w$, where $b$ is {central} and $w$ {pure}. With $\omega = w^2$, the "
            r"eigenvalues of $B$ are $b \pm \sqrt{\omega}$, and $\Delta = b^2 - \omega$ is their "
            "product."
        )
        if not block.is_complex:
            paragraphs.append(prose_latex(_PLANE_OF_B))
            if not block.is_definite:
                paragraphs.append(prose_latex(_WEDGES))
    return " ".join(paragraphs)


def _answer(number: int, roots: RootSet) -> str:
    heading = rf"\medskip\filbreak{_numbered(number, roots.element)}"
    verdict = rf"\textbf{{{prose_latex(roots.verdict)}.}}"
    if len(roots.blocks) == 1:
        return f"{heading}\n\n{verdict} {_solution(roots)}"
    if not roots.blocks[0].block.squares:
        numbers = formula(
            "B₊ = #,  B₋ = #", *(exact_number(x.invariants.b.real) for x in roots.blocks)
        )
        return f"{heading}\n\n{verdict} ${numbers.latex}$. {_solution(roots)}"
    # The roots of two blocks combine in up to 144 ways, so each block is answered on its own.
    paragraphs = [heading, verdict]
    for part, mark in zip(_block_elements(roots), BLOCK_MARKS, strict=True):
        own = solve(part, roots.degree)
        stated = formula(f"B{mark} = #", exact_element(part))
        solution = _solution(own, mark)
        paragraphs.append(f"${stated.latex}$. {prose_latex(own.verdict)}. {solution}")
    return "\n\n".join(paragraphs)


def _block_elements(roots: RootSet) -> list[Element]:
    """B₊ and B₋ as elements of the Clifford algebra on e1 and e2, of which each block is a copy."""
    algebra = roots.algebra
    p, _ = algebra.signature
    smaller = ALGEBRAS[f"cl{p}{2 - p}"]
    parts = (lifted(algebra, x.project(roots.element.coefficients)) for x in algebra.blocks)
    places = [algebra.basis.index(name) for name in smaller.basis]
    return [Element.of(smaller, (part.coefficients[n] for n in places)) for part in parts]


def _solution(roots: RootSet, mark: str = "") -> str:
    """The reason, the isolated roots and the families. For a block, A and B carry its mark."""
    name = formula(f"A{mark}")
    # On the page a reason can point at the plane that is drawn. A sheet has no picture.
    reason = roots.reason.replace("each plane like this one", "each split-complex plane")
    reason = reason.replace("a plane like this one", "a dual plane")
    paragraphs = [prose_latex(re.sub(r"\bB\b", f"B{mark}", reason))]
    if len(roots.isolated) > _MOST_LISTED:
        paragraphs.append(_roots_by_formula(roots))
    elif len(roots.isolated):
        exact = exact_forms(roots)
        values = [
            _with_signs(Formula(exact.text[row], exact.latex[row]), is_pair)
            for row, _, is_pair in root_pairs(roots)
        ]
        values.sort(key=lambda value: len(value.text))
        paragraphs.append(_packed([formula("# = #", name, value) for value in values]))
    if roots.case is Case.COMPLEX_SCALAR and roots.degree > 2:
        b = _central_latex(roots.algebra, roots.blocks[0].invariants.b)
        paragraphs.append(
            rf"Each pair of complex numbers $\mu \ne \nu$ with $\mu^{{{roots.degree}}} = "
            rf"\nu^{{{roots.degree}}} = {b}$ gives the continuum $A = (\mu + \nu)/2 + u$, "
            r"where $u$ is any pure element with $u^2 = (\mu - \nu)^2/4$."
        )
        return "\n".join(paragraphs)
    for family in roots.families:
        first, *rest = equation_lines(roots, family)
        renamed = Formula(*(new + old[1:] for new, old in zip(name, first, strict=True)))
        shape = family.continua[0].shape.value
        paragraphs.append(f"A {shape}:\n{_packed([renamed, *rest])}")
    return "\n".join(paragraphs)


def _roots_by_formula(roots: RootSet) -> str:
    """The n² roots of a B with centre ℂ and two different eigenvalues, and the rational ones."""
    algebra, degree, part = roots.algebra, roots.degree, roots.blocks[0].invariants
    gap = complex_root(part.omega)

    def element(central: Central, factor: Central) -> Formula:
        point = coordinates(part.block, [central, *(factor * x for x in part.w)])
        return exact_element(Element.of(algebra, part.block.embed(point)))

    first, second = (_central_latex(algebra, x) for x in (part.b + gap, part.b - gap))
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
        f"\n{_packed(projectors)}\nWith rational coefficients:\n{_packed(examples)}"
    )


def _central_latex(algebra: Algebra, value: Central) -> str:
    """A number with whole parts, none of which comes near 17 digits."""
    return number_latex(value, 17, algebra.unit_letter)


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
