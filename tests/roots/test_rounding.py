"""The rule for floats, through the single call and the batch."""

import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.roots.batch.solver import sqrt_batch
from explorer.roots.solver import solve

ULP = 2.0**-52


@pytest.mark.parametrize("scale", [1, 2.0**-200, 2.0**900])
@pytest.mark.parametrize(
    ("algebra", "row", "count", "rounded"),
    [
        ("coquaternion", [0.5, 0, 0.3, 0.4], 2, True),
        ("coquaternion", [1, 0.5, 0.3, 0.4], 2, True),
        ("coquaternion", [5, 0, 3, 4], 2, False),
        # Δ = 2k·ε + (k·ε)² against terms of 2 + 2k·ε: the edge lies at k = 2.
        ("coquaternion", [1 + 2 * ULP, 0, 1, 0], 2, True),
        ("coquaternion", [1 + 3 * ULP, 0, 1, 0], 4, False),
        ("coquaternion", [1 - 1.5 * ULP, 0, 1, 0], 2, True),
        ("coquaternion", [1 - 2.5 * ULP, 0, 1, 0], 0, False),
        # ω is small beside b², but not beside its own terms.
        ("coquaternion", [1, 0, 1e-200, 0], 4, False),
        ("hamilton", [-1, 1e-200, 0, 0], 2, False),
        ("mat2-real", [1, 0, 0, 1e-20], 4, False),
        ("mat2-real", [1, 0, 0, -1e-20], 0, False),
        ("mat2-real", [1, 5, 0, 1e-200], 4, False),
        ("mat2-real", [1, 1, 1e-40, 1], 4, False),
        ("mat2-real", [1 + ULP, 7, 0, 1], 4, False),
        ("mat2-real", [0.1, 0.3, 0.3, 0.9], 2, True),
        ("mat2-complex", [1, 0, 0, 0, 0, 0, 0, 1e-20], 4, False),
        ("mat2-complex", [0, 0, 0, 0, 0.1, 0.3, 0.3, 0.9], 2, True),
        ("cl30", [2, 1, 0, 0, 0, 0, 0, 1e-8], 4, False),
        ("cl30", [1, 1, 0, 0, 0, 0, 0, 1e-200], 4, False),
        ("cl30", [0.5, 0.3, 0.4, 0, 0, 0, 0, 0], 2, True),
        ("cl30", [0.5, 0.3, 0.4, 0, 0, 0, 0, 1e-200], 4, False),
        ("cl30", [0, 0.3, 0.4, 0, 0.5, 0, 0, 0], 0, True),
        ("cl30", [0, 0.3, 0.4, 0, 0.5, 0, 1e-200, 0], 4, False),
        ("cl21", [0.5, 0.3, 0.4, 0, 0, 0, 0, 0], 4, True),
        # One block is singular, and the other has a pure part far smaller than either b.
        ("cl21", [1, 0.5, 0, 0, 0, 0, 0.5 + ULP / 2, 0], 8, True),
        ("cl10", [1, 1 - ULP], 4, False),
    ],
)
def test_zero_means_within_rounding_error_of_its_own_terms(algebra, row, count, rounded, scale):
    row = np.array(row, dtype=float) * scale
    single = solve(Element.of(ALGEBRAS[algebra], row.tolist()))
    batch = sqrt_batch(row, algebra)
    assert (len(single.isolated), single.rounded) == (count, rounded)
    assert (batch.count, batch.rounded) == (count, rounded)
