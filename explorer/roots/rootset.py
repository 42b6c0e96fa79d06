"""The answer: every root of one degree of one element."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from explorer.algebra.array_types import Floats
from explorer.algebra.degrees import root_noun
from explorer.algebra.element import Element
from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.structure import Algebra, Block, Notation
from explorer.roots import details
from explorer.roots.cases import Case, Signs
from explorer.roots.families import Continuum, Family
from explorer.roots.invariants import Invariants
from explorer.roots.outcomes import Outcome, outcome
from explorer.roots.precision import root_array
from explorer.roots.principal import principal_row, why_no_principal
from explorer.roots.reasons import reason

BLOCK_NAMES = ("Block +", "Block −")
BLOCK_MARKS = "₊₋"
_OF_A_MATRIX = {"ω": "The gap between the eigenvalues", "Δ": "The determinant"}


@dataclass(frozen=True, eq=False)
class BlockRoots:
    """The roots within one block."""

    invariants: Invariants
    case: Case
    points: Floats
    """The isolated roots in block coordinates, one in each row."""
    negatives: tuple[int | None, ...]
    """For each isolated root, the row of its negative, or None if that is not a root."""
    continua: tuple[Continuum, ...]
    rounded: str
    """“ω” or “Δ” if floats left it within rounding error and it was taken as zero, else empty."""
    degree: int = 2
    labels: tuple[int, ...] = ()
    """For each isolated root, the number from 0 that gives it its name and colour.

    The solver labels each root by its row. When B moves the rows can change places, and new labels
    are then given so that each root keeps its name.
    """

    def __post_init__(self) -> None:
        object.__setattr__(self, "labels", self.labels or tuple(range(len(self.points))))

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "continuum" in state:  # The first release stored at most one continuum.
            continuum, negatives = state.pop("continuum"), adjacent_pairs(len(state["points"]))
            state |= {"continua": (continuum,) if continuum else (), "negatives": negatives}
        given = {x.name: state[x.name] for x in fields(self) if x.name in state}
        self.__init__(**given)  # type: ignore[misc]

    @property
    def block(self) -> Block:
        return self.invariants.block

    @cached_property
    def numbers(self) -> list[Sequence[complex]]:
        """For each isolated root, its central part and the coordinates of its pure part."""
        return list(map(self.block.central_numbers, self.points.tolist()))

    @cached_property
    def signs(self) -> Signs:
        """The signs that decided the case. An ω or Δ that was taken as zero has the sign 0."""
        signs = self.invariants.signs()
        if not self.rounded:
            return signs
        return signs._replace(omega=0) if self.rounded == "ω" else signs._replace(delta=0)

    @property
    def outcome(self) -> Outcome:
        return outcome(self.block, self.signs, self.degree)

    @property
    def reason(self) -> str:
        return reason(self.outcome, self.degree)

    @cached_property
    def principal(self) -> int | None:
        """The row of the principal root, if there is one and it is isolated."""
        if len(self.points) and not why_no_principal(self.case, self.signs):
            with suppress(TooMuchWorkError):
                return principal_row(self.invariants, self.signs, self.degree, self.points)
        return None

    @property
    def no_principal(self) -> str:
        """Why this block has no principal root, as words that follow “B”, or else empty."""
        if self.principal is not None or not (self.signs.b or self.signs.w):
            return ""
        undecided = "is too intricate to place its eigenvalues on one side of the negative axis"
        return why_no_principal(self.case, self.signs) or undecided


def adjacent_pairs(count: int) -> tuple[int, ...]:
    """The `negatives` of square roots: rows 0 and 1 are a ± pair, and so are rows 2 and 3.

    A single root is 0, which is its own negative.
    """
    return tuple(min(row ^ 1, count - 1) for row in range(count))


@dataclass(frozen=True, eq=False, repr=False)
class RootSet:
    """All A with Aⁿ = B: `isolated` roots, one per row, and `families` of them."""

    element: Element
    blocks: tuple[BlockRoots, ...]
    isolated: Floats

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
    def degree(self) -> int:
        return self.blocks[0].degree

    @property
    def principal(self) -> Floats | None:
        """The root that takes the usual complex branch at every eigenvalue, if there is one."""
        if self.no_principal:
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
        for block, name in zip(self.blocks, BLOCK_NAMES, strict=False):
            if block.no_principal:
                place = f"in {name.lower()}, " if len(self.blocks) > 1 else ""
                return f"No principal root: {place}B {block.no_principal}."
        return ""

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
        combined = (Family(self.algebra, parts, picks, self.degree) for parts, picks in columns)
        return tuple(sorted((f for f in combined if f.continua), key=lambda f: f.dimension))

    @cached_property
    def verdict(self) -> str:
        """The answer in a few words, such as “2 isolated roots and a continuum”."""
        roots, families = len(self.isolated), len(self.families)
        points = "1 isolated root" if roots == 1 else f"{roots} isolated roots"
        if not families:
            return points if roots else f"No {root_noun(self.degree)}"
        continua = "a continuum" if families == 1 else f"{families} continua"
        return f"{points} and {continua}" if roots else f"{continua.capitalize()} of roots"

    @property
    def reason(self) -> str:
        """Why the verdict holds."""
        return f"{self.explanation} {self.detail}".strip()

    @property
    def explanation(self) -> str:
        """The first part of the reason, in plain words about the plane of B."""
        reasons = [block.reason for block in self.blocks]
        if len(reasons) == 1:
            return reasons[0]
        names = BLOCK_NAMES if len(set(reasons)) > 1 else ("Each block",)
        own = (f"{name}: {text}" for name, text in zip(names, reasons, strict=False))
        return " ".join([self.case.reason, *own])

    @property
    def detail(self) -> str:
        """The rest of the reason: the values of ω and Δ, or a matrix's eigenvalues.

        It is empty where a block is just ℝ or ℂ.
        """
        decided = [(block.invariants, block.signs) for block in self.blocks]
        if not self.blocks[0].block.squares:
            return ""
        is_matrix = self.algebra.notation is Notation.MATRIX
        text = details.of_matrix(*decided[0]) if is_matrix else details.of_blocks(decided)
        for symbol in sorted({block.rounded for block in self.blocks} - {""}):
            name = _OF_A_MATRIX[symbol] if is_matrix else symbol
            text += f". {name} is within rounding error of zero and was taken as zero"
        return text + "."
