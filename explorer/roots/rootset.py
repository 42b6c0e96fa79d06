"""The answer: every square root of one element."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import Any

from explorer.algebra.centre import ZERO
from explorer.algebra.clifford import Floats
from explorer.algebra.element import Element
from explorer.algebra.structure import Algebra, Block
from explorer.roots.cases import Case
from explorer.roots.families import Continuum, Family
from explorer.roots.invariants import Invariants
from explorer.text.spelling import to_decimal
from explorer.text.writing import number_text

BLOCK_NAMES = ("Block +", "Block −")


@dataclass(frozen=True, eq=False)
class BlockRoots:
    """The roots within one block."""

    invariants: Invariants
    case: Case
    points: Floats
    """The isolated roots in block coordinates, one in each row."""
    negatives: tuple[int | None, ...]
    """For each point the row of its negative, if that is a root."""
    continua: tuple[Continuum, ...]
    rounded: str
    """“ω” or “Δ” if floats left it within rounding error and it was taken as zero, else empty."""
    degree: int = 2
    labels: tuple[int, ...] = ()
    """For each point the number, from 0, of its name and colour: its row, until B has moved."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "labels", self.labels or tuple(range(len(self.points))))

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "continuum" in state:  # A pickle of version 1.
            continuum, negatives = state.pop("continuum"), adjacent_pairs(len(state["points"]))
            state |= {"continua": (continuum,) if continuum else (), "negatives": negatives}
        self.__init__(**state)  # type: ignore[misc]

    @property
    def block(self) -> Block:
        return self.invariants.block


def adjacent_pairs(count: int) -> tuple[int, ...]:
    """The `negatives` of square roots: each is followed by its own, and a lone root is 0."""
    return tuple(min(row ^ 1, count - 1) for row in range(count))


@dataclass(frozen=True, eq=False, repr=False)
class RootSet:
    """All A with A² = B: `isolated` roots, one per row, and `families` of them."""

    element: Element
    blocks: tuple[BlockRoots, ...]
    isolated: Floats

    def __repr__(self) -> str:
        return f"<{self.verdict} in {self.algebra.id}>"

    def _repr_latex_(self) -> str:
        from explorer.report.exports import roots_notebook_latex

        return roots_notebook_latex(self)

    def exact(self) -> list[list[Any]]:
        """Each row of `isolated` in radicals, as a list of SymPy numbers."""
        from explorer.roots.exact.sympy_numbers import exact_roots

        return exact_roots(self)

    @property
    def algebra(self) -> Algebra:
        return self.element.algebra

    @property
    def case(self) -> Case:
        return self.blocks[0].case if len(self.blocks) == 1 else Case.TWO_BLOCKS

    @property
    def is_empty(self) -> bool:
        return not (len(self.isolated) or self.families)

    @property
    def rounded(self) -> bool:
        """Whether a non-zero ω or Δ of float input was within rounding error and taken as zero."""
        return any(block.rounded for block in self.blocks)

    @cached_property
    def picks(self) -> tuple[tuple[int, ...], ...]:
        """For each isolated root, which root of each block it is made of."""
        return tuple(product(*(range(len(block.points)) for block in self.blocks)))

    @cached_property
    def labels(self) -> tuple[tuple[int, ...], ...]:
        """For each isolated root, the label of its part in each block."""
        return tuple(product(*(block.labels for block in self.blocks)))

    def labelled(self, labels: Iterable[tuple[int, ...]]) -> "RootSet":
        """The same roots, with these labels in each block."""
        pairs = zip(self.blocks, labels, strict=True)
        return replace(self, blocks=tuple(replace(block, labels=own) for block, own in pairs))

    @cached_property
    def families(self) -> tuple[Family, ...]:
        choices: list[list[tuple[Any, int | None]]] = [
            [(point, index) for index, point in enumerate(block.points)]
            + [(continuum, None) for continuum in block.continua]
            for block in self.blocks
        ]
        combined = (Family(self.algebra, *zip(*parts, strict=True)) for parts in product(*choices))
        return tuple(sorted((f for f in combined if f.continua), key=lambda f: f.dimension))

    @property
    def verdict(self) -> str:
        """The answer in a few words, such as “2 isolated roots and a continuum”."""
        roots, families = len(self.isolated), len(self.families)
        points = f"{roots} isolated root{'s' * (roots != 1)}"
        if not families:
            return points if roots else "No square root"
        continua = "a continuum" if families == 1 else f"{families} continua"
        return f"{points} and {continua}" if roots else f"{continua.capitalize()} of roots"

    @property
    def reason(self) -> str:
        """Why the verdict holds."""
        return f"{self.explanation} {self.detail}".strip()

    @property
    def explanation(self) -> str:
        """In plain words, about the plane of B."""
        cases = [block.case for block in self.blocks]
        names = BLOCK_NAMES if len(set(cases)) > 1 else ("Each block",) * (len(cases) - 1)
        own = (f"{name}: {case.reason}" for name, case in zip(names, cases, strict=False))
        return " ".join([self.case.reason, *own])

    @property
    def detail(self) -> str:
        """ω and Δ with their values. A plain number has neither."""
        first, *others = self.blocks
        if not first.block.squares:
            return ""
        text = f"With B = b + w ({'central' if first.block.is_complex else 'scalar'} + pure part)"
        text += " in block +" * len(others)
        text += f", ω = w² {_value(first, 'ω')} and Δ = b² − ω {_value(first, 'Δ')}"
        text += "".join(f"; in block −, ω {_value(x, 'ω')} and Δ {_value(x, 'Δ')}" for x in others)
        for symbol in sorted({block.rounded for block in self.blocks} - {""}):
            text += f". {symbol} is within rounding error of zero and was taken as zero"
        return text + "."


def _value(roots: BlockRoots, symbol: str) -> str:
    value = roots.invariants.omega if symbol == "ω" else roots.invariants.delta
    value = ZERO if symbol == roots.rounded else value
    is_whole = all(Fraction(to_decimal(x, 4)) == x for x in value if x)
    text = number_text(value, 4)
    return f"{'=' if is_whole else '≈'} {re.sub('(?<!e)-', '−', text)}"
