import math
import operator
import pickle
import random
from fractions import Fraction
from itertools import combinations

import pytest
from mpmath.ctx_mp import MPContext

from explorer.algebra.errors import InputError
from explorer.algebra.scalars import (
    PI,
    AtomKind,
    Surd,
    allowance,
    approximate,
    cos,
    sign,
    sin,
    sqrt,
    tan,
)
from explorer.text.reading import parse_scalar
from explorer.text.writing import scalar_text

mp = MPContext()
mp.prec = 600
HALF = Fraction(1, 2)
BIG_PRIME = 2**61 - 1


def precise(value):
    fraction = approximate(value, 300)
    return mp.mpf(fraction.numerator) / fraction.denominator


def walked(value):
    """The value by the documented walk, with none of the package's own evaluation."""
    if isinstance(value, Fraction):
        return mp.mpf(value.numerator) / value.denominator
    functions = {
        AtomKind.SQRT: mp.sqrt, AtomKind.COS: mp.cos, AtomKind.SIN: mp.sin,
        AtomKind.PI: lambda _: mp.pi, AtomKind.SUM: lambda x: x,
    }  # fmt: skip
    return sum(
        walked(coefficient) * mp.fprod(functions[k](walked(x)) ** power for k, x, power in factors)
        for coefficient, factors in value.terms
    )


def random_number(rng, depth):
    """An exact number, and the same expression in mpmath."""
    if not depth:
        top, bottom = rng.randint(-12, 12) or 5, rng.choice([1, 1, 2, 3, 5, 12])
        x, y = Fraction(top, bottom), mp.mpf(top) / bottom
        return rng.choice([(x, y), (x * PI, y * mp.pi), (sqrt(abs(x)), mp.sqrt(abs(y)))])
    x, y = random_number(rng, depth - 1)
    step = rng.choice(["add", "sub", "mul", "truediv", "sqrt", "cos", "sin", "pow"])
    if step == "sqrt":
        return sqrt(abs(x)), mp.sqrt(abs(y)) if x else mp.zero
    if step in ("cos", "sin"):
        return {"cos": cos, "sin": sin}[step](x), getattr(mp, step)(y)
    if step == "pow":
        power = rng.choice([2, 3, -1, -2]) if x else 2
        return x**power, y**power
    u, v = random_number(rng, depth - 1)
    apply = getattr(operator, step if u else "add")
    return apply(x, u), apply(y, v)


@pytest.mark.parametrize("seed", range(8))
def test_random_expressions_agree_with_mpmath(seed):
    rng = random.Random(seed)
    for _ in range(25):
        exact, expected = random_number(rng, 3)
        for found in (precise(exact), walked(exact)):
            assert abs(found - expected) <= 1e-80 * max(abs(expected), 1)
        assert sign(exact) == (mp.sign(expected) if abs(expected) > 1e-80 else 0)
        assert pickle.loads(pickle.dumps(exact)) == exact
        assert parse_scalar(scalar_text(exact)) == exact


@pytest.mark.parametrize("rest", [0, 1, -sqrt(2)])
def test_angles_all_round_the_circle(rest):
    for n in range(-130, 131):
        angle, expected = n * PI / 60 + rest, n * mp.pi / 60 + precise(rest)
        assert abs(precise(cos(angle)) - mp.cos(expected)) < 1e-80
        assert abs(precise(sin(angle)) - mp.sin(expected)) < 1e-80


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (cos(1) ** 2 + sin(1) ** 2, 1),
        (cos(PI / 3), HALF),
        (tan(PI / 4), 1),
        (cos(PI / 12) * sin(PI / 12), Fraction(1, 4)),
        (sqrt(Fraction(9, 4)), Fraction(3, 2)),
        (sqrt(6) * sqrt(10) * sqrt(15), 30),
        (sqrt(BIG_PRIME**2), BIG_PRIME),
        (sqrt(2 + sqrt(5)) ** 2 - sqrt(5), 2),
        (1 / (1 + sqrt(2)) - sqrt(2), -1),
        ((1 + sqrt(2) + sqrt(3) + sqrt(5)) ** -1 * (1 + sqrt(2) + sqrt(3) + sqrt(5)), 1),
        (1 / (1 / (1 + PI)) - PI, 1),
        (cos(1 + PI) + cos(-1), 0),
        (sqrt(Fraction(2, 10**600)) ** 2, Fraction(2, 10**600)),
    ],
)
def test_rational_results_are_fractions(value, expected):
    assert type(value) is Fraction
    assert value == expected


