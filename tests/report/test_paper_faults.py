import numpy as np
import pytest
from hypothesis import given, settings

from explorer.algebra.catalogue import ALGEBRAS
from explorer.report.paper_faults import printed_warning
from explorer.roots.solver import solve
from tests.catalogue import sparse_integers
from tests.printed_algorithm import printed_roots
from tests.samples import SAMPLES, solved

CL30 = ALGEBRAS["cl30"]


def printed_is_right(roots):
    b = roots.element.to(CL30).floats
    try:
        found = printed_roots(b.tolist())
    except (ZeroDivisionError, OverflowError):
        return False
    if roots.families or len(found) != len(roots.isolated):
        return False
    return all(np.allclose(CL30.multiply(x, x), b, 0, 1e-8 * np.abs(b).max()) for x in found)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1+e1", "no root when D = 0, but this zero divisor has two"),
        ("0", "0 has a continuum"),
        ("e12", "S = √(2T)"),
        ("-2+e1", "S = √(2T)"),
        ("-1", "S = √(2T)"),
        ("4", "at the pair t = T = 0"),
        ("1+e1+e12", "the other pair gives two"),
        ("2+e1+1e-8 e123", "miss B by up to 0.9, because −b_S + √D cancels"),
        ("-2+e12+1e-9 e3+1e-5 e1+1e-5 e23", "cancels"),
        ("1e+100 e1", "D overflows"),
        ("1e-100 e1", "D underflows"),
    ],
)
def test_each_fault_is_named_and_is_real(text, words):
    roots = solved("cl30", text)
    assert words in printed_warning(roots)
    assert not printed_is_right(roots)


@pytest.mark.parametrize(("algebra", "text"), SAMPLES)
def test_there_is_a_warning_exactly_where_the_printed_algorithm_fails(algebra, text):
    roots = solved(algebra, text)
    if roots.algebra.signature == CL30.signature:
        assert printed_is_right(roots) == (not printed_warning(roots))
    elif not roots.blocks[0].block.is_complex:
        assert not printed_warning(roots)


@settings(max_examples=200)
@given(sparse_integers(CL30))
def test_likewise_on_small_integers(element):
    roots = solve(element)
    assert printed_is_right(roots) == (not printed_warning(roots))
