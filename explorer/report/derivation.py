"""The paper's route to the roots, step by step, with the solver's numbers.

Real blocks follow section 2.2 and complex ones Algorithm 1 of A. Dargys and A. Acus,
arXiv:2601.08391; higher degrees are in `eigenvalue_steps`, and matrices in `matrix_steps`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from explorer.algebra.catalogue import clifford_model
from explorer.algebra.centre import Central
from explorer.algebra.scalars import Exact, approximate, sign
from explorer.algebra.structure import Algebra, Notation
from explorer.report.eigenvalue_steps import eigenvalue_steps
from explorer.report.equations import block_split, equation_lines, lifted, quadric
from explorer.report.listing import (
    basis,
    element_lines,
    equals,
    equals_decimal,
    indented,
    is_short,
    root_element,
    root_pairs,
)
from explorer.report.matrix_steps import matrix_steps
from explorer.report.paper_faults import printed_warning
from explorer.report.route_numbers import as_decided, branches, equals_sigma_squared, pair_points
from explorer.report.typeset import Formula, formula, joined, subscript
from explorer.roots.cases import Case
from explorer.roots.equation import SQUARE
from explorer.roots.rootset import BLOCK_MARKS, BLOCK_NAMES, BlockRoots, RootSet


@dataclass(frozen=True)
class Step:
    """One stage of the derivation: a heading, a plain sentence, and short lines of mathematics."""

    title: str
    note: str
    lines: Sequence[Formula]

    @property
    def latex(self) -> tuple[str, ...]:
        return tuple(line.latex for line in self.lines)

    @property
    def text(self) -> tuple[str, ...]:
        return tuple(line.text for line in self.lines)


@dataclass(frozen=True)
class Derivation:
    steps: tuple[Step, ...]
    warning: str
    """What the paper's algorithm, as printed, would get wrong for this B. It may be empty."""


def derive(roots: RootSet, paper_route: bool = False) -> Derivation:
    """The steps from B to its roots.

    A matrix is solved by its eigenvalues, unless `paper_route` asks to treat it as a multivector.
    """
    if roots.algebra.notation is Notation.MATRIX and not paper_route:
        lines = _answer_lines(roots)
        answer = Step("The roots" if lines else "The answer", f"{roots.verdict}.", lines)
        return Derivation((*(Step(*x) for x in matrix_steps(roots)), answer), "")
    steps, by_paper = list(_opening(roots)), follows_paper(roots)
    for index, block in enumerate(roots.blocks):
        if not by_paper:
            own = [Step(*x) for x in eigenvalue_steps(block, _rounding_note(block))]
        elif not block.block.squares:
            own = [_number_step(block)]
        elif block.block.is_complex:
            own = list(_complex_steps(block, roots.algebra))
        else:
            own = list(_real_steps(block, roots.algebra, index))
        if len(roots.blocks) > 1:
            own = [replace(step, title=f"{BLOCK_NAMES[index]}: {step.title}") for step in own]
        steps += own
    return Derivation((*steps, *_closing(roots)), printed_warning(roots) if by_paper else "")


def follows_paper(roots: RootSet) -> bool:
    """Its route is for square roots. It is also quick enough to be shown while B moves."""
    return roots.equation == SQUARE


def _opening(roots: RootSet) -> Iterator[Step]:
    """The steps that carry B into its Clifford algebra, and split it into blocks if it has two."""
    algebra, model, name = roots.algebra, clifford_model(roots.algebra), formula("B")
    clifford = "Cl({},{})".format(*algebra.signature)
    typed = roots.element.as_typed()
    lines = element_lines(name, typed)
    if algebra is model:
        yield Step("The multivector", f"B is an element of {clifford}.", lines)
    else:
        yield Step(f"The {algebra.notation.value}", "This is B as it was read.", lines)
        yield Step(
            "The multivector",
            f"The isomorphism carries B into {clifford}, and keeps all products.",
            element_lines(name, typed.to(model)),
        )
    if len(roots.blocks) > 1:
        lines = block_split("B", algebra)
        for block, mark in zip(algebra.blocks, BLOCK_MARKS, strict=True):
            part = lifted(algebra, block.project(typed.coefficients))
            lines += element_lines(formula(f"B{mark}"), part)
        yield Step(
            "Two blocks",
            "The idempotents f₊ and f₋ split B into parts that are solved apart.",
            lines,
        )


