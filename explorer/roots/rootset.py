"""The answer: every square root of one element."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from explorer.algebra.clifford import Floats
from explorer.algebra.element import Element
from explorer.algebra.structure import Algebra, Block
from explorer.roots.cases import Case
from explorer.roots.families import Continuum, Family
from explorer.roots.invariants import Invariants

BLOCK_NAMES = ("Block +", "Block −")


@dataclass(frozen=True, eq=False)
class BlockRoots:
    """The roots within one block."""

    invariants: Invariants
    case: Case
    points: Floats
    """Block coordinates (case.count, size): a root, its negative, then likewise the small σ."""
    continuum: Continuum | None
    rounded: str
    """“ω” or “Δ” if floats left it within rounding error and it was taken as zero, else empty."""

    @property
    def block(self) -> Block:
        return self.invariants.block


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
    def families(self) -> tuple[Family, ...]:
        choices: list[list[tuple[Any, int | None]]] = [
            [(point, index) for index, point in enumerate(block.points)]
            + ([(block.continuum, None)] if block.continuum else [])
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
        sentences = [self.case.reason]
        cases = [block.case for block in self.blocks]
        if len(cases) > 1:
            names = BLOCK_NAMES if cases[0] is not cases[1] else ("Each block",)
            sentences += [
                f"{name}: {case.reason}" for name, case in zip(names, cases, strict=False)
            ]
        sentences += [
            f"{symbol} is within rounding error of zero and was taken as zero."
            for symbol in sorted({block.rounded for block in self.blocks} - {""})
        ]
        return " ".join(sentences)
