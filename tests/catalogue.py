"""Values and checks that many test modules share."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element

PROJECT = Path(__file__).parents[1]
KNOWN = json.loads((PROJECT / "tests" / "known_roots.json").read_text(encoding="utf-8"))
KNOWN_NTH = json.loads((PROJECT / "tests" / "known_nth_roots.json").read_text(encoding="utf-8"))

every_algebra = pytest.mark.parametrize("algebra", ALGEBRAS.values(), ids=list(ALGEBRAS))
every_known_case = pytest.mark.parametrize(
    "known", KNOWN, ids=[f"{known['algebra']}:{known['text']}" for known in KNOWN]
)
every_known_nth_case = pytest.mark.parametrize(
    "known", KNOWN_NTH, ids=lambda x: f"{x['algebra']}:{x['n']}:{','.join(x['coefficients'])}"
)


def element_of(known):
    return Element.of(ALGEBRAS[known["algebra"]], map(Fraction, known["coefficients"]))


def sparse_integers(algebra):
    """Mostly zeros and ones, which is where the degenerate cases are."""
    entry = st.sampled_from([0, 0, 0, 0, 1, -1, 1, -1, 2, -2, 3])
    size = algebra.dimension
    return st.lists(entry, min_size=size, max_size=size).map(lambda x: Element.of(algebra, x))


def assert_same_rows(found, expected, rtol=1e-12, atol=0.0):
    """The same roots in any order, coefficient by coefficient."""
    assert len(found) == len(expected)
    remaining = [np.asarray(row, dtype=float) for row in found]
    for row in expected:
        matches = [n for n, x in enumerate(remaining) if np.allclose(x, row, rtol=rtol, atol=atol)]
        assert matches, f"{row} is not among {remaining}"
        remaining.pop(matches[0])
