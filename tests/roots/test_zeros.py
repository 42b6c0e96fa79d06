"""The zeros of a polynomial are found and proved distinct, however they cluster."""

import random

import pytest

from explorer.roots.polynomial.zeros import difference, distinct_zeros, size


def planted(rng, bits):
    """Each zero is a little way from an earlier one, which makes clusters within clusters."""
    zeros, is_real = [(0, 0)], rng.random() < 0.5
    for _ in range(rng.randint(2, 12)):
        x, y = rng.choice(zeros)
        shift = bits - 24 - rng.choice([0, 0, rng.randrange(8), rng.randrange(60), 50])
        u, v = (rng.randrange(-(2**20), 2**20) << shift for _ in "uv")
        zeros += [(x + u, y + v * (not is_real))]
        zeros += [(x - u, y)] * (rng.random() < 0.3)
    return zeros[rng.randrange(2) :][:12]


def multiplied_out(zeros, bits):
    q = [(1 << bits, 0)]
    for x, y in zeros:
        products = [((a * x - b * y) >> bits, (a * y + b * x) >> bits) for a, b in q]
        q = list(map(difference, [(0, 0), *q], [*products, (0, 0)]))
    return q


def check(seed, bits=1100):
    zeros = planted(random.Random(seed), bits)
    found = distinct_zeros(multiplied_out(zeros, bits), bits)
    assert found and len(found.places) == len(zeros) and found.error_bits < bits - 200, seed
    for zero in zeros:
        assert min(size(difference(zero, x)) for x in found.places) < 2 << found.error_bits


@pytest.mark.parametrize("first", range(0, 120, 30))
def test_clusters_within_clusters(first):
    for seed in range(first, first + 30):
        check(seed)


@pytest.mark.parametrize("seed", [100057, 100282])
def test_two_guesses_do_not_take_the_same_zero(seed):
    check(seed)


@pytest.mark.parametrize("seed", range(10))
def test_a_multiple_zero_never_passes(seed):
    zeros = planted(random.Random(seed), 600)[:11]
    assert distinct_zeros(multiplied_out([*zeros, zeros[-1]], 600), 600) is None
