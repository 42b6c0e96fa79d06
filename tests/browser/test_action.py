"""The action: its poses as drawn, and Play."""

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from scipy.spatial.transform import Rotation

from tests.browser.driver import PHONE

# The clock moves 50 ms with each frame that Play awaits, however long it takes to draw.
_WATCH_PLAY = """async () => {
    const {prototype} = (await importShim("explorer/channel")).Channel
    const [send, react, frame] = [prototype.send, Plotly.react, requestAnimationFrame]
    window.play = {sent: [], frames: [], isOver: false}
    let clock = 0
    const isAwaited = (then) => !then.name && String(then).includes("[native code]")
    window.requestAnimationFrame = (then) =>
        frame((now) => then(isAwaited(then) ? (clock += 50) : now))
    prototype.send = function (command, ...rest) {
        play.sent.push(command)
        return send.call(this, command, ...rest)
    }
    Plotly.react = (plot, traces, ...rest) => {
        const moving = traces.find((trace) => trace.name === "moving")
        if (moving) play.frames.push([..."xyz"].flatMap((axis) => moving[axis]?.[0] ?? []))
        play.isOver = !moving && play.frames.length > 0
        return react(plot, traces, ...rest)
    }
    return () => ([prototype.send, Plotly.react, requestAnimationFrame] = [send, react, frame])
}"""


def played(app):
    """Where the moving figure's first corner was in each frame, and the messages sent."""
    app.alter(_WATCH_PLAY)
    app.press("Play the steps").page.wait_for_function("play.isOver")
    return np.array(app.page.evaluate("play.frames")), app.page.evaluate("play.sent")


def test_a_mirror_is_walked_while_its_second_pose_stands_still_and_play_runs_through_both_poses(
    app,
):
    start = app.open("mat2-real", "1", picture="action", member="0,90").points("start")
    assert app.points("pose 1") == pytest.approx(start[:, ::-1])
    assert app.text("#action-sentence") == "A is a mirror in the line at 45°."
    app.page.locator(".parameter input[type=range]").last.fill("0")
    assert app.settle().points("pose 1") == pytest.approx(start * (1, -1))
    assert app.points("pose 2") == pytest.approx(start) and app.points("B") == pytest.approx(start)

    frames, sent = played(app)
    assert sent == ["act"] and len(frames) > 10 and not app.traces("moving")
    assert frames[[0, -1]] == pytest.approx(start[[0, 0]])
    assert frames[frames[:, 1].argmin()] == pytest.approx(start[0] * (1, -1))

    start = app.type("B", "[[1, 2], [2, 1]]").points("start")
    assert app.points("B") == pytest.approx(start @ [[1, 2], [2, 1]]) and not app.traces("pose 1")
    assert app.text("#action-sentence").startswith("B flips the plane")


def test_on_a_phone_a_solid_turns_and_with_reduced_motion_play_shows_only_the_poses(visit):
    app = visit(viewport=PHONE, reduced_motion="reduce").open("hamilton", "1 + 2i + 2k")
    start, turn = app.press("Action").points("start"), Rotation.from_quat([2, 0, 2, 1])
    poses = [(turn**power).apply(start) for power in (0, 0.5, 1)]
    assert app.points("pose 1") == pytest.approx(poses[1], abs=1e-6)
    assert app.points("pose 2") == pytest.approx(poses[2], abs=1e-6)
    assert played(app)[0] == pytest.approx(np.array(poses)[:, 0], abs=1e-6)
    assert app.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert [x["id"] for x in Axe().run(app.typeset().page).response["violations"]] == []
    assert len(app.press("Space").points("roots")) == 2


def test_the_scrubber_takes_the_mouse_keys_and_typing_and_returns_after_play(app):
    start = app.open("mat2-real", "[[1, 1], [0, 1]]", picture="action").points("start")
    scrubber, frame = app.page.locator("#exponent"), app.page.locator("#action-frame")
    box, size = scrubber.bounding_box(), frame.bounding_box()
    app.page.mouse.move(box["x"] + 8, box["y"] + 12)
    app.page.mouse.down()
    app.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 12, steps=5)
    app.page.mouse.up()
    app.settle().page.keyboard.press("ArrowRight")
    assert app.settle().text("#action-sentence") == "B0.51 = [[1, 0.51], [0, 1]]"
    assert app.points("power") == pytest.approx(start @ [[1, 0], [0.51, 1]], abs=1e-6)

    app.type("Exponent t, typed", "-3/2")
    assert app.points("power") == pytest.approx(start @ [[1, 0], [-1.5, 1]], abs=1e-6)
    assert frame.bounding_box() == size and "power=-1.5" in app.page.url
    played(app)
    assert scrubber.input_value() == "0"
    assert not app.press("Stop showing the power").traces("power")


def test_on_a_phone_a_touch_chooses_t(screen):
    app = screen(PHONE, has_touch=True).open("hamilton", "3 + 4j", picture="action")
    assert app.page.locator("#exponent").bounding_box()["width"] > 70
    app.page.locator("#exponent").tap()
    assert app.settle().text("#action-sentence") == "B0.5 = 2 + j"
    assert app.points("power", "plane") == pytest.approx(np.array([[2, 1]]))
    assert [x["id"] for x in Axe().run(app.typeset().page).response["violations"]] == []
