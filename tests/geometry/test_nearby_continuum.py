import pytest

from explorer.geometry.nearby_continuum import nearby_continuum
from explorer.roots.solver import solve
from explorer.text.reading import parse


def nearby_continua(roots):
    return tuple(map(nearby_continuum, roots.blocks))


@pytest.mark.parametrize(
    ("algebra", "b", "w"),
    [
        ("hamilton", "-2", "i"),
        ("coquaternion", "2", "j"),
        ("coquaternion", "-2e-200", "1e-200 j"),
        ("cl30", "-1 + I", "e1"),
        ("cl21", "1 + 3e123", "e1"),
    ],
)
def test_the_nearby_continuum_is_the_continuum_of_b_and_grows_as_w_vanishes(algebra, b, w):
    limit = solve(parse(b, algebra))
    faint, strong = (nearby_continua(solve(parse(f"{b} + ({w})/{n}", algebra))) for n in (3, 100))
    for block, first, second in zip(limit.blocks, faint, strong, strict=True):
        assert first.continuum == second.continuum == block.continua[0]
        assert 0 < first.strength < second.strength < 1
    assert not any(nearby_continua(limit))


@pytest.mark.parametrize(
    ("algebra", "text"),
    [("hamilton", "1 + 0.1i"), ("hamilton", "-1 + i"), ("cl20", "0.1e1"), ("cl01", "-1 + 0.1e1")],
)
def test_no_nearby_continuum(algebra, text):
    assert nearby_continua(solve(parse(text, algebra))) == (None,)
