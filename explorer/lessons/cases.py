"""The cases of an algebra and an equation, each with an example, and a short way into each."""

import random
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import product
from typing import NamedTuple

from explorer.algebra.centre import ONE, ZERO, Central, coordinates
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import allowance
from explorer.algebra.structure import Algebra, Block, Notation
from explorer.geometry.cones import BlockNumbers, length
from explorer.geometry.snapping import joined_blocks, snap
from explorer.lessons.problems import draw_problem, possible_signs
from explorer.roots.cases import Signs
from explorer.roots.equation import Equation
from explorer.roots.invariants import Invariants, invariants
from explorer.roots.outcomes import Outcome, outcome
from explorer.text.reading import parse
from explorer.text.writing import element_text

_RELATIONS = {(-1,): "<", (0,): "=", (1,): ">", (-1, 0): "≤"}


class CaseOfBlock(NamedTuple):
    outcome: Outcome
    condition: str
    example: Element
    """A small B that has this case in every block."""


@cache
def cases_of(algebra: Algebra, equation: Equation) -> list[CaseOfBlock]:
    """Every case of one block: first the ordinary ones, and last the scalars."""
    block = algebra.blocks[0]
    groups: dict[Outcome, list[Signs]] = {}
    for signs in sorted(possible_signs(block), key=_order):
        groups.setdefault(outcome(block, signs, equation), []).append(signs)
    return [
        CaseOfBlock(found, _condition(algebra, group), _example(algebra, equation, group[0]))
        for found, group in groups.items()
    ]


def _order(signs: Signs) -> tuple[int, ...]:
    return not signs.w, not signs.omega, not signs.delta, signs.omega, -signs.delta, -signs.b


def _example(algebra: Algebra, equation: Equation, signs: Signs) -> Element:
    return draw_problem(algebra, equation, [signs] * len(algebra.blocks), random.Random(0))


def _condition(algebra: Algebra, group: list[Signs]) -> str:
    """What the signs of a group have in common. A matrix has it in terms of its eigenvalues."""
    block, (b, w, omega, delta) = algebra.blocks[0], group[0]
    of_b = _RELATIONS.get(tuple(sorted(x.b for x in group)))
    of_b = "≠ 0" if block.is_complex and b else f"{of_b} 0"
    if not block.squares:
        return f"b {of_b}"
    if not w:
        usual, of_matrix = f"w = 0,  b {of_b}", f"B = λ·1,  λ {of_b}"
    elif not omega:
        usual, of_matrix = f"ω = 0,  w ≠ 0,  b {of_b}", f"one eigenvector,  λ {of_b}"
    elif not delta:
        usual, of_matrix = f"Δ = 0,  b {of_b}", f"det = 0,  trace {of_b}"
    elif block.is_complex:
        usual, of_matrix = "ω ≠ 0,  Δ ≠ 0", "λ₊ ≠ λ₋,  det ≠ 0"
    elif omega < 0:
        usual, of_matrix = "ω < 0", "λ₊, λ₋ not real"
    elif delta < 0:
        usual, of_matrix = "Δ < 0", "λ₊ > 0 > λ₋"
    else:
        usual, of_matrix = f"ω > 0,  Δ > 0,  b {of_b}", "λ₊ > λ₋ > 0" if b > 0 else "0 > λ₊ > λ₋"
    return of_matrix if algebra.notation is Notation.MATRIX else usual


def into_case(element: Element, equation: Equation, index: int, number: int) -> Element:
    """A tidy element near B whose block `index` has the case `number`. The other block stays.

    A degenerate case is reached by a snap, which is the shortest way. A case that is an open region
    has no nearest point. There we take the nearest of a few plain changes: another b, a w with
    some coordinates dropped, or a unit for w. The last resort is the case's example.
    """
    algebra, parts = element.algebra, invariants(element.as_typed())
    case, block = cases_of(algebra, equation)[number], algebra.blocks[index]
    points = [(x.b, *x.w) for x in parts]
    example = invariants(case.example)[index]

    def distance(point: BlockNumbers) -> Fraction:
        return length([x - y for x, y in zip(point, points[index], strict=True)])

    for point in sorted(_candidates(algebra, parts[index], example), key=distance):
        with suppress(InputError), allowance():
            if outcome(block, _invariants(block, point).signs(), equation) == case.outcome:
                moved = joined_blocks(algebra, [*points[:index], point, *points[index + 1 :]])
                return parse(element_text(moved), algebra)  # Its text must be within the limits.
    return case.example


def _candidates(algebra: Algebra, part: Invariants, example: Invariants) -> Iterator[BlockNumbers]:
    block, b, w = part.block, part.b, part.w
    of_one_sign = [
        tuple(x if square == sign else ZERO for x, square in zip(w, block.squares, strict=True))
        for sign in (1, -1)
    ]
    units = [tuple(ONE if m == n else ZERO for m in range(len(w))) for n in range(len(w))]
    pures = [w, (ZERO,) * len(w), *of_one_sign, *units, example.w]
    wanted = example.signs()
    if wanted.w and not wanted.omega:
        pures += [x[1:] for x in _snapped(algebra, (b, *w), "null")]
    for pure in dict.fromkeys(pures):
        # A whole number that is larger than √ω puts B inside the wedge of positive determinants.
        beyond = ONE * (int(abs(_invariants(block, (b, *pure)).root_omega)) + 1)
        for size, sign in product([b, ZERO, ONE, beyond, example.b], (1, -1)):
            yield size * sign, *pure
    if wanted.omega and not wanted.delta:
        for size, *rest in _snapped(algebra, (b, *w), "singular"):
            yield from [(size, *rest), (size * -1, *rest)]


def _snapped(algebra: Algebra, point: BlockNumbers, target: str) -> list[BlockNumbers]:
    """Where a snap takes one block's numbers, or nowhere if it cannot."""
    try:
        alike = joined_blocks(algebra, [point] * len(algebra.blocks))
        part = invariants(snap(alike, target))[0]
    except InputError:
        return []
    return [(part.b, *part.w)]


def _invariants(block: Block, point: tuple[Central, ...]) -> Invariants:
    return Invariants.of(block, coordinates(block, point))
