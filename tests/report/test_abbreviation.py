import re

import pytest

from explorer.report.exact_forms import exact_forms
from explorer.report.exports import roots_text
from tests.samples import every_sample, solved


@every_sample
def test_putting_the_definitions_back_gives_the_full_root(algebra, text):
    forms = exact_forms(solved(algebra, text))
    for spelling, full in enumerate((forms.text, forms.latex)):
        roots = [root[spelling] for root in forms.abbreviated]
        for definition in reversed(forms.definitions):
            letter, radical = definition[spelling].split(" = ")
            alone = re.compile(rf"(?<![a-z\\]){letter}(?![a-z])")
            roots = [radical.join(alone.split(root)) for root in roots]
        assert tuple(roots) == (full if forms.definitions else ())


def test_a_generic_complex_root_fits_on_a_board():
    roots = solved("cl12", "5 + e1 + e12 + e123")
    lines = [line.strip() for line in roots_text(roots, exact_forms(roots)).splitlines()]
    assert "= ±(√(5 + p + r) - √(-5 - p + r) e123)(5 + p + e1 + e12 + (1 + q)e123)/(2r)" in lines
    assert lines[-1] == "Principal root: A₁"
    assert lines[lines.index("where") :][:5] == [
        "where",
        "p = √(11 + √146)",
        "q = √(-11 + √146)",
        "r = √(26 + 2q + 10p + 2√146)",
        "m = √(26 - 2q - 10p + 2√146)",
    ]


@pytest.mark.parametrize("text", ["1 + k", "-(2 + I)k", "i + Ij"])
def test_short_roots_get_no_letters(text):
    assert not exact_forms(solved("complex-hamilton", text)).definitions
