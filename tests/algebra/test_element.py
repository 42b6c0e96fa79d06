import copy
import pickle
from fractions import Fraction

import numpy as np
import pytest

from explorer import InputError, parse, snap, sqrt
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


HUGE, MEASURED = parse("1e200") ** 2, parse([1e200, 0, 0, 0])
PAST_THE_LIMITS = [
    (MEASURED**2, "inf"),
    (parse([0, -1e200, 0, 1]) * 1e200, "-inf i + 1e+200 k"),
    (MEASURED**2 - MEASURED**2, "nan"),
    (parse([[1e200, 0], [0, 1]], "matrix") ** 2, "[[inf, 0], [0, 1]]"),
    (HUGE, "1e+400"),
    (HUGE**20, "1e+8000"),
    (parse("1e-200") ** 40, "1e-8000"),
    (HUGE * B, "1e+400 √2 + 3e+400 i"),
    (HUGE * 0.5, "inf"),
    (-HUGE / 0.5, "-inf"),
    (MEASURED - HUGE, "-inf"),
    (HUGE**20 + 1, "1" + "0" * 7999 + "1"),
    (parse("1e-200") ** 40 + 1, "1." + "0" * 7999 + "1"),
    (parse("1") / (10**5000 - 1), "1e-4999/9." + "9" * 4999),
]


@pytest.mark.parametrize(("element", "text"), PAST_THE_LIMITS, ids=range(len(PAST_THE_LIMITS)))
def test_what_arithmetic_takes_past_the_limits_is_printed_but_not_read(element, text):
    assert str(element) == text and text in repr(element)
    for read in (parse, sqrt, lambda x: snap(x, to="scalar")):
        with pytest.raises(InputError):
            read(element)


def test_exact_values_past_the_range_of_floats_round_as_floats_do():
    assert (HUGE * parse("1 - √2 i")).floats.tolist() == [np.inf, -np.inf, 0, 0]
    assert not (parse("1e-200") ** 2).floats.any()