DISGUISED_ZEROS = [
    sqrt(3 + 2 * sqrt(2)) - 1 - sqrt(2),
    cos(PI / 7) - cos(2 * PI / 7) + cos(3 * PI / 7) - HALF,
    cos(PI / 5) - (1 + sqrt(5)) / 4,
    cos(PI / 8) - sqrt(2 + sqrt(2)) / 2,
    cos(7 * PI / 30) - cos(7 * PI / 60) ** 2 + sin(7 * PI / 60) ** 2,
    cos(PI / 180) - sin(89 * PI / 180),
    sqrt(BIG_PRIME**2 * 1009) - BIG_PRIME * sqrt(1009),
    sqrt(PI**2 + 2 * PI + 1) - PI - 1,
    1 / sin(1) ** 2 - 1 / tan(1) ** 2 - 1,
    1 / (1 + PI) + PI / (1 + PI) - 1,
    cos(1) * (sqrt(5 + 2 * sqrt(6)) - sqrt(2) - sqrt(3)),
]


@pytest.mark.parametrize("zero", DISGUISED_ZEROS, ids=scalar_text)
def test_zero_is_proved_and_its_neighbours_are_not_zero(zero):
    assert isinstance(zero, Surd)
    assert (sign(zero), float(zero), approximate(zero, 64), bool(zero)) == (0, 0.0, 0, False)
    assert zero == 0
    assert sqrt(zero) == 0
    assert hash(zero + sqrt(7)) == hash(sqrt(7))
    for tiny in (Fraction(1, 10**30), Fraction(-1, 10**300)):
        assert float(zero + tiny) == float(tiny)
    with pytest.raises(InputError, match="divide by zero"):
        1 / zero


def test_a_sum_of_roots_is_not_taken_for_its_conjugate():
    assert sign(sqrt(3 + 2 * sqrt(2)) + 1 + sqrt(2)) == 1
    assert sign((1 - sqrt(2)) ** 999) == -1


def test_floats_survive_cancellation():
    assert float(cos(Fraction(1, 10**150)) - 1) == -5e-301
    assert float(sqrt(10**300 + 1) - 10**150) == 5e-151
    assert float((sqrt(2) - 1) ** 300) == float((mp.sqrt(2) - 1) ** 300)
    with mp.workprec(1200):
        assert float(cos(10**300)) == float(mp.cos(10**300))


def test_what_cannot_be_decided_is_refused():
    with pytest.raises(InputError, match="cannot be decided exactly"):
        sign(cos(2 * sqrt(2)) - 2 * cos(sqrt(2)) ** 2 + 1)


def test_addition_formulas_are_proved_for_angles_in_radians():
    half, third = Fraction(1, 2), Fraction(1, 3)
    assert sign(cos(2) - 2 * cos(1) ** 2 + 1) == 0
    assert sign(sin(half + third) - sin(half) * cos(third) - cos(half) * sin(third)) == 0
    assert sign(tan(2) * (1 - tan(1) ** 2) - 2 * tan(1)) == 0
    assert sign(sin(2) - 2 * sin(1) * cos(1) - Fraction(1, 10**280)) == -1


def test_a_surd_prints_as_text_and_formats_as_a_float():
    value = 1 + sqrt(2)
    assert (repr(value), f"{value}", f"{value:.3f}") == ("<surd 1 + √2>", "1 + √2", "2.414")


def test_a_surd_with_a_float_gives_a_float():
    values = [PI * 0.5, 1.0 - PI, 1.0 / PI]
    assert values == [math.pi / 2, 1 - math.pi, 1 / math.pi]
    assert {type(x) for x in values} == {float}


def test_order_is_by_value():
    ordered = [-PI, -3, sqrt(2) - Fraction(1, 10**60), sqrt(2), Fraction(3, 2), 3.0, PI]
    for low, high in combinations(ordered, 2):
        assert (low < high, low <= high, low > high, low >= high) == (True, True, False, False)
    assert abs(1 - PI) == PI - 1 != PI


def nested(depth):
    value = Fraction(2)
    for _ in range(depth):
        value = sqrt(2 + cos(value))
    return value


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: sqrt(1 - sqrt(2)), "negative"),
        (lambda: sqrt(-1), "negative"),
        (lambda: tan(PI / 2), "undefined"),
        (lambda: PI / 0, "divide by zero"),
        (lambda: PI / 0.0, "divide by zero"),
        (lambda: PI**10**9, "power over"),
        (lambda: (PI**1000) ** 2, "power over"),
        (lambda: nested(7), "nest"),
        (lambda: sum(cos(n) for n in range(1, 9)) ** 8, "limit"),
        (lambda: (sqrt(2) + 10**2000) ** 1000, "limit"),
        (lambda: sqrt(7**10**5), "limit"),
    ],
)
def test_refusals(attempt, cause):
    with pytest.raises(InputError, match=cause):
        attempt()


def test_an_allowance_is_shared_and_then_renewed():
    def chain():
        return [(1 + sqrt(2) + sqrt(3) + sqrt(5)) ** 4 for _ in range(100)]

    with pytest.raises(InputError, match="too many steps"), allowance():
        chain()
    assert len(set(chain())) == 1
