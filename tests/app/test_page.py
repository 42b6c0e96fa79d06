import random
import re
import time

import numpy as np
import pytest

from explorer import gallery, parse
from explorer.algebra.catalogue import ALGEBRAS
from explorer.app.state import VIEWS
from explorer.lessons.examples import EXAMPLES
from explorer.roots.cases import Shape
from explorer.roots.solver import solve
from explorer.scenes.space.lathe import in_full
from tests.app.session import Session
from tests.catalogue import every_algebra


@every_algebra
def test_every_view_and_export_works_on_every_kind_of_b(algebra):
    generic = ", ".join(str(9 - n) for n in (0, 8, 7, 10, 8, 9, 11, 8)[: algebra.dimension])
    for b in (generic, "4", "0", "-4", "1e+300", "-1e-300"):
        session = Session(f"algebra={algebra.id}").do("text", "", b)
        for view in VIEWS:
            session.do("view", "", view)
            assert session.complaint == ""
            assert session.verdict == session.state.roots.verdict
            assert not any(
                x.startswith('<p class="warning') for x in session.frame["regions"].values()
            )
            assert "✗" not in session.words()
        for kind in ("png", "tex", "csv", "json", "py"):
            (effect,) = session.do("export", kind).reply["effects"]
            assert effect["name"] == f"roots-{algebra.id}.{kind}"


def random_command(generator):
    number, index = f"{generator.randint(-20, 20) / 10}", str(generator.randint(0, 3))
    return generator.choice(
        [("slide", index, number)] * 4
        + [("walk", index, number), ("scrub", "", str(generator.randint(0, 120)))] * 2
        + [("rest",), ("tick",), ("play",), ("reveal",), ("unfold",), ("choose", "", index)]
        + [
            ("algebra", "", generator.choice(list(ALGEBRAS))),
            ("view", "", generator.choice(VIEWS)),
            ("entry", "", generator.choice(gallery()).id),
            ("text", "", generator.choice([number, "1 +", "√2"])),
            ("snap", "", generator.choice(["singular", "null", "scalar"])),
            ("land", generator.choice(["atlas", "slice"]), f"{number} 0.5 0.1"),
            ("pick", "", f"0:{index}"),
            (
                "drag",
                f"{index} {generator.choice(['B', 'A₁', 'λ₊', 'B₋'])}",
                f"{number} {index} 0.1",
            ),
            ("picture", "", generator.choice(["space", "plane"])),
            ("family", "", index),
            ("degree", "", generator.choice("2235")),
            ("representation", "", index),
            ("axis", "1", index),
            ("cell", index, number),
            ("line",),
            ("formula",),
            ("browse", "", "next"),
            ("hide", "", generator.choice(["", "", "1"])),
        ]
    )


@pytest.mark.parametrize("seed", range(6))
def test_after_any_command_the_patched_page_is_a_freshly_painted_one_and_its_link_holds_b(seed):
    generator, session = random.Random(seed), Session()
    for step in range(120):
        command = random_command(generator)
        frame = session.do(*command).frame
        session.receive(session.conversation.news())
        assert session.frame == frame, command
        if step % 2 and session.state.gesture.is_under_way and not session.state.gesture.is_playing:
            session.do("rest")
        if step % 6 == 0:
            assert Session(session.query).state.element == session.state.element, command


@pytest.mark.parametrize(
    "command",
    ["slide", "choose", "pick", "land", "cell", "seek", "drag", "frames", "picture", "export", "x"],
)
def test_a_stale_or_malformed_command_gets_a_message_and_changes_nothing(command):
    session = Session("b=1+i")
    session.do(command, "99", "99:?")
    assert session.complaint
    assert session.state.element == parse("1 + i", "hamilton")


def test_a_step_sends_only_what_changed():
    session = Session("algebra=cl30&b=3+4e123").do("walk", "3", "10")
    patch = session.do("walk", "3", "20").reply["patch"]
    changed = {
        session.frame["figures"]["scene"]["data"][n]["name"]
        for n in patch["figures"]["scene"]["data"]
    }
    assert changed == {"V", "V head", "angle"}
    assert set(patch["live"]) == {"walk"} and "regions" not in patch


def test_a_root_keeps_its_name_across_a_branch_cut():
    session = Session("algebra=cl01&b=-1+0.1e1&root=1").do("slide", "1", "-0.1")
    state = session.state
    assert state.selection.chosen == (0,)
    assert state.roots.isolated[state.chosen_row] == pytest.approx([-0.05, 1], abs=0.01)


def test_axes_only_grow_during_a_drag_and_refit_at_rest():
    def reach():
        return session.frame["figures"]["scene"]["layout"]["scene"]["xaxis"]["range"][1]

    session = Session("b=4+5i")
    before = reach()
    session.do("slide", "1", "0.1")
    assert (reach(), session.reply["follow_up"][0]) == (before, "rest")
    session.do("rest")
    assert 0.025 < reach() < 0.05


def test_the_examples_reach_every_kind_of_root_set_in_one_click():
    answers = [solve(parse(example.text, example.algebra)) for example in EXAMPLES]
    assert {len(roots.isolated) for roots in answers} == {0, 2, 4, 16}
    assert {roots.case.shape for roots in answers} == {*Shape, None}
    assert any(roots.is_empty for roots in answers)


@pytest.mark.parametrize("view", VIEWS)
def test_a_hidden_answer_shows_nowhere(view):
    session = Session(f"entry=pairs-merge-and-vanish&hide=1&view={view}")
    entry = session.state.problem.entry
    for spoiler in ("isolated", "four roots", "A₁", entry.notice, "· four", "squares<br>lie"):
        assert spoiler not in str(session.frame)
    assert session.do("reveal").verdict == "4 isolated roots"
    assert session.do("browse", "", "next").verdict is None


