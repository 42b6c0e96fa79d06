"""Values and checks that many test modules share."""

from pathlib import Path

import pytest
from hypothesis import strategies as st

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from tests.known import KNOWN, KNOWN_NTH

PROJECT = Path(__file__).parents[1]

every_algebra = pytest.mark.parametrize("algebra", ALGEBRAS.values(), ids=list(ALGEBRAS))
every_known_case = pytest.mark.parametrize(
    "known", KNOWN, ids=[f"{known['algebra']}:{known['text']}" for known in KNOWN]
)
every_known_nth_case = pytest.mark.parametrize(
    "known", KNOWN_NTH, ids=lambda x: f"{x['algebra']}:{x['n']}:{','.join(x['coefficients'])}"
)


def sparse_integers(algebra):
    """Mostly zeros and ones, which is where the degenerate cases are."""
    entry = st.sampled_from([0, 0, 0, 0, 1, -1, 1, -1, 2, -2, 3])
    size = algebra.dimension
    return st.lists(entry, min_size=size, max_size=size).map(lambda x: Element.of(algebra, x))
