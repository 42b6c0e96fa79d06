"""The exact irrational number, and its arithmetic with the other kinds of number."""

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from mpmath import libmp

from explorer.algebra.errors import InputError
from explorer.algebra.scalars import forms
from explorer.algebra.scalars.deciding import resolve
from explorer.algebra.scalars.division import quotient, reciprocal
from explorer.algebra.scalars.forms import AtomKind, Monomial, NormalForm
from explorer.algebra.scalars.intervals import Estimate
from explorer.algebra.scalars.work import allowance, too_much_work

_FLOAT_BITS = 100
_Operator = Callable[[Any, Any], Any]


class Factor(NamedTuple):
    """One factor of a term, with the value kind(argument)^power, such as cos(1)²."""

    kind: AtomKind
    argument: "Exact"
    power: int


class Term(NamedTuple):
    """A non-zero coefficient times a product, which is empty in the rational term."""

    coefficient: Fraction
    factors: tuple[Factor, ...]


def _operators(
    exactly: Callable[[NormalForm, NormalForm], NormalForm], in_floats: Any
) -> tuple[_Operator, _Operator]:
    """The two methods for one operator of Surd, such as `__add__` and `__radd__`.

    They compute `exactly` if both operands are exact, and `in_floats` if one is a float.
    """

    def combine(left: Any, right: Any) -> Any:
        if isinstance(left, Surd | Fraction | int) and isinstance(right, Surd | Fraction | int):
            with allowance():
                return from_form(exactly(to_form(left), to_form(right)))
        if isinstance(left, float) or isinstance(right, float):
            try:
                return in_floats(float(left), float(right))
            except ZeroDivisionError:
                raise InputError("Cannot divide by zero.") from None
        return NotImplemented

    return combine, lambda right, left: combine(left, right)


class Surd:
    """An exact real number whose normal form is not a fraction. Make one with sqrt, cos or PI.

    Arithmetic returns a Fraction whenever the irrational terms cancel. A Surd can still be
    rational, as √(3 + 2√2) − 1 − √2 is 0. Comparisons and truth go by the value and not by the
    normal form, so that Surd is false and equals 0.
    """

    __slots__ = ("_known", "form")

    def __init__(self, form: NormalForm) -> None:
        self.form = form
        self._known: dict[int, Estimate | None] = {}

    @property
    def terms(self) -> tuple[Term, ...]:
        """The summands, the rational one first."""
        return tuple(Term(coefficient, _factors(monomial)) for monomial, coefficient in self.form)

    def estimate(self, bits: int = _FLOAT_BITS) -> Estimate | None:
        """The value to this many bits, or None if it is zero."""
        if bits not in self._known:
            with allowance():
                self._known[bits] = resolve(self.form, bits)
        return self._known[bits]

    def __repr__(self) -> str:
        return f"<surd {self}>"

    def __str__(self) -> str:
        from explorer.text.writing import scalar_text

        return scalar_text(self)

    def _sympy_(self) -> Any:
        """SymPy calls this to convert a Surd, which it would otherwise round to a float."""
        from explorer.roots.exact.sympy_numbers import to_sympy

        return to_sympy(self)

    def __format__(self, spec: str) -> str:
        return format(float(self), spec) if spec else str(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Surd, (self.form,)

    def __hash__(self) -> int:
        """The hash of the nearest float, so that two normal forms of one number hash alike."""
        return int(libmp.mpf_hash(self._rounded()))

    def __float__(self) -> float:
        return float(approximate(self, _FLOAT_BITS))

    def __bool__(self) -> bool:
        return self.estimate() is not None

    def __neg__(self) -> "Surd":
        return Surd(forms.negate(self.form))

    def __pos__(self) -> "Surd":
        return self

    def __abs__(self) -> "Surd":
        return -self if sign(self) < 0 else self

    def __pow__(self, exponent: int) -> "Exact":
        if not isinstance(exponent, int):
            return NotImplemented
        if abs(exponent) > forms.MAX_POWER:
            raise too_much_work(f"an irrational number has a power over {forms.MAX_POWER}")
        with allowance():
            base = reciprocal(self.form) if exponent < 0 else self.form
            return from_form(forms.raise_to(base, abs(exponent)))

    __add__, __radd__ = _operators(forms.add, operator.add)
    __sub__, __rsub__ = _operators(lambda x, y: forms.add(x, forms.negate(y)), operator.sub)
    __mul__, __rmul__ = _operators(forms.multiply, operator.mul)
    __truediv__, __rtruediv__ = _operators(quotient, operator.truediv)

    def __lt__(self, other: "Scalar | int") -> bool:
        return self._compare(other, operator.lt)

    def __le__(self, other: "Scalar | int") -> bool:
        return self._compare(other, operator.le)

    def __gt__(self, other: "Scalar | int") -> bool:
        return self._compare(other, operator.gt)

    def __ge__(self, other: "Scalar | int") -> bool:
        return self._compare(other, operator.ge)

    def __eq__(self, other: object) -> bool:
        return self._compare(other, operator.eq)

    def _compare(self, other: object, holds: Callable[[Any, Any], bool]) -> bool:
        if not isinstance(other, Surd | Fraction | int | float):
            return NotImplemented  # type: ignore[no-any-return]
        if isinstance(other, float):
            return holds(approximate(self, _FLOAT_BITS), other)
        if isinstance(other, Surd) and self.form == other.form:
            return holds(0, 0)
        # The digits settle nearly every comparison. The exact difference is the last resort,
        # because it can have too many terms even where both numbers are within the limits.
        left, right = (approximate(x, _FLOAT_BITS) for x in (self, other))
        if abs(left - right) * 2 ** (_FLOAT_BITS - 2) >= abs(left):
            return holds(left, right)
        return holds(sign(self - other), 0)

    def _rounded(self) -> Any:
        found = self.estimate()
        return libmp.mpf_pos(found.middle, 53, libmp.round_nearest) if found else libmp.fzero


Exact = Fraction | Surd
Scalar = Exact | float


def sign(value: Scalar | int) -> int:
    """-1, 0 or 1, decided exactly."""
    if type(value) is Fraction:
        value = value.numerator
    elif isinstance(value, Surd):
        found = value.estimate()
        return found.sign if found else 0
    return 1 if value > 0 else -1 if value < 0 else 0


def approximate(value: Scalar | int, bits: int) -> Fraction:
    """A fraction with a relative error below 2^-bits. It is 0 only if the value is 0."""
    if isinstance(value, Surd):
        found = value.estimate(bits)
        return found.fraction if found else Fraction(0)
    return value if type(value) is Fraction else Fraction(value)


def split_root(value: Surd) -> tuple[Exact, Exact, Exact] | None:
    """Write the value as a + c·r, where r is a square root. See `forms.split_root`."""
    parts = forms.split_root(value.form)
    return parts and (from_form(parts[0]), from_form(parts[1]), from_form(parts[2]))


def to_form(value: Exact | int) -> NormalForm:
    return value.form if isinstance(value, Surd) else forms.constant(value)


def from_form(form: NormalForm) -> Exact:
    fraction = forms.as_fraction(form)
    return Surd(form) if fraction is None else fraction


def _factors(monomial: Monomial) -> tuple[Factor, ...]:
    root = [Factor(AtomKind.SQRT, Fraction(monomial.radicand), 1)] if monomial.radicand > 1 else []
    return (*root, *(Factor(x.kind, from_form(x.argument), power) for x, power in monomial.powers))
