"""Letters for the radicals that long exact roots repeat, as one would write them on a board."""

from collections.abc import Iterable, Iterator, Sequence

from explorer.algebra.radicals import terms
from explorer.algebra.scalars import AtomKind, Exact, Surd
from explorer.report.listing import exact_number
from explorer.report.typeset import Formula, formula

_LETTERS = "pqrmncdgzy"
_LONG_ROOT = 100
"""Roots are abbreviated only if the text of one has more characters than this."""


def abbreviated(
    roots: Sequence[Formula], numbers: Iterable[Exact]
) -> tuple[tuple[Formula, ...], tuple[Formula, ...]]:
    """The roots with letters for recurring radicals, and the definitions of those letters.

    `numbers` are the exact numbers that the roots are written with. Both results are empty if the
    roots are short or no radical recurs.
    """
    if all(len(root.text) <= _LONG_ROOT for root in roots):
        return (), ()
    # A radical is longer than those inside it, so a definition needs only the ones before it.
    radicals = sorted(set(_nested_radicals(numbers)), key=lambda x: (len(x.text), x.text))
    definitions: list[Formula] = []
    while radicals and len(definitions) < len(_LETTERS):
        radical, letter = radicals.pop(0), _LETTERS[len(definitions)]
        # A root and its negative count twice, but are written only once.
        if sum(root.text.count(radical.text) for root in roots) > 2:
            definitions.append(formula(f"{letter} = #", radical))
            roots = [_replaced(x, radical, letter) for x in roots]
            radicals = [_replaced(x, radical, letter) for x in radicals]
    return tuple(roots) if definitions else (), tuple(definitions)


def _nested_radicals(numbers: Iterable[Exact]) -> Iterator[Formula]:
    """Every square root of an irrational number, such as √(2 + √5), that occurs in the numbers."""
    for factor in (x for number in numbers for term in terms(number) for x in term.factors):
        yield from _nested_radicals([factor.argument])
        if factor.kind is AtomKind.SQRT and isinstance(factor.argument, Surd):
            yield formula("√(#)", exact_number(factor.argument))


def _replaced(whole: Formula, part: Formula, letter: str) -> Formula:
    return Formula(whole.text.replace(part.text, letter), whole.latex.replace(part.latex, letter))
