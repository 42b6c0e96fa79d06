"""Operations on the values that text can denote, each within the limits on work and size."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import cast

from explorer.algebra import inversion
from explorer.algebra.centre import ZERO, central_parts
from explorer.algebra.degrees import DEGREES, root_noun
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError, LimitError
from explorer.algebra.exponential import exponential as exponential_of
from explorer.algebra.exponential import exponentials
from explorer.algebra.radicals import complex_root, depth
from explorer.algebra.scalars import Exact, exp, ln, sign, sqrt
from explorer.algebra.scalars.work import spend
from explorer.algebra.structure import Algebra
from explorer.text.reading.limits import LARGEST, MAX_EXPONENT, RANGE_ADVICE, SMALLEST, check_digits

Value = Exact | Element
"""A real number is kept as a plain number, which is quicker, until it is combined with a unit."""

EXPONENTIAL_DIGITS = 14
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
    if not isinstance(value, Element):
        return exp(value)
    if not has_rounded_exponential(value):
        return exponential_of(value)
    floats = exponentials(value.algebra, value.floats[None])[0]
    if not SMALLEST < (size := abs(floats).max()) < LARGEST:
        raise LimitError(f"A value is too {'small' if size < 1 else 'large'}. {RANGE_ADVICE}")
    unit = Fraction(10) ** (math.floor(math.log10(size)) + 1 - EXPONENTIAL_DIGITS)
    return Element.of(value.algebra, (round(Fraction(x) / unit) * unit for x in floats.tolist()))


def has_rounded_exponential(value: Value) -> bool:
    """Whether √ω is neither real, imaginary nor rational.

    The exact exponential then has hundreds of terms, and is past the limit on work. It is never
    degenerate, so rounding it hides no case.
    """
    if not (isinstance(value, Element) and (block := value.algebra.blocks[0]).is_complex):
        return False
    b, *w = central_parts(block, block.project(value.coefficients))
    omega = block.omega_and_delta(b, w, ZERO)[0]
    return bool(omega.imag and depth(*complex_root(omega)))


def logarithm(value: Value, is_table: bool) -> Exact:
    """As with a root sign, whoever types log([[4, 0], [0, 4]]) wants all of its logarithms."""
    if is_table or (real := as_real(value)) is None or sign(real) <= 0:
        advice = "To find the logarithms of anything else, write exp(X) = B."
        raise InputError(f"Within B, a logarithm takes a positive real number. {advice}")
    return ln(real)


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
