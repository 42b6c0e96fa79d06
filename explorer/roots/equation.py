"""The left side f of an equation f(A) = B, which is all that the solver knows of it.

A function of an element is that function of its two eigenvalues. So an `Equation` need only speak
of single numbers: the value f(μ), the slope f′(μ), and the μ that lie *over* an eigenvalue λ, which
are those with f(μ) = λ. They are numbered by their *branch*, and branch 0 is the principal one if
there is any. Powers are here, and the other kinds in `logarithms.py` and `polynomial/`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, reduce
from operator import mul
from typing import Any, ClassVar, NamedTuple, TypeVar

from explorer.algebra.array_types import Floats
from explorer.algebra.centre import ZERO, Central
from explorer.algebra.degrees import checked_degree, root_noun
from explorer.algebra.scalars import Exact
from explorer.algebra.structure import Algebra
from explorer.roots.cases import Signs
from explorer.text.writing import superscript

_Value = TypeVar("_Value")
Over = tuple[list[Any], list[Any]]
"""The μ for λ₊ and those for λ₋, in mpmath and by branch."""
OPTIONAL_VIEWS = frozenset({"action", "snap", "cases", "atlas", "slice", "motion"})
"""The pictures, views and controls that do not serve every equation."""


class Branching(NamedTuple):
    """How the μ over one eigenvalue λ lie. All of this is known exactly."""

    conjugates: tuple[int, ...]
    """For each branch, that of its conjugate among the μ over the conjugate of λ."""
    negatives: tuple[int | None, ...]
    """For each branch, that of −μ, if −μ lies over λ too."""
    multiple: tuple[int, ...] = ()
    """The branches with f′(μ) = 0. There are some only if λ is a critical value of f."""
    is_endless: bool = False
    """Whether there are infinitely many μ, of which these branches are only the first."""

    @property
    def every(self) -> range:
        return range(len(self.conjugates))

    @property
    def real(self) -> list[int]:
        """For a real λ, the branches of the real μ."""
        return [branch for branch in self.every if self.conjugates[branch] == branch]


class Preimages(NamedTuple):
    """The μ over both eigenvalues of one block."""

    spectrum: Any
    """The `Spectrum` that they belong to, which may have more bits than the one that was given."""
    over: Over
    branchings: tuple[Branching, Branching]
    is_rounded: bool = False
    """Whether the rule for floats took an eigenvalue as a critical value."""


class Words(NamedTuple):
    """What people call the parts of an equation. The examples are those of A³ = B."""

    reasons: str
    """Which of the tables in `report/reasons.py` explains its cases."""
    root: str  # cube root
    value: str  # cube
    times: str  # 3 times
    share: str  # a third of
    principal: str  # λ{}<sup>1/3</sup>, where {} takes a subscript
    branches: tuple[str, ...]  # root 1 of λ{}, root 2 of λ{}, root 3 of λ{}
    call: str  # nth_roots({}, 3  with {} for B, and left open for the algebra
    fields: dict[str, str]
    """The fields of a link that choose it. Square roots need none, and go without saying."""
    openings: tuple[str, str, str] = "", "", ""
    """What stands before B where it must be said: as text, as LaTeX and for reading."""
    noun: str = "root"
    """The short word for a solution."""


@dataclass(frozen=True)
class Equation(ABC):
    degree: int
    """How many μ lie over an ordinary eigenvalue, or are listed there."""

    views: ClassVar[frozenset[str]] = OPTIONAL_VIEWS
    """Those that serve it. This is the only place that says so."""
    has_principal: ClassVar[bool] = True
    is_power: ClassVar[bool] = False
    """Whether scaling B only scales the roots, so that one picture can hold both."""

    @abstractmethod
    def at(self, x: Any) -> Any:
        """f(x), for a number of any kind, an array of numbers or an element."""

    @abstractmethod
    def at_rows(self, algebra: Algebra, rows: Floats) -> Floats:
        """f of each row of coefficients."""

    @abstractmethod
    def slope(self, x: Any) -> Any:
        """f′(x), for a number or an array of them."""

    @abstractmethod
    def preimages(self, spectrum: Any) -> Preimages:
        """The μ over the eigenvalues of a `Spectrum`."""

    @abstractmethod
    def reach(self, size: Any) -> Any:
        """About how far from 0 the μ over an eigenvalue of this modulus are."""

    @abstractmethod
    def of(self, letter: str) -> tuple[str, str]:
        """The left side in this unknown, for reading and in LaTeX."""

    @property
    @abstractmethod
    def words(self) -> Words: ...

    def in_brief(self, letter: str) -> str:
        """The left side, short enough for a label."""
        return self.of(letter)[0]

    def has_view(self, name: str) -> bool:
        return name in self.views or name not in OPTIONAL_VIEWS

    def critical_value_near(self, value: complex, tolerance: float) -> Central | None:
        """An exact eigenvalue this near, at which the number of μ is not the usual one."""
        return ZERO if abs(value) <= tolerance else None


class BySigns(Equation):
    """An equation whose μ have a formula, and change in number only at the eigenvalue 0.

    So the signs of b, w, ω and Δ decide its cases, and a whole map or film needs no solving.
    """

    @abstractmethod
    def over(self, value: Any, mp: Any) -> list[Any]:
        """The μ over this complex number by branch, in the arithmetic of an mpmath context."""

    @abstractmethod
    def branching(self, sign: int) -> Branching:
        """For an eigenvalue of this sign. One that is not real has the sign 1."""

    def branchings(self, signs: Signs) -> tuple[Branching, Branching]:
        """Those over λ₊ and λ₋."""
        if not signs.omega:
            plus = minus = signs.b
        elif signs.omega < 0 or signs.delta < 0:
            plus, minus = 1, signs.delta
        else:
            plus, minus = signs.b or 1, (signs.b or 1) * signs.delta
        return self.branching(plus), self.branching(minus)

    def preimages(self, spectrum: Any) -> Preimages:
        return Preimages(spectrum, spectrum.over(self), _branchings(self, spectrum.signs))


_branchings = cache(BySigns.branchings)


class Power(BySigns):
    """Aⁿ = B. Branch k is the principal root turned anticlockwise by k/n of a full turn."""

    is_power = True

    @property
    def coefficients(self) -> tuple[Exact, ...]:
        """As a polynomial, from the constant term up."""
        return *[Fraction(0)] * self.degree, Fraction(1)

    def at(self, x: _Value, multiply: Callable[[_Value, _Value], _Value] = mul) -> _Value:
        return reduce(multiply, [x] * self.degree)

    def at_rows(self, algebra: Algebra, rows: Floats) -> Floats:
        return self.at(rows, algebra.multiply)

    def in_plane(self, sigma: Central, tau: Central, square: Any) -> tuple[Central, Central]:
        """The exact b and t with (σ + τu)ⁿ = b + t·u, for a pure u with u² = `square`."""

        def multiply(x: tuple[Central, ...], y: tuple[Central, ...]) -> tuple[Central, Central]:
            return x[0] * y[0] + x[1] * y[1] * square, x[0] * y[1] + x[1] * y[0]

        return self.at((sigma, tau), multiply)

    def slope(self, x: Any) -> Any:
        return self.degree * x ** (self.degree - 1)

    def over(self, value: Any, mp: Any) -> list[Any]:
        if not value:
            return [value]
        principal = value ** (mp.one / self.degree)
        return [principal, *(principal * turn for turn in _turns(self.degree, mp))]

    def branching(self, sign: int) -> Branching:
        if not sign:
            return Branching((0,), (0,), (0,))
        n = self.degree
        conjugates = tuple((-k - (sign < 0)) % n for k in range(n))
        return Branching(conjugates, tuple(None if n % 2 else (k + n // 2) % n for k in range(n)))

    def reach(self, size: Any) -> Any:
        return size ** (1 / self.degree)

    def of(self, letter: str) -> tuple[str, str]:
        return letter + superscript(self.degree), f"{letter}^{{{self.degree}}}"

    @cached_property
    def words(self) -> Words:
        n = self.degree
        if self == SQUARE:
            return _OF_SQUARES
        value, share = {3: ("cube", "a third of")}.get(n, (f"{n}th power", f"1/{n} of"))
        return Words(
            "odd" if n % 2 else "even", root_noun(n), value, f"{n} times", share,
            f"λ{{}}<sup>1/{n}</sup>", tuple(f"root {k + 1} of λ{{}}" for k in range(n)),
            f"nth_roots({{}}, {n}", {"n": str(n)},
            (f"A^{n} = ", f"A^{{{n}}} = ", f"A{superscript(n)} = "),
        )  # fmt: skip


SQUARE = Power(2)
_OF_SQUARES = Words(
    "square", "square root", "square", "twice", "half", "√λ{}", ("√λ{}", "−√λ{}"), "sqrt({}", {}
)


def nth_power(degree: object) -> Power:
    """Aⁿ = B, for a degree that a user has given."""
    return Power(checked_degree(degree))


@cache
def _turns(degree: int, mp: Any) -> list[Any]:
    """The n-th roots of 1 other than 1. Those on an axis are exact."""
    return [mp.expjpi(mp.mpf(2 * k) / degree) for k in range(1, degree)]