def _listed(roots: RootSet, target: Algebra) -> list[Formula]:
    """The isolated roots as elements of the isomorphic algebra `target`, a line for each ± pair."""
    lines = []
    for row, names, is_pair in root_pairs(roots):
        root = root_element(roots, roots.isolated[row]).to(target)
        lines += element_lines(names, root, both_signs=is_pair)
    return lines


def _answer_lines(roots: RootSet) -> list[Formula]:
    equations = [line for family in roots.families for line in equation_lines(roots, family)]
    return _listed(roots, roots.algebra) + equations


def _closing(roots: RootSet) -> Iterator[Step]:
    """The steps that list the roots, and carry them back into B's own algebra."""
    algebra, model = roots.algebra, clifford_model(roots.algebra)
    if len(roots.isolated) and algebra is not model:
        lines = _listed(roots, model)
        yield Step("The roots as multivectors", "These are the isolated roots.", lines)
    lines = _answer_lines(roots)
    if algebra.notation is Notation.MULTIVECTOR or not lines:
        yield Step("The roots" if lines else "The answer", f"{roots.verdict}.", lines)
    else:
        note = f"{roots.verdict}, by the isomorphism read backwards."
        yield Step(f"Back to the {algebra.notation.value}", note, lines)


def _number_step(block: BlockRoots) -> Step:
    """The only step for a block that is ℝ or ℂ."""
    b = block.invariants.b
    lines = [_line("b₀", equals(b.real))]
    if block.block.is_complex:
        lines += [_line("b₁", equals(b.imag)), formula("A = s + S e₁")]
        lines += [formula("s² − S² = b₀,  2 s S = b₁")]
    elif len(block.points):
        lines += [formula("s = ±√b₀")]
    names = "(s, S)" if block.block.is_complex else "s"
    lines += [_either_sign(names, *x) for x in pair_points(block)]
    if block.case is Case.NUMBER_ZERO:
        lines.append(_either_sign(names, [Fraction(0)] * block.block.size, True))
    return Step("The root of a number", block.case.reason, lines)


def _real_steps(block: BlockRoots, algebra: Algebra, index: int) -> Iterator[Step]:
    """The steps for a block with a real centre, in the letters of the paper's section 2.2."""
    model = clifford_model(algebra).blocks[index]

    def in_model(point: Sequence[Any]) -> tuple[Any, ...]:
        return model.project(algebra.to_clifford(block.block.embed(point)))

    known = as_decided(block)
    b0, determinant = known.b.real, known.delta.real
    names = [formula(f"b{subscript(n)}") for n in range(4)]
    yield Step(
        "The determinant D",
        "Here B = b₀ + b₁e₁ + b₂e₂ + b₃e₁₂, and a root is s + v₁e₁ + v₂e₂ + S e₁₂."
        + _rounding_note(block),
        [
            formula("D = #", quadric([1, *(-x for x in model.squares)], names)),
            indented(equals(determinant)),
        ],
    )
    if sign(determinant) < 0:
        yield Step("The branch", block.case.reason, [formula('D < 0:" no real "√D')])
        return
    lines = [
        formula(
            f"b₀ {name} √D # " + ("> 0" if value > 0 else '" (no pair)"'),
            equals_sigma_squared(known, Central(value / 2), lambda z: [2 * z.real]),
        )
        for name, value in branches(known)
    ]
    note = "Each distinct positive value of b₀ ± √D gives a pair of roots."
    yield Step("The branch", f"{note} {block.case.reason}", lines)
    points = [(in_model(point), is_exact) for point, is_exact in pair_points(block)]
    if points:
        lines = [formula("s² = (b₀ ± √D)/2,  S = b₃/(2s)")]
        lines += [_either_sign("(s, S)", point[::3], is_exact) for point, is_exact in points]
        yield Step("The coefficients s and S", "The two signs give a root and its negative.", lines)
        lines = [formula("v₁ = b₁/(2s),  v₂ = b₂/(2s)")]
        lines += [_either_sign("(v₁, v₂)", point[1:3], is_exact) for point, is_exact in points]
        yield Step("The vector v", "As s ≠ 0, the other coefficients follow by division.", lines)
    if known.is_central:
        left = quadric(model.squares, [formula(name) for name in ("v₁", "v₂", "S")])
        solutions = f"a {block.case.shape.value}" if block.case.shape else "no non-zero solution"
        note = f"B is a scalar, so s = 0 leaves one equation, which gives {solutions}."
        yield Step("The case s = 0", note, [formula("# #", left, equals(b0))])


