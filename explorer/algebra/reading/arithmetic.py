"""Operations on the values that text can denote, each within the limits on work and size."""

from fractions import Fraction

from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.reading.limits import MAX_EXPONENT, check_digits
from explorer.algebra.scalars import Scalar, sign, sqrt
from explorer.algebra.scalars.work import spend

Value = Scalar | Element
"""A real number stays one until it meets a unit."""


def numbers(value: Value) -> tuple[Scalar, ...]:
    return value.coefficients if isinstance(value, Element) else (value,)


def as_real(value: Value) -> Scalar | None:
    """The number that the value is a multiple of the identity by, if it is one."""
    if not isinstance(value, Element):
        return value
    real = value.coefficients[0]
    return real if value == Element.scalar(value.algebra, real) else None


def add(left: Value, right: Value) -> Value:
    if not isinstance(left, Element):
        if isinstance(right, Element):
            return add(right, left)
        _charge((left,), (right,))
        return left + right
    other = numbers(right)
    if not isinstance(right, Element):
        other = tuple(right if one else one for one in left.algebra.one)
    sums = []
    for x, y in zip(left.coefficients, other, strict=True):
        _charge((x,), (y,))
        sums.append(x + y if _is_present(y) else x)
    return Element.of(left.algebra, sums)


def multiply(left: Value, right: Value) -> Value:
    _charge(numbers(left), numbers(right))
    product: Value
    if isinstance(left, Element):
        product = left * right if isinstance(right, Element) else _scaled(left, right)
    else:
        product = _scaled(right, left) if isinstance(right, Element) else left * right
    for number in numbers(product):
        check_digits(number)
    return product


def wedge(left: Value, right: Value) -> Value:
    """The outer product: the part of the product in which no vector meets itself."""
    if not (isinstance(left, Element) and isinstance(right, Element)):
        return multiply(left, right)
    _charge(left.coefficients, right.coefficients)
    algebra = left.algebra
    product: list[Scalar] = [Fraction(0)] * algebra.dimension
    for (i, j), (direction, k) in algebra.table.items():
        x, y = left.coefficients[i], right.coefficients[j]
        if x and y and set(algebra.basis[i][1:]).isdisjoint(algebra.basis[j][1:]):
            product[k] += direction * x * y
    return Element.of(algebra, product)


def inverse(value: Value) -> Value:
    """In each block (b + w)⁻¹ = (b − w)/Δ, where Δ = (b + w)(b − w) is central."""
    if not any(numbers(value)):
        raise InputError("Division by zero. Change the denominator.")
    if not isinstance(value, Element):
        return 1 / value
    conjugate = _conjugate(value)
    delta = multiply(value, conjugate)
    assert isinstance(delta, Element)
    reciprocals = []
    for block in value.algebra.blocks:
        central = block.project(delta.coefficients)
        if not any(central):
            raise InputError("A zero divisor has no inverse. Divide by something else.")
        real, imaginary = central[0], central[block.width] if block.is_complex else 0
        _charge((real, imaginary), (real, imaginary))
        parts = [real * 0] * block.size
        if imaginary:
            norm = real * real + imaginary * imaginary
            parts[0], parts[block.width] = real / norm, -imaginary / norm
        else:
            parts[0] = 1 / real
        reciprocals.append(parts)
    return multiply(conjugate, Element.of(value.algebra, value.algebra.join(reciprocals)))


def power(base: Value, exponent: Value) -> Value:
    """A whole power of anything, or a half, quarter, ... power of a real number."""
    ratio = as_real(exponent)
    if not isinstance(ratio, Fraction) or ratio.denominator.bit_count() > 1:
        raise InputError(
            "This exponent is not a whole number or a half of one. Write powers as 2^3 or 2^(1/2)."
        )
    if max(abs(ratio.numerator), ratio.denominator) > MAX_EXPONENT:
        raise InputError(f"An exponent is past {MAX_EXPONENT:,}. Use a smaller one.")
    for _ in range(ratio.denominator.bit_length() - 1):
        base = square_root(base)
    if ratio < 0:
        base = inverse(base)
    result: Value = Fraction(1)
    for digit in f"{abs(ratio.numerator):b}":
        result = multiply(result, result)
        if digit == "1":
            result = multiply(result, base)
    return result


def square_root(value: Value) -> Scalar:
    real = as_real(value)
    if real is None or sign(real) < 0:
        raise InputError(
            "A root sign takes a real number from 0 up. "
            "To find the roots of anything else, type it alone, with no root sign."
        )
    return sqrt(real)


def _scaled(element: Element, factor: Scalar) -> Element:
    scaled = (x * factor if _is_present(x) else x for x in element.coefficients)
    return Element.of(element.algebra, scaled)


def _conjugate(element: Element) -> Element:
    parts = [
        [-x if n % block.width else x for n, x in enumerate(block.project(element.coefficients))]
        for block in element.algebra.blocks
    ]
    return Element.of(element.algebra, element.algebra.join(parts))


def _is_present(number: Scalar) -> bool:
    """False only for an exact 0, which arithmetic may skip."""
    return not isinstance(number, Fraction) or bool(number)


def _charge(left: tuple[Scalar, ...], right: tuple[Scalar, ...]) -> None:
    """Pay for an operation on each pair of fractions. Surds pay for themselves."""
    lengths = [
        [(x.numerator * x.denominator).bit_length() for x in side if isinstance(x, Fraction) and x]
        for side in (left, right)
    ]
    pairs = len(lengths[0]) * len(lengths[1])
    if pairs:
        # In a sum of many products the denominators multiply up, and each gcd is quadratic.
        longest = (max(lengths[0]) + max(lengths[1])) * min(map(len, lengths)) ** 0.5
        spend(pairs * (8 + (longest / 700) ** 2))
