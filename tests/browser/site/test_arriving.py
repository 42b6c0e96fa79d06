"""Arriving at the site: on a bad network, in an unfit browser, offline and after a rebuild."""

import gzip
import json
import re
import shutil
from io import BytesIO
from urllib.request import urlopen
from zipfile import ZipFile

import pytest

from benchmarks.site import BYTES_UNTIL_DRAWN, WATCH_ARRIVAL
from explorer.hosts.site import folder
from tests.browser.driver import PHONE, free_port, plain_server
from tests.browser.test_classroom import download

_KEPT = """async () => {
    await navigator.serviceWorker.ready
    const cache = await caches.open((await caches.keys())[0])
    return (await cache.keys()).map(request => request.url.split("/").at(-1))
}"""
_AS_ON_PLAIN_HTTP = "delete Navigator.prototype.serviceWorker; delete window.caches"


def part(site, name):
    (path,) = site.glob(f"{name}-*.bin")
    return path


def rebuilt(site, script):
    """The site's files as another build would make them, with this added to one of its scripts."""
    files, old = {x.name: x.read_bytes() for x in site.iterdir()}, part(site, "plotly").name
    content, new = gzip.decompress(files.pop(old)) + script, "plotly-0123456789ab.bin"
    files[new] = gzip.compress(content, 1)
    listing = json.dumps({"name": new, "bytes": len(files[new]), "unpacked": len(content)})
    page, count = re.subn(rf'{{"name":"{old}"[^}}]*}}', listing, files[folder.PAGE].decode())
    assert count == 1
    return files | {folder.PAGE: page.encode()}


def test_it_opens_offline_after_one_visit_and_a_rebuild_replaces_it_whole(visit, site, tmp_path):
    port, copy = free_port(), shutil.copytree(site, tmp_path / "a" / "b")
    app = visit(url=f"http://localhost:{port}/a/b/", viewport=PHONE, has_touch=True)
    app.page.add_init_script(WATCH_ARRIVAL)
    with plain_server(tmp_path, port):
        app.open("hamilton", "2i").typeset().until(lambda: "" in app.page.evaluate(_KEPT))
        assert 8e6 < app.page.evaluate(BYTES_UNTIL_DRAWN) <= 12e6
        folder.write(copy, rebuilt(site, b";window.isRebuilt = true"))
        # A query that the host itself would refuse.
        assert app.load(f"b=1&x={'x' * 70_000}").page.evaluate("window.isRebuilt")
        app.until(lambda: part(site, "plotly").name not in app.page.evaluate(_KEPT))
    app.page.close()
    app.page = app.context.new_page()
    app.context.new_cdp_session(app.page).send("Network.clearBrowserCache")
    app.open("conectorine", "1 + 2i + 3j + 4k", exact=1).typeset()
    assert app.page.evaluate("window.isRebuilt") and "√6" in app.text("#root-list")
    assert len(app.points("roots")) == 2
    assert download(app, "Pictures as interactive HTML").path().stat().st_size > 4e6


def test_the_frame_and_progress_come_first_and_failed_parts_are_tried_again(visit, site):
    app, held = visit(), []
    app.page.add_init_script(_AS_ON_PLAIN_HTTP)
    app.page.route("**/wasm-*", lambda route: held.append(route))
    app.page.goto(f"{app.url}?b=2i")
    waited_for = part(site, "wasm").stat().st_size
    app.until(lambda: app.page.locator("progress").evaluate("x => x.max - x.value") == waited_for)
    assert app.page.get_by_role("heading").is_visible() and " of " in app.text("#arrival-bytes")
    cut_short = part(site, "wasm").read_bytes()[:-1000]
    for fail, cause in (
        (lambda route: route.abort(), "the connection failed"),
        (lambda route: route.fulfill(body=cut_short), "not the right file"),
    ):
        fail(app.until(lambda: held) and held.pop())
        app.page.get_by_text(re.compile(f"{cause}.*Trying again")).wait_for()
    # A few hosts label such a file as compressed, and the browser then unpacks it.
    app.until(lambda: held)
    held.pop().fulfill(body=gzip.decompress(part(site, "wasm").read_bytes()))
    assert app.typeset().points("roots").tolist() == [[1, 0, 0], [-1, 0, 0]]
    app.problems[:] = [x for x in app.problems if "ERR_FAILED" not in x]


def test_a_stale_page_whose_parts_are_gone_gives_way_to_the_new_one(visit, site):
    app, page = visit(), (site / folder.PAGE).read_text(encoding="utf-8")
    stale = page.replace(part(site, "lock").name, "lock-0123456789ab.bin")
    app.page.route("**/?b=2i", lambda x: x.fulfill(body=stale, content_type="text/html"), times=1)
    with app.page.expect_request(f"**/{part(site, 'lock').name}"):
        app.page.goto(f"{app.url}?b=2i")
    app.problems.clear()


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("delete window.WebAssembly", "lacks WebAssembly"),
        ("delete window.DecompressionStream", "lacks decompression"),
    ],
)
def test_an_unfit_browser_is_told_why_before_it_downloads_anything(visit, script, cause):
    app = visit()
    app.page.add_init_script(script)
    app.page.goto(app.url)
    assert cause in app.text("#arrival-status") and not app.page.locator("progress").is_visible()
    assert app.page.evaluate("performance.getEntriesByType('resource')") == []


def test_a_python_that_cannot_start_says_so_and_is_not_started_again(visit, site):
    app, size = visit(), len(gzip.decompress(part(site, "wasm").read_bytes()))
    app.page.route("**/wasm-*", lambda route: route.fulfill(body=bytes(size)))
    app.page.goto(app.url)
    app.page.get_by_text("WebAssembly is too old").wait_for()
    app.until(lambda: not app.page.workers)


def test_a_double_clicked_page_says_what_to_do(open_file, site):
    assert "http.server" in open_file(site / folder.PAGE).text("#arrival-status")


def test_it_can_go_on_a_home_screen(visit):
    app = visit()
    app.page.route("**/*.bin", lambda route: None)
    app.page.goto(app.url)
    found = app.context.new_cdp_session(app.page).send("Page.getAppManifest")
    manifest = found["manifest"]
    assert not found["errors"] and manifest["startUrl"] == manifest["scope"] == app.url
    with urlopen(manifest["icons"][0]["url"]) as icon:
        assert icon.read()[16:24] == bytes([0, 0, 2, 0]) * 2  # A PNG of 512 by 512 pixels


def test_it_carries_the_licence_of_each_thing_in_it(site):
    text = (site / "licences.txt").read_text(encoding="utf-8-sig")
    _, *sections = re.split(r"\n={78}\n", text)
    found = {
        title.split()[0].strip(".,").lower(): x
        for title, x in zip(sections[::2], sections[1::2], strict=True)
    }
    with gzip.open(part(site, "libraries")) as file, ZipFile(BytesIO(file.read())) as libraries:
        packages = {name.split("/")[0] for name in libraries.namelist()}
    assert {"numpy", "lark"} <= packages and "sympy" not in packages
    for name in {*packages, "pyodide", "python", "plotly.js", "bokeh", "mathjax"}:
        assert re.search("warrant", found[name], re.IGNORECASE), name
