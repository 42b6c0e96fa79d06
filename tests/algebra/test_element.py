import copy
import pickle
from fractions import Fraction

import numpy as np
import pytest

from explorer import InputError, parse
from tests.catalogue import every_algebra

B = parse("√2 + 3i")


@pytest.mark.parametrize(
    ("found", "text"),
    [
        (2 * B, "2√2 + 6i"),
        (np.int64(2) * B, "2√2 + 6i"),
        (B * B.coefficients[0], "2 + 3√2 i"),
        (B.coefficients[0] * B, "2 + 3√2 i"),
        (B / 6, "√2/6 + 0.5i"),
        (B + Fraction(1, 3), "1/3 + √2 + 3i"),
        (1 - B, "1 - √2 - 3i"),
        (sum([B, B]) - 1, "-1 + 2√2 + 6i"),
        (B**0, "1"),
        (B**3, "-25√2 - 9i"),
        (parse("[[1, 2], [3, 4]]", "matrix") + 1, "[[2, 2], [3, 5]]"),
    ],
)
def test_arithmetic_with_numbers_is_exact(found, text):
    assert found.is_exact
    assert str(found) == text


def test_a_float_makes_a_measurement():
    assert repr(np.float32(0.5) * parse("1 + 3i")) == "<0.5 + 1.5i in hamilton, as floats>"
    assert repr(parse("1 + 3i") / 2) == "<0.5 + 1.5i in hamilton>"


@pytest.mark.parametrize("other", ["2", 1j, None, [1, 0, 0, 0]])
def test_only_real_numbers_and_elements_are_operands(other):
    for operation in (lambda: B * other, lambda: B + other, lambda: B / other):
        with pytest.raises(TypeError):
            operation()


def test_what_has_no_one_value_is_refused():
    with pytest.raises(InputError, match="sqrt"):
        B**0.5
    with pytest.raises(InputError, match="zero"):
        B / 0


@every_algebra
@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copy_belongs_to_the_same_algebra(algebra, clone):
    element = parse("1 + cos(1)", algebra.id)
    assert {clone(element), element} == {element}
    assert clone(element) * element == element**2
    assert clone(algebra.blocks) == algebra.blocks
