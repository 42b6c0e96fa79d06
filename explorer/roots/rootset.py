"""The answer: every root of one equation for one element. Its words come from `report/`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.element import Element
from explorer.algebra.structure import Algebra, Block
from explorer.roots.cases import Case, Signs
from explorer.roots.equation import Branching, Equation, Power
from explorer.roots.families import Continuum, Family, Member
from explorer.roots.invariants import Eigenvalues, Invariants
from explorer.roots.outcomes import PRINCIPAL, Branches, Outcome, paired
from explorer.roots.precision import root_array

BLOCK_NAMES = ("Block +", "Block −")
BLOCK_MARKS = "₊₋"


@dataclass(frozen=True, eq=False)
class BlockRoots:
    """The roots within one block."""

    invariants: Invariants
    signs: Signs
    """The signs that decided the case. An ω or Δ that was taken as zero has the sign 0."""
    rounded: str
    """What the rule for floats changed: “ω” or “Δ” taken as zero, and “λ” as a critical value."""
    equation: Equation
    eigenvalues: Eigenvalues
    """Those of B."""
    over: tuple[tuple[complex, ...], tuple[complex, ...]]
    """Every μ over λ₊ and every μ over λ₋, by branch, whether or not a root takes it."""
    branchings: tuple[Branching, Branching]
    points: Floats
    """The isolated roots in block coordinates, one in each row."""
    branches: tuple[Branches, ...]
    """For each isolated root, which two of those μ are its eigenvalues."""
    continua: tuple[Continuum, ...]
    labels: tuple[int, ...] = ()
    """For each isolated root, the number from 0 that gives it its name and colour.

    The solver labels each root by its row. When B moves the rows can change places, and new labels
    are then given so that each root keeps its name.
    """

    def __post_init__(self) -> None:
        object.__setattr__(self, "labels", self.labels or tuple(range(len(self.points))))

    @property
    def block(self) -> Block:
        return self.invariants.block

    @cached_property
    def outcome(self) -> Outcome:
        return paired(self.block, self.signs, *self.branchings)

    @property
    def case(self) -> Case:
        return self.outcome.case

    @cached_property
    def numbers(self) -> list[Sequence[complex]]:
        """For each isolated root, its central part and the coordinates of its pure part."""
        return list(map(self.block.central_numbers, self.points.tolist()))

    @property
    def default_member(self) -> Member | None:
        """The member of the first continuum that is shown until another is chosen."""
        return self.continua[0].default_member if self.continua else None

    def eigenvalues_of(self, row: int) -> Eigenvalues:
        """Those of an isolated root σ + τw. Its half gap is τ times B's."""
        (first, second), w = self.branches[row], self.invariants.numbers[1:]
        half_gap = self.eigenvalues.half_gap
        if half_gap:
            axis = w.index(max(w, key=abs))
            half_gap = self.numbers[row][1 + axis] * (half_gap / w[axis])
        return Eigenvalues(self.over[0][first], self.over[1][second], half_gap)

    @cached_property
    def negatives(self) -> list[int | None]:
        """For each isolated root, the row of its negative, or None if that is not a root."""
        plus, minus = (x.negatives for x in self.branchings)
        rows: dict[object, int] = {pair: row for row, pair in enumerate(self.branches)}
        return [rows.get((plus[first], minus[second])) for first, second in self.branches]

    @property
    def principal(self) -> int | None:
        """The row of the principal root, if there is one and it is isolated."""
        is_isolated = self.equation.has_principal and PRINCIPAL in self.branches
        return self.branches.index(PRINCIPAL) if is_isolated else None

    @property
    def has_principal(self) -> bool:
        taken = *self.branches, *dict(self.outcome.continua)
        return self.equation.has_principal and PRINCIPAL in taken


