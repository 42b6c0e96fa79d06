"""Films and vector pictures that leave the page, and the menu while the answer is hidden."""

import html
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from tests.browser.driver import PHONE
from tests.browser.test_classroom import download, rotate

# Notes each verdict and event in turn, however quickly the film plays.
_WATCH = """() => {
    window.seen = []
    const note = () => {
        const text = id => document.getElementById(id).textContent
        const now = `${text("verdict")}|${text("event")}`
        if (seen.at(-1) !== now) seen.push(now)
    }
    new MutationObserver(note).observe(document.getElementById("verdict"), {childList: true})
}"""


@pytest.fixture
def open_film(open_file, tmp_path):
    """Saves the film of a page, and opens the file in a tab that has no network."""

    def opened(app, **options):
        download(app, "Film as interactive HTML").save_as(tmp_path / "film.html")
        return drawn(open_file(tmp_path / "film.html", **options))

    return opened


def drawn(film):
    film.page.locator('body[aria-busy="false"]').wait_for()
    return film


def play_to_the_end(film):
    film.page.get_by_role("button", name="Play").click()
    film.page.get_by_role("button", name="Play").wait_for()
    return drawn(film)


def test_a_saved_film_plays_offline_through_its_crossing_and_keeps_the_camera(app, open_film):
    app.open(query="algebra=coquaternion&from=2+j&to=2+j+3k")
    turned = rotate(app)
    film = open_film(app)
    assert film.eye() == pytest.approx(turned, abs=2e-3)
    assert film.text("#equation") == "A² = B = 2 + j"
    turned_again = rotate(film)
    assert not np.allclose(turned_again, turned, atol=0.05)
    film.page.evaluate(_WATCH)
    play_to_the_end(film)
    assert film.page.evaluate("seen") == [
        "4 isolated roots|",
        "2 isolated roots|Exactly on Δ = 0",
        "No square root|",
    ]
    assert film.eye() == pytest.approx(turned_again, abs=2e-3)


def test_scrubbing_a_saved_film_draws_the_roots_of_that_place(app, open_film):
    film = open_film(app.open(query="algebra=coquaternion&from=5+3j&to=5+5j&at=1/2"))
    assert film.text("#equation") == "A² = B = 5 + 4j"
    assert sorted(film.points("roots")[:, 1]) == pytest.approx([-2, -1, 1, 2])
    film.slider("Position on the path").fill("0")
    heights = np.array([-3, -1, 1, 3]) / np.sqrt(2)
    assert sorted(drawn(film).points("roots", "plane")[:, 1]) == pytest.approx(heights)
    film.page.get_by_role("button", name="Δ = 0").click()
    assert drawn(film).verdict == "2 isolated roots" and len(film.points("roots")) == 2


def test_a_saved_loop_says_what_it_did_and_fits_a_phone(app, open_film):
    film = open_film(app.open(entry="loop-exchanges-roots"), viewport=PHONE)
    assert "A₃ and A₄ have changed places" in play_to_the_end(film).text("#event")
    for box in (film.plot(name).bounding_box() for name in ("scene", "plane")):
        assert box["x"] >= 0 and box["x"] + box["width"] <= PHONE["width"] and box["width"] > 250


def test_a_typed_formula_stays_text_in_the_saved_film(app, open_film):
    formula = r"\frac{1}{2} + \begin{pmatrix} 2 & t \\ 0 & 3 \end{pmatrix}"
    film = open_film(app.open("mat2-real", formula=formula))
    assert formula in film.text("header") and formula in film.page.title()
    assert html.escape(formula) in film.page.content()


def test_the_plane_leaves_as_a_vector_picture_for_paper(app):
    app.open("mat2-real", "[[33,24],[48,57]]", theme="dark")
    saved = download(app, "Save the plane")
    picture = ElementTree.parse(saved.path()).getroot()
    texts = picture.findall(".//{*}text")
    words = " ".join("".join(text.itertext()) for text in texts)
    assert saved.suggested_filename == "plane-mat2-real.svg"
    assert "A₄" in words and "at (45, 36)" in words and "roots" not in words
    assert picture.findall(".//{*}path") and not picture.findall(".//{*}image")
    assert "fill: rgb(255, 255, 255)" in picture.find("{*}rect").get("style")
    # Other programs ignore a shadow, and would move a first line down twice.
    assert not any("text-shadow" in text.get("style") for text in texts)
    assert not any(text.get("dy") and text.findall("{*}tspan[@class='line']") for text in texts)


def test_while_the_answer_is_hidden_the_menu_gives_nothing_away(app):
    app.open("hamilton", "3 + 4i", hide=1).menu("Share")
    offered = app.page.locator('[data-region="share"] button').all_text_contents()
    assert offered == ["Copy link", "Show QR code", "Worksheet as LaTeX"]
    saved = download(app.menu("Share"), "Worksheet as LaTeX")
    document = saved.path().read_text(encoding="utf-8")
    assert saved.suggested_filename == "worksheet-hamilton.tex"
    assert "Hamilton" in document and document.endswith("\\end{document}\n")


def test_space_leaves_alone_at_print_size_on_no_background(app):
    app.open("hamilton", "-9").menu("Share").page.get_by_label("Clear background").check()
    with Image.open(download(app.settle().menu("Share"), "Save the space").path()) as picture:
        opacity = np.asarray(picture)[..., 3]
    assert opacity.shape == (2200, 2400) and not opacity[-5:, -5:].any()
    assert (opacity > 20).mean() > 0.2
