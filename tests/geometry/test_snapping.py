import math
import random
from fractions import Fraction

import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.scalars import cos, sqrt
from explorer.geometry.snapping import TARGETS, nearness, snap
from explorer.roots.invariants import invariants
from explorer.roots.solver import solve
from explorer.text.reading import parse
from explorer.text.writing import element_text
from tests.catalogue import every_algebra

UNAVAILABLE = {
    "hamilton": {"singular", "null"},
    "cl02": {"singular", "null"},
    "cl03": {"null"},
    "cl01": {"singular", "null", "scalar"},
    "cl10": {"null", "scalar"},
}


def is_there(element, target):
    signs = [part.signs() for part in invariants(element)]
    return {
        "singular": any(not x.delta for x in signs),
        "null": any(x.w and not x.omega for x in signs),
        "scalar": not any(x.w for x in signs),
    }[target]


def awkward_elements(algebra):
    rng = random.Random(algebra.id)

    def drawn(draw):
        return Element.of(algebra, [draw() for _ in algebra.basis])

    decimals = drawn(lambda: Fraction(rng.randint(-300, 300), 100))
    yield from (decimals, decimals * Fraction(10) ** 290, decimals * Fraction(10) ** -290)
    yield drawn(lambda: rng.gauss(0, 1))
    yield drawn(lambda: rng.choice([0, 0, 1, -1]))
    yield drawn(lambda: rng.choice([sqrt(2), cos(1), 1 - sqrt(3), 2]))
    yield drawn(lambda: rng.randint(1, 9) * Fraction(10) ** rng.randint(-299, 298))
    yield from (Element.scalar(algebra, x) for x in (0, -3))


@every_algebra
def test_a_snap_is_exact_short_and_survives_a_link(algebra):
    for element in awkward_elements(algebra):
        found, absent = nearness(solve(element)), UNAVAILABLE.get(algebra.id, ())
        assert [near.target for near in found] == [x for x in TARGETS if x not in absent]
        for target in absent:
            with pytest.raises(InputError, match="Here every"):
                snap(element, target)
        for near in found:
            snapped = snap(element, near.target)
            assert snapped.is_exact
            assert is_there(snapped, near.target)
            assert parse(element_text(snapped), algebra) == snapped
            assert snap(snapped, near.target) == snapped
            assert near.reached == is_there(element, near.target) == (near.distance == 0)
            moved = math.hypot(*(snapped - element).floats)
            noise = 2e-15 * math.hypot(*element.floats)
            assert near.distance - noise <= moved * (1 + 1e-12)
            detour = min(3 * near.distance, math.hypot(*element.floats) / 50)
            assert moved <= max(1.5 * near.distance, detour) + noise


@pytest.mark.parametrize(
    ("algebra", "text", "target", "expected"),
    [
        ("coquaternion", "1 + 0.99j", "singular", "1 + j"),
        ("coquaternion", "0.5 + 0.3j + 0.401k", "singular", "0.5 + 0.3j + 0.4k"),
        ("coquaternion", "2 + i + 1.01k", "null", "2 + i + k"),
        ("coquaternion", "1 + 0.7j + 0.7k", "singular", "0.7√2 + 0.7j + 0.7k"),
        ("coquaternion", "3", "null", "3 + 0.1i + 0.1j"),
        ("hamilton", "√2 + 0.01i", "scalar", "√2"),
        ("cl30", "1 + e1 + 0.98e13", "null", "1 + e1 + e13"),
        ("cl30", "1 + e1 + 1e-200 e2", "singular", "1 + e1"),
        ("cl10", "2 + 1.9e1", "singular", "1.95 + 1.95e1"),
        ("cl21", "1 + e1 + 2e123", "scalar", "1 + 2e123"),
        ("mat2-real", "[[1.001, 2], [3, 6]]", "singular", "[[1, 2], [3, 6]]"),
    ],
)
def test_tidy_results(algebra, text, target, expected):
    assert snap(parse(text, algebra), target) == parse(expected, algebra)


def test_floats_that_are_already_there_stay():
    algebra = ALGEBRAS["coquaternion"]
    decimal = snap(Element.of(algebra, [0.5, 0, 0.3, 0.4]), "singular")
    assert decimal == parse("0.5 + 0.3j + 0.4k", algebra)
    binary = [Fraction(n, 2**70) for n in (5, 0, 3, 4)]
    assert list(snap(Element.of(algebra, map(float, binary)), "singular").coefficients) == binary


@pytest.mark.parametrize("name", ["mat2-real", "mat2-complex"])
def test_the_distance_to_singular_is_the_least_singular_value(name):
    algebra = ALGEBRAS[name]
    for row in np.random.default_rng(0).normal(size=(10, algebra.dimension)):
        matrix = (row[:4] + 1j * row[4:] if len(row) == 8 else row).reshape(2, 2)
        near = nearness(solve(Element.of(algebra, row.tolist())))[list(TARGETS).index("singular")]
        assert near.distance == pytest.approx(np.linalg.svd(matrix)[1][-1], rel=1e-12)


def test_an_unknown_target_lists_the_choices():
    with pytest.raises(InputError, match="singular, null, scalar"):
        snap(parse("1", "cl20"), "zero")
