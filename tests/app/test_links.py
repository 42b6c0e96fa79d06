from fractions import Fraction
from operator import attrgetter

import pytest

from explorer import gallery, parse
from tests.app.session import Session

# Links that users may have stored. Each must open, with this meaning, in every release.
STORED = [
    ("b=-1", "hamilton", "-1", {}),
    ("b=2+i", "hamilton", "2 + i", {}),
    ("algebra=Cl(3,0)&b=2e1%20-%20e23", "cl30", "2e1 - e23", {}),
    ("algebra=split&b=1+%2B+2i", "coquaternion", "1 + 2i", {}),
    ("algebra=mat2-real&b=[[5,4],[4,5]]&root=3", "mat2-real", "5,4,4,5", {"chosen_row": 2}),
    ("algebra=cl21&b=4&family=5&member=1,20,-0.5,40", "cl21", "4",
     {"selection.family": 4, "selection.member": (1, 20, -0.5, 40)}),
    ("algebra=coquaternion&from=1&to=1+2j&at=1/2", "coquaternion", "1 + j",
     {"problem.position": Fraction(1, 2)}),
    ("algebra=cl20&formula=cos(t)+sin(t)e12&t0=0&t1=%CF%80&at=1/3", "cl20", "1/2 + √3/2 e12", {}),
    ("entry=spheres-swap&at=1", "cl30", "-2 + e123", {}),
    ("b=i&view=atlas&slice=2,4&as=3&exact=0&hide=1&mode=projector&theme=dark", "hamilton", "i",
     {"display.view": "atlas", "display.slice_axes": (1, 3), "display.representation": 2,
      "search.hides_answers": True, "display.mode": "projector", "display.theme": "dark",
      "display.exact": False}),
    ("b=k&utm_source=mail&mode=bare", "hamilton", "k", {"display.mode": "bare"}),
]  # fmt: skip


@pytest.mark.parametrize(("query", "algebra", "b", "settings"), STORED)
def test_stored_links_open_and_are_written_back_whole(query, algebra, b, settings):
    first = Session(query)
    second = Session(first.query)
    assert second.query == first.query
    for session in (first, second):
        assert session.complaint == ""
        assert session.state.element == parse(b, algebra)
        assert {name: attrgetter(name)(session.state) for name in settings} == settings


def test_every_gallery_entry_survives_its_link():
    session = Session()
    for entry in gallery():
        session.do("entry", "", entry.id)
        again = Session(session.query)
        assert (again.complaint, again.state.problem.entry) == ("", entry)
        assert again.state.element == parse(entry.text, entry.algebra)
        assert bool(again.state.problem.film) == bool(entry.film)


def test_a_snapped_b_and_a_surd_crossing_survive_their_links():
    snapped = Session("algebra=cl30&b=1.3+0.7e1+0.2e12-e123").do("snap", "", "singular")
    assert Session(snapped.query).state.roots.case.value == "complex-singular"
    line = Session("algebra=coquaternion&from=2+j&to=2+j+3k")
    (crossing,) = line.state.problem.film.crossings
    line.do("seek", "", str(line.state.problem.film.stops.index(crossing.position)))
    assert Session(line.query).state.element == parse("2 + j + √3 k", "coquaternion")


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("algebra=octonion&b=1", "Unknown algebra"),
        ("algebra=cl20&b=e3", "e3"),
        ("b=", "empty"),
        ("b=%ff%00", "character"),
        ("b=" + "1" * 70_000, "longer than"),
        ("b=4&root=3", "from 1 to 2"),
        ("b=4&member=1,2", "no continuum"),
        ("b=-4&member=nan,2", "finite"),
        ("algebra=cl30&b=4&member=-1,2,3,4", "negative"),
        ("b=4&view=secret", "not one of"),
        ("b=4&at=1/2", "needs a path"),
        ("b=4&to=1&at=2", "between 0 and 1"),
        ("b=4&slice=1,1", "two different"),
        ("b=4&entry=nothing", "no entry"),
        ("b=4&camera=0,0,0,0,0,0,0,0,1", "nowhere"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_link_opens_with_a_message_and_stays_in_the_address(query, cause):
    session = Session(query)
    assert cause in session.words("reply")
    assert session.query == ""
    assert session.frame["figures"]


def test_the_good_parts_of_a_bad_link_open():
    state = Session("algebra=cl11&b=6+2e1&view=nowhere&theme=dark").state
    assert (state.element, state.display.theme) == (parse("6 + 2e1", "cl11"), "dark")


def test_refused_text_waits_in_its_box_under_the_algebra_that_was_meant():
    session = Session("algebra=cl20&b=1+e3")
    assert session.state.algebra.id == "cl20"
    assert 'value="1+e3"' in session.frame["regions"]["input"]


def test_going_back_keeps_the_display_settings():
    session = Session("b=4&theme=dark&view=atlas").do("revisit", "", "b=9&theme=light")
    assert (
        session.state.display.theme,
        session.state.display.view,
        session.state.problem.text,
    ) == ("dark", "roots", "9")


def test_a_line_whose_end_no_link_could_hold_is_refused():
    session = Session("algebra=cl30&b=e1&to=(1/3+e1+e2/7+e123/5+e12)^200")
    assert session.state.problem.film is None and "2,000 characters" in session.complaint
