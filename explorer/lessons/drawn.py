"""A lesson of random problems, which cover the cases of one algebra and equation."""

import random
from collections.abc import Hashable, Sequence
from itertools import product

from explorer.algebra.element import Element
from explorer.algebra.structure import Algebra
from explorer.lessons.lesson import Lesson, Step
from explorer.lessons.problems import draw_problem, kind_of, possible_signs, sampled_problems
from explorer.roots.cases import Signs
from explorer.roots.equation import BySigns, Equation
from explorer.roots.outcomes import Outcome, outcome
from explorer.text.writing import element_text

SEEDS = 10**6
_FEWEST_PROBLEMS = 8


def drawn_lesson(algebra: Algebra, equation: Equation, seed: int | None = None) -> Lesson:
    """At least eight different B in shuffled order, and more if covering the cases takes more.

    The title names the seed, which draws the same lesson again.
    """
    seed = random.randrange(SEEDS) if seed is None else seed
    rng = random.Random(seed)
    problems: list[Element] = []
    if isinstance(equation, BySigns):
        for signs in _chosen_signs(algebra, equation, rng):
            problems.append(draw_problem(algebra, equation, signs, rng, problems))
    else:
        problems = _one_of_each_kind(algebra, equation, rng)
    rng.shuffle(problems)
    fields = equation.words.fields
    steps = (
        Step({"algebra": algebra.id, "b": element_text(b), **fields, "hide": "1"}) for b in problems
    )
    return Lesson(f"{algebra.name}: {equation.words.root}s (seed {seed})", tuple(steps))


def _one_of_each_kind(algebra: Algebra, equation: Equation, rng: random.Random) -> list[Element]:
    """For a polynomial: the kinds that a sample meets, and then more of the sample."""
    choices = list(product(possible_signs(algebra.blocks[0]), repeat=len(algebra.blocks)))
    sample = list(sampled_problems(algebra, equation, rng, choices))
    kinds = {kind_of(roots): roots for roots in sample}
    problems = list(dict.fromkeys(roots.element for roots in (*kinds.values(), *sample)))
    return problems[: min(max(len(kinds), _FEWEST_PROBLEMS), 2 * _FEWEST_PROBLEMS)]


def _chosen_signs(
    algebra: Algebra, equation: Equation, rng: random.Random
) -> list[tuple[Signs, ...]]:
    """For each problem, the signs that select the case in each block."""
    block = algebra.blocks[0]
    found = {signs: outcome(block, signs, equation) for signs in possible_signs(block)}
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