@dataclass(frozen=True, eq=False, repr=False)
class RootSet:
    """All A with f(A) = B: `isolated` roots, one per row, and `families` of them."""

    element: Element
    blocks: tuple[BlockRoots, ...]
    isolated: Floats

    def __setstate__(self, state: dict[str, Any]) -> None:
        """In some pickles the blocks lack their eigenvalues. Those are solved for again."""
        stored = vars(state["blocks"][0])
        if "branchings" not in stored:
            from explorer.roots.solver import solve

            equation = stored.get("equation") or Power(stored.get("degree", 2))
            anew = solve(state["element"], equation)
            state = vars(anew) | {"isolated": state["isolated"]}
        vars(self).update(state)

    def __repr__(self) -> str:
        return f"<{self.verdict} in {self.algebra.id}>"

    def _repr_latex_(self) -> str:
        from explorer.report.exports import roots_notebook_latex

        return roots_notebook_latex(self)

    def exact(self) -> list[list[Any]]:
        """Each row of `isolated` in closed form, as a list of SymPy numbers."""
        from explorer.roots.exact.sympy_numbers import exact_roots

        return exact_roots(self)

    @property
    def algebra(self) -> Algebra:
        return self.element.algebra

    @property
    def equation(self) -> Equation:
        return self.blocks[0].equation

    @property
    def degree(self) -> int | None:
        """The n of Aⁿ = B, and None for any other equation."""
        return self.equation.degree if self.equation.is_power else None

    @property
    def elements(self) -> tuple[Element, ...]:
        """The rows of `isolated` as elements."""
        return tuple(Element(self.algebra, tuple(row)) for row in self.isolated.tolist())

    @property
    def is_endless(self) -> bool:
        """Whether the roots go on for ever past those listed, as logarithms can."""
        return not self.is_empty and any(block.outcome.is_endless for block in self.blocks)

    @property
    def principal(self) -> Floats | None:
        """The root that takes the usual complex branch at every eigenvalue, if there is one."""
        if not all(block.has_principal for block in self.blocks):
            return None
        if self.principal_row is not None:
            return np.asarray(self.isolated[self.principal_row])
        # Where B is 0 in a block, so is the root, which then lies on a continuum.
        own = [x for x in self.blocks if x.principal is not None]
        parts = (x.block.embed.matrix @ x.points[x.principal] for x in own)
        size = self.algebra.dimension
        return np.asarray(root_array([sum(parts, np.zeros(size))], size)[0])

    @property
    def principal_row(self) -> int | None:
        """The principal root's row of `isolated`. None if there is none or it is on a continuum."""
        picks = tuple(block.principal for block in self.blocks)
        return None if None in picks else self.picks.index(picks)

    @property
    def no_principal(self) -> str:
        """A sentence that says why there is no principal root. It is empty if there is one."""
        from explorer.report import verdicts

        return verdicts.no_principal(self)

    @property
    def case(self) -> Case:
        return self.blocks[0].case if len(self.blocks) == 1 else Case.TWO_BLOCKS

    @property
    def is_empty(self) -> bool:
        return not (len(self.isolated) or self.families)

    @property
    def rounded(self) -> bool:
        """Whether float input was within rounding error of a degenerate case, and taken as that."""
        return any(block.rounded for block in self.blocks)

    @cached_property
    def picks(self) -> tuple[tuple[int, ...], ...]:
        """For each isolated root, the row in each block of the root that it is made of."""
        return tuple(product(*(range(len(block.points)) for block in self.blocks)))

    @cached_property
    def labels(self) -> tuple[tuple[int, ...], ...]:
        """For each isolated root, the label of its part in each block."""
        return tuple(product(*(block.labels for block in self.blocks)))

    def labelled(self, labels: Iterable[tuple[int, ...]]) -> "RootSet":
        """The same roots, with these labels in each block."""
        pairs = list(zip(self.blocks, labels, strict=True))
        if all(block.labels == own for block, own in pairs):
            return self
        return replace(self, blocks=tuple(replace(block, labels=own) for block, own in pairs))

    @cached_property
    def families(self) -> tuple[Family, ...]:
        """Every choice of one root or continuum from each block that includes a continuum."""
        if not any(block.continua for block in self.blocks):
            return ()
        choices: list[list[tuple[Any, int | None]]] = [
            [(point, index) for index, point in enumerate(block.points)]
            + [(continuum, None) for continuum in block.continua]
            for block in self.blocks
        ]
        columns = (zip(*chosen, strict=True) for chosen in product(*choices))
        combined = (Family(self.algebra, parts, picks, self.equation) for parts, picks in columns)
        return tuple(sorted((f for f in combined if f.continua), key=lambda f: f.dimension))

    @cached_property
    def verdict(self) -> str:
        """The answer in a few words, such as “2 isolated roots and a continuum”."""
        from explorer.report import verdicts

        return verdicts.verdict(self)

    @property
    def reason(self) -> str:
        """Why the verdict holds."""
        from explorer.report import verdicts

        return verdicts.reason(self)
