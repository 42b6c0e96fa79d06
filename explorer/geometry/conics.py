"""Exact polynomials in the two coefficients (x, y) of a slice, and where they vanish.

On a slice b and w are linear in x and y, and ω and Δ are quadratic. So every degenerate place is a
point, a line or a conic a·x² + b·xy + c·y² + d·x + e·y + f = 0. The letters a to f below are always
these coefficients.
"""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property, reduce
from operator import mul
from typing import Any, NamedTuple

from explorer.algebra.centre import Central
from explorer.algebra.radicals import complex_root
from explorer.algebra.scalars import Exact, approximate, sign, sqrt

SlicePoint = tuple[Exact, Exact]

_ZERO = Fraction(0)
_POWERS = ((2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0))
"""The powers of x and y that go with the coefficients a to f."""


class SlicePolynomial:
    """A polynomial in x and y with exact coefficients, stored by the powers (i, j) of xⁱ·yʲ.

    It has enough arithmetic to stand in for a coefficient of an element. So the code that computes
    ω and Δ from numbers also computes them as polynomials.
    """

    def __init__(self, terms: dict[tuple[int, int], Exact]) -> None:
        self.terms = {powers: c for powers, c in terms.items() if sign(c)}

    @classmethod
    def of(cls, value: Any) -> "SlicePolynomial":
        return value if isinstance(value, SlicePolynomial) else cls({(0, 0): _ZERO + value})

    @property
    def degree(self) -> int:
        return max(map(sum, self.terms), default=0)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __getitem__(self, powers: tuple[int, int]) -> Exact:
        return self.terms.get(powers, _ZERO)

    def __add__(self, other: "SlicePolynomial | Exact | int") -> "SlicePolynomial":
        other = SlicePolynomial.of(other)
        return SlicePolynomial({key: self[key] + other[key] for key in self.terms | other.terms})

    def __mul__(self, other: "SlicePolynomial | Exact | int") -> "SlicePolynomial":
        product: dict[tuple[int, int], Exact] = defaultdict(Fraction)
        for (i, j), left in self.terms.items():
            for (m, n), right in SlicePolynomial.of(other).terms.items():
                product[i + m, j + n] += left * right
        return SlicePolynomial(product)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: "SlicePolynomial | Exact | int") -> "SlicePolynomial":
        return self + other * -1

    def __rsub__(self, other: "Exact | int") -> "SlicePolynomial":
        return self * -1 + other

    def __truediv__(self, divisor: int) -> "SlicePolynomial":
        return self * Fraction(1, divisor)

    @cached_property
    def approximations(self) -> tuple[Fraction, ...]:
        """The coefficients a to f as fractions, with any surds rounded to 100 bits."""
        return tuple(approximate(self[key], 100) for key in _POWERS)

    def may_vanish(self, x: Fraction, y: Fraction, radius: Fraction) -> bool:
        """Whether it may have a zero in the square that extends `radius` each way from (x, y).

        Within the square the value changes by at most slope·radius + (|a| + |b| + |c|)·radius². If
        the value at (x, y) is larger than that, there is no zero, and the exact work can be
        skipped.
        """
        a, b, c, d, e, f = self.approximations
        value = (a * x + b * y + d) * x + (c * y + e) * y + f
        slope = abs(2 * a * x + b * y + d) + abs(2 * c * y + b * x + e)
        return abs(value) <= (slope + (abs(a) + abs(b) + abs(c)) * radius) * radius

    def at(self, x: "SlicePolynomial | Exact", y: "SlicePolynomial | Exact") -> "SlicePolynomial":
        """The result of substituting numbers or polynomials. A number is its coefficient [0, 0]."""
        terms: list[Any] = [reduce(mul, [x] * i + [y] * j, c) for (i, j), c in self.terms.items()]
        return SlicePolynomial.of(sum(terms, _ZERO))


X, Y = SlicePolynomial({(1, 0): Fraction(1)}), SlicePolynomial({(0, 1): Fraction(1)})


class ZeroSet(NamedTuple):
    """Where equations hold: perhaps a curve, and any isolated points or self-crossings."""

    curve: SlicePolynomial | None = None
    points: tuple[SlicePoint, ...] = ()


