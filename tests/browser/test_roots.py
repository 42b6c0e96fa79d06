"""Sliders, typing, the picker, the list and the scene, checked against what Plotly drew."""

import io

import numpy as np
import pytest
from PIL import Image

import explorer
from tests.browser.driver import PHONE
from tests.known import assert_same_rows


def pure_parts(text, algebra):
    return explorer.sqrt(text, algebra).isolated[:, 1:]


def test_the_first_screen_shows_everything_without_scrolling(app):
    app.open().typeset()
    assert app.verdict == "2 isolated roots and a continuum"
    assert np.allclose(app.points("continuum") ** 2 @ (-1, 1, 1), 1, atol=1e-5)
    assert app.points("roots", "plane")[:2, 0].tolist() == [1, -1]
    assert app.text(".examples [aria-current=true] > span") == "Hyperboloid"
    assert app.text("#verdict") == "A² = 1 has two roots and a whole hyperboloid of others"
    assert app.plot("plane").get_by_text("drag B").count()
    tile = app.page.get_by_role("button", name="Two spheres")
    place = tile.bounding_box()
    app.press("Two spheres").typeset()
    assert app.text(".examples [aria-current=true] > span") == "Two spheres"
    assert tile.bounding_box() == place
    boxes = {
        name: app.page.locator(name).bounding_box()
        for name in (
            "#algebra",
            "#b",
            ".sliders",
            "#verdict",
            "#scene-frame",
            "#plane-frame",
            "#root-list",
            "#member",
        )
    }
    assert all(box["y"] + box["height"] <= 768 for box in boxes.values())
    assert (
        max(boxes, key=lambda name: boxes[name]["width"] * boxes[name]["height"]) == "#scene-frame"
    )


def test_sliders_boxes_text_and_picker_stay_in_step(app):
    app.open("hamilton", "1 + 2i + 3j + 4k")
    app.slide("Coefficient of j", -1.5)
    assert app.b == "1 + 2i - 1.5j + 4k"
    assert_same_rows(app.points("roots"), pure_parts(app.b, "hamilton"))

    app.type("Scalar part, typed", "250")
    assert app.b == "250 + 2i - 1.5j + 4k"
    assert_same_rows(app.points("roots"), pure_parts(app.b, "hamilton"))

    app.type("B", "4 + 2i - j + 3k").choose("Algebra", "coquaternion")
    assert app.slider("Coefficient of k").input_value() == "3"
    assert app.verdict == "4 isolated roots"
    assert_same_rows(app.points("roots"), pure_parts("4 + 2i - j + 3k", "coquaternion"))
    assert app.page.locator("#root-list .check.holds").count() == 4


def test_sliders_set_exact_decimals(app):
    app.open("coquaternion", "1")
    app.slide("Scalar part", 0.5).slide("Coefficient of j", 0.3).slide("Coefficient of k", 0.4)
    assert app.verdict == "2 isolated roots"
    assert_same_rows(app.points("roots"), [[0, 0.3, 0.4], [0, -0.3, -0.4]])


def test_the_picture_follows_a_slider_that_is_still_held(app):
    app.open("hamilton", "1 + i")
    box, mouse = app.slider("Coefficient of k").bounding_box(), app.page.mouse
    middle = box["y"] + box["height"] / 2
    mouse.move(box["x"] + box["width"] / 2, middle)
    mouse.down()
    mouse.move(box["x"] + box["width"], middle, steps=5)
    app.page.wait_for_function("() => location.search.includes('5k')")
    assert_same_rows(app.points("roots"), pure_parts("1 + i + 5k", "hamilton"))
    mouse.up()


def test_typing_needs_no_enter_and_bad_text_keeps_the_last_picture(app):
    app.open("hamilton", "1")
    app.page.locator("#b").fill("3 + 4i")
    app.page.wait_for_function("() => location.search.includes('4i')")
    app.type("B", "3 + 4i +")
    assert "character" in app.text("#complaint")
    assert app.b == "3 + 4i +"
    assert_same_rows(app.points("roots"), [[1, 0, 0], [-1, 0, 0]])
    assert app.type("B", "2j").text("#complaint") == ""


def test_the_list_and_the_scene_choose_for_each_other(app):
    app.open("coquaternion", "4 + 2i - j + 3k")
    roots = app.points("roots")
    app.page.locator("button.root").nth(1).click()
    assert np.array_equal(app.settle().points("chosen"), roots[[1]])

    # A label stands at a known offset from its point, whatever the camera.
    app.eye()  # Labels take their places when a frame is drawn.
    labels = app.plot().evaluate("plot => plot.layout.scene.annotations")
    (label,) = (label for label in labels if ">A₃<" in label["text"])
    box = app.plot().locator(".annotation-scene", has_text="A₃").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    app.page.mouse.click(x - label["xshift"], y + label["yshift"])
    assert np.array_equal(app.settle().points("chosen"), roots[[2]])
    assert "A₃" in app.text("button.root[aria-pressed=true]")

    app.click_at("plane", *app.points("roots", "plane")[3])
    assert "A₄" in app.text("button.root[aria-pressed=true]")


def test_a_marker_has_one_size_however_it_was_reached(visit):
    app = visit()
    app.page.add_init_script("window.keepsPixels = true")

    def pixels_of_fourth_root():
        app.eye()  # The canvas is drawn some frames after the reply.
        with Image.open(io.BytesIO(app.plot().screenshot())) as picture:
            pixels = np.asarray(picture.convert("RGB"), dtype=int)
        return (np.abs(pixels - (0xB5, 0x50, 0x8A)).max(axis=-1) < 30).sum()

    app.open("coquaternion", "4 + 2i - j + 3k")
    opened = pixels_of_fourth_root()
    app.open().press("Four roots")
    assert pixels_of_fourth_root() == pytest.approx(opened, rel=0.1)


