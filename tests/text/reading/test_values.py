"""Python and NumPy values as input."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import sqrt
from explorer.text.reading import as_element, parse
from tests.catalogue import every_algebra


@pytest.mark.parametrize(
    ("value", "algebra", "text", "is_exact"),
    [
        ([Fraction(1, 3), Decimal("-0.30"), sqrt(2), "1/7"], "hamilton", "1/3-.3i+√2j+k/7", True),
        (np.array([2**62 + 1, 0, 0, 0]), "hamilton", "2^62 + 1", True),
        ((1, 0.5, 0, 0), "hamilton", "1 + i/2", False),
        (np.float32(0.5), "cl30", "1/2", False),
        (np.array(3), "mat2-real", "[[3, 0], [0, 3]]", True),
        ([0, 0, 0, -2 - 1j], "complex-hamilton", "-(2 + I)k", False),
        ([1, 2, 3, 4], "complex-hamilton", "1 + 2i + 3j + 4k", True),
        (3 + 4j, "cl01", "3 + 4e1", False),
        (3 + 4j, "cl30", "3 + 4e123", False),
        (2j, "mat2-complex", "[[2i, 0], [0, 2i]]", False),
        ([[1, 2], [3, 4]], "mat2-real", "[[1, 2], [3, 4]]", True),
        (np.array([[1, 3], [2, 4]]).T, "mat2-real", "[[1, 2], [3, 4]]", True),
        (np.array([[1, 2], [3, 4]], complex), "mat2-real", "[[1, 2], [3, 4]]", False),
        (np.array([[1 + 2j, 3], [4, -5]]), "mat2-complex", "[1+2i 3; 4 -5]", False),
        ([np.array([1, 2]), range(3, 5)], "mat2-real", "[[1, 2], [3, 4]]", True),
        ([1e300, -1e-300], "cl10", "1e+300 - 1e-300 e1", False),
    ],
)
def test_values(value, algebra, text, is_exact):
    element, expected = as_element(value, algebra), parse(text, algebra)
    assert element.is_exact is is_exact
    assert element.coefficients == (expected.coefficients if is_exact else tuple(expected.floats))


@every_algebra
def test_coefficients_text_and_elements_are_taken_alike(algebra):
    values = list(range(algebra.dimension))
    element = Element.of(algebra, values)
    assert [as_element(x, algebra) for x in (values, str(values), element)] == [element] * 3


CIRCULAR = []
CIRCULAR.append(CIRCULAR)


@pytest.mark.parametrize(
    ("value", "algebra", "message"),
    [
        ([1, np.nan, 0, 0], "hamilton", "Entry 2.*not a finite"),
        (complex(0, np.inf), "cl01", "not a finite"),
        (Decimal("sNaN"), "hamilton", "not a finite"),
        (Decimal("1e999999999"), "hamilton", "too large"),
        (10**301, "hamilton", "too large"),
        (1e-301, "hamilton", "too small"),
        (Fraction(3**3000 + 1, 3**3000), "hamilton", "digits"),
        ([1, 2, 3], "hamilton", "3 entries"),
        ([], "hamilton", "0 entries"),
        (range(10**12), "hamilton", "entries"),
        (np.broadcast_to(0.0, (10**9, 4)), "hamilton", "1000000000×4"),
        (np.eye(2), "hamilton", "mat2-real"),
        (np.eye(3), "mat2-real", "3×3"),
        ([[1, 2], [3]], "mat2-real", "differ in length"),
        ([[1j, 2], [3, 4]], "mat2-real", "mat2-complex"),
        ([1j] * 8, "complex-hamilton", "8 complex entries"),
        ([1j] * 8, "cl30", "are real"),
        (1j, "hamilton", "complex-hamilton"),
        (np.ma.array([1, 2], mask=[0, 1]), "cl01", "masked"),
        (CIRCULAR, "hamilton", "nested"),
        (None, "hamilton", "NoneType"),
        (True, "hamilton", "bool"),
        (b"1234", "hamilton", "bytes"),
        ({1, 2, 3, 4}, "hamilton", "set"),
        (Element.scalar(ALGEBRAS["cl30"], 1), "hamilton", "belongs to cl30"),
    ],
    ids=lambda x: x if isinstance(x, str) else type(x).__name__,
)
def test_refused_values(value, algebra, message):
    with pytest.raises(InputError, match=message):
        as_element(value, algebra)