def test_switching_algebra_says_what_was_left_out():
    session = Session("algebra=complex-hamilton&b=1+Ik").do("algebra", "", "hamilton")
    assert "“1+Ik” has no place" in session.words("reply")


def test_playback_steps_over_a_point_where_the_formula_is_undefined():
    session = Session("formula=1/t+i&t0=-1&t1=1&at=59/120").do("play").do("tick")
    assert (session.state.problem.text, session.state.gesture.is_playing) == ("60 + i", True)


def finish_exact_work(session):
    """The job's own bound ends the loop."""
    while session.reply["follow_up"]:
        time.sleep(0.05)
        session.do("poll")
    return session.words("roots")


def test_exact_forms_wait_for_b_to_rest():
    session = Session("algebra=conectorine&b=2+2i+3j+4k&exact=1").do("slide", "0", "1")
    assert session.reply["follow_up"][0] == "rest"
    assert "1.225" in session.words("roots")
    assert "(3 + 2i + 3j + 4k)/√6" in finish_exact_work(session.do("rest"))


def test_past_the_bound_the_page_says_so_and_keeps_the_decimals():
    digits = "1234567" * 20
    session = Session(f"algebra=cl30&exact=1&b=2.{digits}+0.{digits}e1+0.9{digits}e23")
    words = finish_exact_work(session)
    assert "these are the decimals" in words and "1.4" in words


def test_visitors_share_nothing():
    first, second = Session("view=gallery"), Session("view=gallery")
    first.do("filter", "algebra", "cl30").do("slide", "0", "3").do("theme", "", "dark")
    assert second.do("view", "", "gallery").frame == Session("view=gallery").frame


def test_playback_advances_only_when_the_browser_asks():
    session = Session("from=1&to=i").do("play")
    assert (session.state.problem.position, session.reply["follow_up"][0]) == (0, "tick")
    assert session.do("tick").state.problem.position * 120 == 1
    assert session.do("pause").reply["follow_up"] is None


def test_a_fault_is_reported_and_the_page_goes_on(monkeypatch, caplog):
    session = Session("b=4")
    with monkeypatch.context() as patch:
        patch.setattr("explorer.app.views.derivation.derive", lambda *_: 1 / 0)
        session.do("view", "", "derivation", may_fail=True)
    assert "ZeroDivisionError" in caplog.text
    assert (session.reply["serial"], session.reply["effects"][0]["kind"]) == (1, "fault")
    assert "A₁" in session.do("view", "", "roots").words("roots")


def test_long_exact_roots_are_shown_with_letters_and_copied_in_full():
    session = Session("algebra=cl30&b=2+e1+e12+3e23-e3&exact=1")
    assert "With these letters" in finish_exact_work(session)
    copied = re.search(r'data-local="copy" data-value="([^"]*)"', session.frame["regions"]["roots"])
    assert parse(copied[1], "cl30").floats == pytest.approx(session.state.roots.isolated[0])


def test_a_paused_film_does_not_dwarf_its_roots():
    session = Session("algebra=coquaternion&from=0.01+9i+9j&to=0.01+0.01i+0.01j&at=1")
    assert session.frame["figures"]["scene"]["layout"]["scene"]["xaxis"]["range"][1] < 0.5


def test_a_pair_of_roots_lands_on_the_faint_spheres_and_they_are_in_frame():
    session = Session("algebra=cl30&b=4+0.001e1+0.0007e13")
    scene = next(part for part in session.conversation.page.parts if part.region == "space").figure(
        session.state.display.style
    )
    (faint,) = (trace for trace in in_full(scene)["data"] if trace["name"] == "nearby continuum")
    radii = np.linalg.norm([faint[axis] for axis in "xyz"], axis=0)
    root = session.state.roots.isolated[2]
    lengths = np.linalg.norm([root[1:4], root[4:7]], axis=1)
    assert [radii.max(), radii.min()] == pytest.approx(lengths, rel=1e-5)
    assert radii.max() < scene["layout"]["scene"]["xaxis"]["range"][1]
    assert "Faint: the continuum" in session.words("space")


def test_snap_offers_only_what_the_algebra_has():
    assert Session("b=1+i").do("why").words("snap") == "Snap to scalar w = 0 1 away"
    assert not Session("algebra=cl01").words("snap")


def test_a_formula_that_is_not_typeset_yet_cannot_pass_for_another_number():
    words = Session("algebra=cl21&b=7+e1+2e2+1e-9e3").words("roots", "verdict")
    assert (
        "0.6796e₁" in words
        and "1×10⁻⁹ e₃" in words
        and not re.search(r"e[-+\d]", words.replace("e₁", ""), re.A)
    )


def test_the_large_picture_changes_only_when_b_jumps_or_one_is_chosen():
    session = Session("algebra=split&b=1+0.5j").do("slide", "2", "2")
    assert session.state.large_picture == "space" and "picture" not in session.query
    assert session.do("text", "", "1 + 3j").state.large_picture == "plane"
    assert Session(session.do("picture", "", "space").query).state.large_picture == "space"


def test_compare_shows_the_plane_of_each_algebra_with_or_without_roots():
    figures = Session("b=1+2i+3j+4k&view=compare").frame["figures"]
    assert set(figures) == {f"compare {kind}{n}" for kind in ("", "plane ") for n in range(4)}