def test_walking_a_hyperboloid(app):
    app.open("coquaternion", "-4").slide("h, radius, signed by sheet", -1.5)
    app.slide("φ, angle round", 90)
    assert np.allclose(app.points("member"), [[-2.5, 0, 1.5]])
    assert "A = -2.5i + 1.5k" in app.text("#member")
    assert "A² = -4" in app.text("#member")


def test_walking_the_pair_of_spheres(app):
    app.open("cl30", "3 + 4e123").slide("ρ, size of the spheres", 2).slide("α, tilt of v", 0)
    before = app.points("V")[1]
    app.slide("ψ, turn of V about v", 200)
    v, big_v = app.points("v")[1], app.points("V")[1]
    assert np.allclose(v, [0, 0, np.sqrt(8)])
    assert not np.allclose(big_v, before)
    assert (v @ v - big_v @ big_v, 2 * v @ big_v) == pytest.approx((3, 4))
    assert np.allclose(app.points("circle") @ v, 2)
    assert np.allclose(np.linalg.norm(app.points("V sphere"), axis=1), np.sqrt(5))
    assert app.plot().locator(".annotation", has_text="θ ≈ 72°").count() == 1
    assert app.points("roots", "plane")[:2].tolist() == [[2, 1], [-2, -1]]


def test_an_algebra_of_two_blocks_shows_both_and_walks_mixed_families(app):
    app.open("cl21", "7 + e1 + 2e2")
    assert [(t["scene"], len(t["points"])) for t in app.traces("roots")] == [
        ("scene", 4),
        ("scene2", 4),
    ]
    assert app.page.locator("button.root").count() == 16
    app.type("B", "1 + 3e123")
    assert [trace["scene"] for trace in app.traces("member")] == ["scene2"]
    app.choose("Family", "2")
    assert np.allclose(app.points("member") ** 2 @ (1, 1, -1), [4, -2])


def test_a_matrix_in_the_grid_without_real_roots_offers_the_complex_ones(app):
    app.open("mat2-real", "[5 4; 4 5]")
    assert "[[2, 1], [1, 2]]" in app.text("#root-list")
    for entry, value in zip(("a₁₁", "a₁₂", "a₂₁", "a₂₂"), "0220", strict=True):
        app.type(f"Entry {entry}", value)
    assert app.verdict == "No square root"
    assert "negative one" in app.text("#reason")
    assert app.points("B", "plane").tolist() == [[0, 2]]
    assert "four roots" in app.text("#wider")
    app.press("With complex coefficients", exact=False)
    assert len(app.points("roots")) == 8
    assert app.type("Entry a₁₂", "1 - 2i").b == "[[0, 1 - 2i], [2, 0]]"


def test_exact_roots_are_typeset_with_their_radical_signs(app):
    app.open("conectorine", "1 + 2i + 3j + 4k").press("Exact").typeset()
    first = app.page.locator("button.root").first
    assert "(3 + 2i + 3j + 4k)/√6" in first.text_content()
    assert first.locator('use[data-c="221A"]').bounding_box()["height"] > 8


def test_long_exact_forms_scroll_at_full_size(app):
    app.open("complex-hamilton", "1234.5678 + 2.345i + 3j + I(2.718 - i + k)", exact=1)
    app.page.locator("#root-list.exact").wait_for()
    row = app.typeset().page.locator("#definitions")
    assert row.evaluate("row => (row.scrollLeft = 50, row.scrollLeft)") == 50
    assert min(two.bounding_box()["height"] for two in row.locator('use[data-c="32"]').all()) > 8


def test_on_a_phone_the_sliders_stay_put_whatever_the_answer(screen):
    app = screen(PHONE).open("coquaternion", "1")
    places = {
        app.slide("Coefficient of j", j).verdict: app.page.locator(".sliders").evaluate(
            "card => card.offsetTop"
        )
        for j in (0, 0.5, 1, 2)
    }
    assert len(places) == 4 and len(set(places.values())) == 1


@pytest.mark.parametrize(("width", "height"), [(900, 500), (640, 480)])
def test_in_a_small_frame_the_pictures_are_whole_and_the_largest_thing(screen, width, height):
    app = screen({"width": width, "height": height}).open(mode="bare")
    scene, plane = (app.plot(name).bounding_box() for name in ("scene", "plane"))
    assert max(box["y"] + box["height"] for box in (scene, plane)) <= height
    assert scene["width"] + plane["width"] > width / 2 and scene["height"] > height / 2
    assert scene["width"] > plane["width"] > 120


def test_the_saved_picture_has_the_surface(app):
    app.open("coquaternion", "1").menu("Share")
    with app.page.expect_download() as saved:
        app.press("Pictures and words as PNG")
    with Image.open(saved.value.path()) as picture:
        pixels = np.asarray(picture, dtype=int)
    assert (pixels[..., 2] - pixels[..., 0] > 20).mean() > 0.03


def test_the_derivation_and_the_tables(app):
    app.open("cl30", "1 + e1", view="derivation").typeset()
    assert "Algorithm 1" in app.text("#pitfall")
    assert app.page.locator("#steps svg").count() > 10
    app.press("Algebra").press("Quaternion").typeset()
    assert "1 - Ik" in app.text("#named")
    assert app.page.locator("table").first.locator("td").count() == 64
    assert app.page.locator("[data-mml-node=merror]").count() == 0


@pytest.mark.parametrize("b", ["1e+300 i", "1e-300 i"])
def test_extreme_sizes_are_drawn_in_true_coordinates(app, b):
    assert_same_rows(app.open("hamilton", b).points("roots"), pure_parts(b, "hamilton"))
