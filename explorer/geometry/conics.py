"""Exact polynomials in the two coefficients (x, y) of a slice, and where they vanish."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property, reduce
from operator import mul
from typing import Any, NamedTuple

from explorer.algebra.centre import Central
from explorer.algebra.scalars import Exact, approximate, sign, sqrt
from explorer.roots.exact.radicals import complex_root

Point = tuple[Exact, Exact]

_ZERO = Fraction(0)
_POWERS = ((2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0))


class Polynomial:
    """Σ c·xⁱ·yʲ, with enough arithmetic to stand in for a coefficient of an element."""

    def __init__(self, terms: dict[tuple[int, int], Exact]) -> None:
        self.terms = {powers: c for powers, c in terms.items() if sign(c)}

    @classmethod
    def of(cls, value: Any) -> "Polynomial":
        return value if isinstance(value, Polynomial) else cls({(0, 0): _ZERO + value})

    @property
    def degree(self) -> int:
        return max(map(sum, self.terms), default=0)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __getitem__(self, powers: tuple[int, int]) -> Exact:
        return self.terms.get(powers, _ZERO)

    def __add__(self, other: "Polynomial | Exact | int") -> "Polynomial":
        other = Polynomial.of(other)
        return Polynomial({key: self[key] + other[key] for key in self.terms | other.terms})

    def __mul__(self, other: "Polynomial | Exact | int") -> "Polynomial":
        product: dict[tuple[int, int], Exact] = defaultdict(Fraction)
        for (i, j), left in self.terms.items():
            for (m, n), right in Polynomial.of(other).terms.items():
                product[i + m, j + n] += left * right
        return Polynomial(product)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: "Polynomial | Exact | int") -> "Polynomial":
        return self + other * -1

    def __rsub__(self, other: "Exact | int") -> "Polynomial":
        return self * -1 + other

    def __truediv__(self, divisor: int) -> "Polynomial":
        return self * Fraction(1, divisor)

    @cached_property
    def approximations(self) -> tuple[Fraction, ...]:
        """The coefficients of x², xy, y², x, y and 1."""
        return tuple(approximate(self[key], 100) for key in _POWERS)

    def may_vanish(self, x: Fraction, y: Fraction, radius: Fraction) -> bool:
        """False only if a conic has no zero within `radius` of (x, y) along both axes."""
        a, b, c, d, e, f = self.approximations
        value = (a * x + b * y + d) * x + (c * y + e) * y + f
        slope = abs(2 * a * x + b * y + d) + abs(2 * c * y + b * x + e)
        return abs(value) <= (slope + (abs(a) + abs(b) + abs(c)) * radius) * radius

    def at(self, x: "Polynomial | Exact", y: "Polynomial | Exact") -> "Polynomial":
        """Substitute numbers or polynomials."""
        terms: list[Any] = [reduce(mul, [x] * i + [y] * j, c) for (i, j), c in self.terms.items()]
        return Polynomial.of(sum(terms, _ZERO))


X, Y = Polynomial({(1, 0): Fraction(1)}), Polynomial({(0, 1): Fraction(1)})


class ZeroSet(NamedTuple):
    """A curve, and points that are isolated or where it crosses."""

    curve: Polynomial | None = None
    points: tuple[Point, ...] = ()


def zero_set(equations: Sequence[Polynomial]) -> ZeroSet:
    """Where non-zero polynomials of degree at most 2 all vanish.

    Either there is only one, or one is linear, or they are the two parts of a complex square plus
    a constant. ω and Δ are always so, since each coefficient is purely real or purely imaginary.
    """
    first, *others = sorted(equations, key=lambda equation: equation.degree)
    if first.degree == 0:
        return ZeroSet()
    if first.degree == 1:
        return _on_line(first, others)
    if others:
        return ZeroSet(points=_complex_square_roots(first, *others))
    return _conic(first)


def crossings(curve: Polynomial, xs: Sequence[Exact], ys: Sequence[Exact]) -> list[Point]:
    """Where the curve meets these vertical and horizontal lines, and those through its centre."""
    if centre := _centre(curve):  # A small ellipse can slip between the others.
        xs, ys = [*xs, centre[0]], [*ys, centre[1]]
    upright = [(x, y) for x in xs for y in _roots(curve.at(x, X))]
    return upright + [(x, y) for y in ys for x in _roots(curve.at(X, y))]


def _conic(conic: Polynomial) -> ZeroSet:
    a, b, c, d, e, f = (conic[key] for key in _POWERS)
    centre = _centre(conic)
    if centre is None:
        is_parabola = 2 * a * e - b * d or 2 * c * d - b * e
        return ZeroSet(conic if is_parabola or d * d + e * e >= 4 * (a + c) * f else None)
    at_centre = sign(conic.at(*centre)[0, 0])
    is_curve = b * b > 4 * a * c or at_centre == -sign(a)
    return ZeroSet(conic if is_curve else None, () if at_centre else (centre,))


def _on_line(line: Polynomial, others: Sequence[Polynomial]) -> ZeroSet:
    a, b, c = line[1, 0], line[0, 1], line[0, 0]
    x, y = (X, (X * a + c) * (-1 / b)) if b else (Polynomial.of(-c / a), X)
    along = sorted(filter(None, (other.at(x, y) for other in others)), key=lambda p: p.degree)
    if not along:
        return ZeroSet(line)
    shared = [t for t in _roots(along[0]) if not any(p.at(t, _ZERO) for p in along[1:])]
    return ZeroSet(points=tuple((x.at(t, t)[0, 0], y.at(t, t)[0, 0]) for t in shared))


def _roots(polynomial: Polynomial) -> list[Exact]:
    """The real roots of a polynomial in x alone; none if it is constant."""
    return real_roots(*(polynomial[power, 0] for power in range(3)))


def real_roots(c: Exact, b: Exact = _ZERO, a: Exact = _ZERO) -> list[Exact]:
    if not a:
        return [-c / b] if b else []
    middle = -b / (2 * a)
    square = middle * middle - c / a
    if sign(square) <= 0:
        return [] if sign(square) else [middle]
    half_gap = sqrt(square)
    return [middle + half_gap, middle - half_gap]


def _centre(conic: Polynomial) -> Point | None:
    a, b, c, d, e = (conic[key] for key in _POWERS[:5])
    determinant = 4 * a * c - b * b
    if not determinant:
        return None
    return (b * e - 2 * c * d) / determinant, (b * d - 2 * a * e) / determinant


def _complex_square_roots(real: Polynomial, imag: Polynomial) -> tuple[Point, ...]:
    """Solve u² − v² = p and 2uv = q, where (u, v) is measured from the conics' shared centre."""
    centre: Any = _centre(real)
    p = -real.at(*centre)[0, 0] / real[2, 0]
    q = -2 * imag.at(*centre)[0, 0] / imag[1, 1]
    u, v = complex_root(Central(p, q))
    sides = (1, -1) if p or q else (1,)
    return tuple((centre[0] + side * u, centre[1] + side * v) for side in sides)
