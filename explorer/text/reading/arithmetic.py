"""Operations on the values that text can denote, each within the limits on work and size."""

from collections.abc import Iterable
from fractions import Fraction
from typing import cast

from explorer.algebra import inversion
from explorer.algebra.degrees import DEGREES, root_noun
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import Exact, cos, sign, sin, sqrt
from explorer.algebra.scalars.work import spend
from explorer.algebra.structure import Algebra
from explorer.text.reading.entries import imaginary_unit
from explorer.text.reading.limits import MAX_EXPONENT, check_digits

Value = Exact | Element
"""A real number is kept as a plain number, which is quicker, until it is combined with a unit."""

_ZERO = Fraction(0)
_NOT_WITHIN_B = "which is not worked out within B"


def numbers(value: Value) -> tuple[Exact, ...]:
    """The coefficients, or the number itself. None of them is a float, since text is exact."""
    return cast(tuple[Exact, ...], value.coefficients) if isinstance(value, Element) else (value,)


def as_real(value: Value) -> Exact | None:
    """The real number r if the value is r times the identity, and otherwise None."""
    if not isinstance(value, Element):
        return value
    real = numbers(value)[0]
    return real if value == Element.scalar(value.algebra, real) else None


def as_element(value: Value, algebra: Algebra) -> Element:
    return value if isinstance(value, Element) else Element.scalar(algebra, value)


def add(left: Value, right: Value) -> Value:
    if not isinstance(left, Element):
        if isinstance(right, Element):
            return add(right, left)
        _charge([left], [right])
        return left + right
    if isinstance(right, Element):
        summands = _nonzero(right)
    else:
        summands = dict.fromkeys((n for n, one in enumerate(left.algebra.one) if one), right)
    sums = list(numbers(left))
    for n, summand in summands.items():
        _charge([sums[n]], [summand])
        sums[n] += summand
    return Element.of(left.algebra, sums)


def multiply(left: Value, right: Value, outer: bool = False) -> Value:
    """The product. The outer product leaves out every pair of blades that share a vector.

    Unlike `Element.__mul__`, this skips zero coefficients and charges the allowance beforehand.
    """
    element = left if isinstance(left, Element) else right
    first, second = _nonzero(left), _nonzero(right)
    _charge(first.values(), second.values())
    if not isinstance(element, Element):
        product: Exact = numbers(left)[0] * element
        check_digits(product)
        return product
    algebra = element.algebra
    is_scaling = not (isinstance(left, Element) and isinstance(right, Element))
    sums: dict[int, Exact] = {}
    for i, x in first.items():
        for j, y in second.items():
            direction, k = (1, i + j) if is_scaling else algebra.table.get((i, j), (0, 0))
            if not direction or (outer and set(algebra.basis[i][1:]) & set(algebra.basis[j][1:])):
                continue
            term = x * y if direction > 0 else -x * y
            sums[k] = sums[k] + term if k in sums else term
    for total in sums.values():
        check_digits(total)
    return Element.of(algebra, [sums.get(k, _ZERO) for k in range(algebra.dimension)])


def inverse(value: Value) -> Value:
    if not any(numbers(value)):
        raise InputError("Division by zero. Change the denominator.")
    if not isinstance(value, Element):
        return 1 / value
    spend(40 * value.algebra.dimension)
    nonzero = _nonzero(value).values()
    _charge(nonzero, nonzero)
    result = inversion.inverse(value)
    _charge(nonzero, _nonzero(result).values())
    for number in result.coefficients:
        check_digits(number)
    return result


def checked_exponent(exponent: Value, is_table: bool) -> Fraction:
    """An exponent must be whole, or a half, quarter, ….

    `is_table` says that the base was typed as a list or matrix. Then it has only whole powers, even
    if it is a multiple of the identity: whoever types √[[4, 0], [0, 4]] wants all of its roots.
    """
    ratio = as_real(exponent)
    if ratio is None:
        raise InputError("An exponent must be a real number. Write powers as 2^3 or 2^(1/2).")
    if not isinstance(ratio, Fraction) or ratio.denominator.bit_count() > 1:
        raise _no_exact_power(ratio)
    if max(abs(ratio.numerator), ratio.denominator) > MAX_EXPONENT:
        raise InputError(f"An exponent is past {MAX_EXPONENT:,}. Use a smaller one.")
    if is_table and ratio.denominator > 1:
        raise _no_exact_power(ratio)
    return ratio