def _complex_steps(block: BlockRoots, algebra: Algebra) -> Iterator[Step]:
    """The steps for a block with centre ℂ, in the letters of the paper's Algorithm 1.

    In our letters, Δ = b_S − b_I·I and D = |Δ|². A root σ + u has σ = s + S·I and u = v + V·I, and
    σ² = −2T + 2t·I.
    """
    known, model = as_decided(block), clifford_model(algebra)
    units = joined(", ", [basis(model)[model.basis.index(name)] for name in model.pure_units])
    b_s, b_i = known.delta.real, -known.delta.imag
    determinant = sum((x if is_short(x) else approximate(x, 100)) ** 2 for x in (b_s, b_i))
    yield Step(
        "The invariants",
        f"Here I = e₁₂₃, and vectors are written in the units {units.text}."
        + _rounding_note(block),
        [
            formula("B = b₀ + x + (b₁₂₃ + X) I"),
            formula("b_S = b₀² − b₁₂₃² − |x|² + |X|²"),
            indented(equals(b_s)),
            formula("b_I = 2 x·X − 2 b₀b₁₂₃"),
            indented(equals(b_i)),
            _line("D = b_S² + b_I²", equals(determinant)),
        ],
    )
    yield _complex_branch(block, b_s, b_i)

    points = pair_points(block)
    sigmas = (Central(*(approximate(x, 100) for x in point[::4])) for point, _ in points)
    lines = [
        _line("(t, T)", equals_sigma_squared(known, x * x, lambda z: [z.imag / 2, -z.real / 2]))
        for x in sigmas
    ]
    note = "The central part s + S I of a root squares to −2T + 2t I."
    if known.omega.is_zero():
        lines.append(formula("(t, T) = (0, 0)"))
        note += " The pair (0, 0) makes s = S = 0, which gives roots only if x = X = 0."
    yield Step("The pairs (t, T)", note, lines)

    if points:
        lines = [formula("s² = −T + √(T² + t²)")]
        rules = {"S = t/s" if point[0] else 'S² = 2T" where "s = 0' for point, _ in points}
        lines += [formula(rule) for rule in sorted(rules)]
        lines += [_either_sign("(s, S)", point[::4], is_exact) for point, is_exact in points]
        yield Step("The scalars s and S", "The two signs give a root and its negative.", lines)
        lines = [formula("v = (s x + S X)/(2s² + 2S²)"), formula("V = (s X − S x)/(2s² + 2S²)")]
        for point, is_exact in points:
            lines += [
                _either_sign("v", point[1:4], is_exact),
                _either_sign("V", point[5:], is_exact),
            ]
        yield Step("The vectors v and V", "Each root is s + v + (S + V) I, pair by pair.", lines)
    if block.continua:
        lines = [_line("|v|² − |V|²", equals(known.b.real)), _line("2 v·V", equals(known.b.imag))]
        note = "B is central, so s = S = 0 leaves two equations for the six numbers in v and V."
        yield Step("The case s = S = 0", note, lines)


def _complex_branch(block: BlockRoots, b_s: Exact, b_i: Exact) -> Step:
    if sign(b_i) or sign(b_s) < 0:
        note = "This is the general branch."
        lines = ["r² = (−b_S + √D)/2 > 0", "t = (b₁₂₃ ± r)/4", "T = (±b_I/(2r) − b₀)/4"]
    elif sign(b_s):
        note = "This is the branch that the paper calls degenerate."
        lines = ["−b_S + √D = 0,  b_S > 0", "t = b₁₂₃/4", "T = (±√b_S − b₀)/4"]
    else:
        note = "With D = 0 the two pairs (t, T) are one."
        lines = ["b_S = b_I = D = 0", "t = b₁₂₃/4,  T = −b₀/4"]
    return Step("The branch", f"{note} {block.case.reason}", [formula(line) for line in lines])


def _rounding_note(block: BlockRoots) -> str:
    targets = ((x, "a critical value" if x == "λ" else "0") for x in block.rounded)
    return "".join(f" {x} is within rounding error of {y} and is taken as {y}." for x, y in targets)


def _line(name: str, value: Formula) -> Formula:
    return formula(f"{name} #", value)


def _either_sign(name: str, values: Sequence[Exact], is_exact: bool) -> Formula:
    """A line such as ±(s, S) = (2, 1), which serves both a root and its negative."""
    return _line(f"±{name}" if any(values) else name, equals_decimal(*values, is_exact=is_exact))
