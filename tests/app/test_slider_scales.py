from fractions import Fraction

import pytest

from explorer import parse
from explorer.app.slider_scales import scales_for
from tests.app.session import Session
from tests.app.test_legibility import sliders


@pytest.mark.parametrize(
    ("b", "spans", "increments"),
    [
        ("0", [5] * 4, [0.1] * 4),
        ("1 - 5i + 0.3k", [5] * 4, [0.1] * 4),
        ("10 + i", [10] * 4, [0.1] * 4),
        ("33 + 24i + 48j + 57k", [100] * 4, [1] * 4),
        ("1000 + i + 4k", [2000, 5, 2000, 5], [10, 0.1, 10, 0.1]),
        ("0.9962 + 0.0872k", [2] * 4, [0.01] * 4),
        ("0.0004 + 0.0009k", [0.001] * 4, [0.00001] * 4),
        ("1e+300 + 1e-300 k", [1e300, 1e300, 1e300, 2e-300], [1e298, 1e298, 1e298, 1e-302]),
    ],
)
def test_the_range_and_the_step_suit_b(b, spans, increments):
    scales = scales_for(parse(b).coefficients)
    assert [float(x.span) for x in scales] == spans and [
        float(x.increment) for x in scales
    ] == increments
    assert all(x.span % x.pointer_increment == 0 for x in scales)


def test_the_stops_pass_through_a_short_decimal_and_through_0_for_any_other_number():
    first, second, *_ = scales_for(parse("537 + 100π i").coefficients)
    assert (first.shift, second.shift, first.pointer_increment) == (Fraction(7), 0, 20)


def test_a_range_is_held_during_a_drag_and_grows_when_the_value_rests_at_its_end():
    session = Session("algebra=mat2-real&b=[[33,24],[48,57]]")
    assert sliders(session.do("slide", "0", "100"))[0] == [-100, 100, 100, 1]
    assert sliders(session.do("rest"))[:2] == [[-200, 100, 200, 1], [-100, 24, 100, 1]]
    assert sliders(session.do("slide", "0", "2").do("rest"))[0] == [-200, 2, 200, 1]
    assert sliders(session.do("text", "", "2"))[0] == [-5, 2, 5, 0.1]


def test_a_box_too_short_for_an_exact_number_shows_its_decimal():
    session = Session("algebra=mat2-real&b=[[-207.2+37√730/5,√2/2],[-8209/58,0.123456789]]")
    assert session.frame["live"]["sliders"]["text"] == ["≈-7.263", "√2/2", "≈-141.5", "0.123456789"]
    assert session.frame["live"]["sliders"]["cell"][::2] == ["≈-7.263", "-8209/58"]
    assert session.do("coefficient", "0", "≈-7.2").state.problem.text.startswith("[[-7.2, √2/2]")
