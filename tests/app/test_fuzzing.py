"""No legal input faults the page, and after a fault the page and the server agree."""

import pytest

from tests.app.fuzzing import play
from tests.app.session import Session
from tests.app.test_dragging import drag, handles


@pytest.mark.parametrize("seed", [*range(50), 54])
def test_random_commands_on_random_and_extreme_b(seed):
    play(seed)


@pytest.mark.parametrize("seed", range(100, 130))
def test_random_commands_on_other_equations(seed):
    play(seed, is_power=False)


@pytest.mark.parametrize(
    ("query", "name"),
    [("algebra=split&b=1+i+j+1e-8k", "B"), ("algebra=cl30&b=1+e1+e12+1e-8e3", "λ₋")],
)
def test_b_lands_on_the_scalar_axis_from_a_plane_that_is_all_but_null_and_leaves_it(query, name):
    session = drag(Session(query), name, 1 + 0j)
    assert session.state.problem.text == "1"
    places = handles(drag(session, name, 2 + 1j).do("rest")).values()
    assert min(abs(z - (2 + 1j)) for z in places) < 1e-6


@pytest.mark.parametrize("factor", [1.1, 100])
def test_a_root_dragged_past_the_range_of_b_is_refused(factor):
    session = Session("algebra=split&b=1e%2B300+1e%2B299j&n=5")
    place = handles(session)["A₁"] * factor
    assert "too large" in session.do("drag", "1 A₁", f"{place.real} {place.imag} 1e58").complaint


@pytest.mark.parametrize(
    "broken",
    ["explorer.app.views.plane.PlaneView._walk_into", "explorer.app.views.verdict.unbroken"],
)
def test_a_fault_takes_the_command_back(monkeypatch, broken):
    session = Session("algebra=split&b=5+4j")
    with monkeypatch.context() as patch:
        patch.setattr(broken, lambda *_: 1 / 0)
        session.do("drag", "1 B", "3 1 0.1", may_fail=True)
    assert session.reply["effects"][0]["kind"] == "fault"
    assert session.state.problem.text == session.frame["live"]["input"]["text"] == "5+4j"
    assert session.do("slide", "0", "6").state.problem.text == "6 + 4j"