def power(base: Value, exponent: Value, is_table: bool = False) -> Value:
    """A whole power of anything, or a half, quarter, … power of a real number from 0 up."""
    if (ratio := checked_exponent(exponent, is_table)).denominator > 1:
        if (real := as_real(base)) is None or sign(real) < 0:
            raise _no_exact_power(ratio)
        for _ in range(ratio.denominator.bit_length() - 1):
            real = sqrt(real)
        if ratio.numerator == 1:
            return real
        base = real
    if ratio < 0:
        base = inverse(base)
    result: Value = Fraction(1)
    for digit in f"{abs(ratio.numerator):b}":  # Square and multiply, by the binary digits.
        spend(10 * len(numbers(result)))
        result = multiply(result, result)
        if digit == "1":
            result = multiply(result, base)
    return result


def root_degree(exponent: Exact) -> int:
    """n if the exponent is 1/n, and otherwise 0."""
    return exponent.denominator if type(exponent) is Fraction and exponent.numerator == 1 else 0


def _no_exact_power(exponent: Exact) -> InputError:
    if (n := root_degree(exponent)) == 2:
        advice = "To find the roots of anything else, type it alone, with no root sign."
        return InputError(f"A root sign takes a real number from 0 up. {advice}")
    if n in DEGREES:
        advice = f"To find all of them write X^{n} = B, and within B write a rounded decimal."
        return InputError(f"This asks for a {root_noun(n)}, {_NOT_WITHIN_B}. {advice}")
    return InputError(
        f"This asks for a real power, {_NOT_WITHIN_B}. Give the base alone, and the exponent t "
        "apart: in the app’s action, with --power t, or to explorer.power(B, t)."
    )


def exponential(value: Value) -> Value:
    """The exponential of an x whose square is a real number that is not positive.

    In an algebra with an imaginary unit I, the exponent may also be x + θI. Since θI commutes with
    x, its exponential is a separate factor. Any other exponent would need a real e^r, which exact
    numbers cannot hold.
    """
    if isinstance(value, Element) and (block := value.algebra.blocks[0]).is_complex:
        angle = block.project(value.coefficients)[block.width]
        central = multiply(angle, imaginary_unit(value.algebra))
        return multiply(_exp_by_euler(central), _exp_by_euler(add(value, -central)))
    return _exp_by_euler(value)


def _exp_by_euler(value: Value) -> Value:
    """e^x is cos θ + u sin θ for x = θu with u² = −1, and 1 + x for x² = 0.

    The obvious θ = √(−x²) would turn x = iπ/3 into the root of π²/9, whose cosine is not recognised
    as 1/2. So x is first divided by one of its coefficients, and only the rest is squared.
    """
    size = next((x for x in numbers(value) if x), None)
    if size is None:
        return Fraction(1)
    square = None
    if isinstance(value, Element):
        _charge(_nonzero(value).values(), [size])
        ratios = [1 if x is size else x and x / size for x in numbers(value)]
        direction = Element.of(value.algebra, ratios)
        square = as_real(multiply(direction, direction))
    if square is None or sign(square) > 0:
        raise InputError(
            "This exponential has no exact value here, since the square of its exponent is not a "
            "negative number. Write a real factor as a decimal, as in 2.718 exp(i pi/3)."
        )
    if not square:
        return add(value, Fraction(1))
    length = sqrt(-square)
    return add(cos(size * length), multiply(sin(size * length) / length, direction))


def _nonzero(value: Value) -> dict[int, Exact]:
    """The coefficients that are not plainly 0, by their index. A typed term has only one or two."""
    return {n: x for n, x in enumerate(numbers(value)) if type(x) is not Fraction or x}


def _charge(left: Iterable[Exact], right: Iterable[Exact]) -> None:
    """Charge the allowance for one operation on each pair of fractions from the two sides.

    Surds are left out, since their own arithmetic charges it.
    """
    first, second = _lengths(left), _lengths(right)
    if first and second:
        # A sum of many products has a longer denominator than any of them, and the time to
        # reduce a fraction grows with the square of its length in bits.
        longest = (max(first) + max(second)) * min(len(first), len(second)) ** 0.5
        spend(len(first) * len(second) * (8 + (longest / 700) ** 2))


def _lengths(values: Iterable[Exact]) -> list[int]:
    fractions = [x for x in values if type(x) is Fraction]
    return [x.numerator.bit_length() + x.denominator.bit_length() for x in fractions]