def zero_set(equations: Sequence[SlicePolynomial]) -> ZeroSet:
    """Where several non-zero polynomials of degree at most 2 all vanish.

    Looking for changes of sign on a grid would miss what matters most here. x² + y² vanishes at a
    single point without changing sign, and with centre ℂ the real and the imaginary part of Δ must
    vanish together, which they mostly do at isolated points. So the zeros are solved for exactly.

    Two general conics would need a quartic equation. But each coefficient of B is a purely real or
    a purely imaginary coordinate, so only three cases arise, and square roots solve them all:

    - One equation is linear. Substituting it leaves quadratics in one variable.
    - There is a single conic.
    - There are two conics, the real and the imaginary part of (u + iv)² − (p + iq), where u and v
      are x and y measured from a centre. The zeros are the two square roots of p + iq.

    >>> def points(*equations):
    ...     return [(str(x), str(y)) for x, y in zero_set(equations).points]
    >>> points(X * X + Y * Y)
    [('0', '0')]
    >>> points(X * X - Y * Y - 3, X * Y * 2 - 4)  # (x + iy)² = 3 + 4i
    [('2', '1'), ('-2', '-1')]
    """
    first, *others = sorted(equations, key=lambda equation: equation.degree)
    if first.degree == 0:
        return ZeroSet()
    if first.degree == 1:
        return _on_line(first, others)
    if others:
        return ZeroSet(points=_complex_square_roots(first, *others))
    return _conic(first)


def crossings(curve: SlicePolynomial, xs: Sequence[Exact], ys: Sequence[Exact]) -> list[SlicePoint]:
    """Where the curve meets these vertical and horizontal lines, and those through its centre."""
    if centre := _centre(curve):  # A small ellipse can slip between the others.
        xs, ys = [*xs, centre[0]], [*ys, centre[1]]
    upright = [(x, y) for x in xs for y in _roots(curve.at(x, X))]
    return upright + [(x, y) for y in ys for x in _roots(curve.at(X, y))]


def _conic(conic: SlicePolynomial) -> ZeroSet:
    """The real zeros of one conic.

    Without a centre it is a parabola, or else a pair of parallel lines, which are real if
    d² + e² ≥ 4(a + c)f. With a centre it is a hyperbola if b² > 4ac, and otherwise an ellipse,
    which is real if the value at the centre has the sign opposite to a. If that value is 0, the
    hyperbola is two lines that cross there, and the ellipse is that one point.
    """
    a, b, c, d, e, f = (conic[key] for key in _POWERS)
    centre = _centre(conic)
    if centre is None:
        is_parabola = 2 * a * e - b * d or 2 * c * d - b * e
        return ZeroSet(conic if is_parabola or d * d + e * e >= 4 * (a + c) * f else None)
    at_centre = sign(conic.at(*centre)[0, 0])
    is_curve = b * b > 4 * a * c or at_centre == -sign(a)
    return ZeroSet(conic if is_curve else None, () if at_centre else (centre,))


def _on_line(line: SlicePolynomial, others: Sequence[SlicePolynomial]) -> ZeroSet:
    """The common zeros on a line: some points, or all of it if the others vanish along it."""
    a, b, c = line[1, 0], line[0, 1], line[0, 0]
    x, y = (X, (X * a + c) * (-1 / b)) if b else (SlicePolynomial.of(-c / a), X)
    along = sorted(filter(None, (other.at(x, y) for other in others)), key=lambda p: p.degree)
    if not along:
        return ZeroSet(line)
    shared = [t for t in _roots(along[0]) if not any(p.at(t, _ZERO) for p in along[1:])]
    return ZeroSet(points=tuple((x.at(t, t)[0, 0], y.at(t, t)[0, 0]) for t in shared))


def _roots(polynomial: SlicePolynomial) -> list[Exact]:
    """The real roots of a polynomial in x alone; none if it is constant."""
    return real_roots(*(polynomial[power, 0] for power in range(3)))


def real_roots(c: Exact, b: Exact = _ZERO, a: Exact = _ZERO) -> list[Exact]:
    """The distinct real x with c + b·x + a·x² = 0. The constant comes first."""
    if not a:
        return [-c / b] if b else []
    middle = -b / (2 * a)
    square = middle * middle - c / a
    if sign(square) <= 0:
        return [] if sign(square) else [middle]
    half_gap = sqrt(square)
    return [middle + half_gap, middle - half_gap]


def _centre(conic: SlicePolynomial) -> SlicePoint | None:
    """The point at which the gradient is 0, or None if there is not exactly one."""
    a, b, c, d, e = (conic[key] for key in _POWERS[:5])
    determinant = 4 * a * c - b * b
    if not determinant:
        return None
    return (b * e - 2 * c * d) / determinant, (b * d - 2 * a * e) / determinant


def _complex_square_roots(real: SlicePolynomial, imag: SlicePolynomial) -> tuple[SlicePoint, ...]:
    """Solve u² − v² = p and 2uv = q, where (u, v) is measured from the conics' shared centre."""
    centre: Any = _centre(real)
    p = -real.at(*centre)[0, 0] / real[2, 0]
    q = -2 * imag.at(*centre)[0, 0] / imag[1, 1]
    u, v = complex_root(Central(p, q))
    sides = (1, -1) if p or q else (1,)
    return tuple((centre[0] + side * u, centre[1] + side * v) for side in sides)
