"""A saved film holds, frame for frame, what the page shows as it plays."""

import base64
import gzip
import json
import re

import pytest

from explorer.app.errands import Errands
from tests.app.session import Session, patched
from tests.app.test_budget import Worker

FILMS = [
    "entry=pairs-merge-and-vanish&root=2",
    "entry=loop-exchanges-roots&theme=dark",
    "entry=spheres-swap&picture=plane",
    "algebra=cl21&from=3+e1+e123&to=-1+2e12+e3&n=3",
    "algebra=split&from=2+j&to=2+j+3k&zoom=1,1,0.5,1",
    "algebra=cl01&formula=cos(t)+sin(t)e1&n=12",
]


def saved(session):
    return session.do("export", "html").reply["effects"][0]["content"]


def frames_of(page):
    packed = re.search('<script id="recording"[^>]*>([^<]*)', page)[1]
    frames = [{}]
    for patch in json.loads(gzip.decompress(base64.b64decode(packed)))["patches"]:
        frames.append(patched(frames[-1], patch))
    return frames[1:]


def without_meta(figure):
    layout = {key: value for key, value in figure["layout"].items() if key != "meta"}
    return figure | {"layout": layout}


@pytest.mark.parametrize("query", FILMS)
def test_every_frame_is_the_one_that_the_page_plays(query):
    session = Session(query)
    page = saved(session)
    sizes = re.findall(r'data-plot="(\w+)" style="width: (\d+)px; height: (\d+)px', page)
    session.do("frames", ",".join(x[0] for x in sizes), ",".join(",".join(x[1:]) for x in sizes))
    frames = frames_of(page)
    assert len(frames) == len(session.state.problem.film.stops) and len(page) < 2_500_000
    session.state.problem.jumps += 1  # As under Motion, where a film plays as soon as it is loaded.
    session.do("play")
    for frame in frames[:-1]:  # At the last one the page comes to rest, and fits its axes anew.
        assert frame["words"]["verdict"] == session.state.roots.verdict
        assert frame["words"]["equation"].endswith(
            session.state.problem.statement.partition(" = ")[2]
        )
        assert frame["words"]["event"] in session.words("player")
        assert frame["milliseconds"] == session.reply["follow_up"][1]
        assert frame["figures"].keys() == session.frame["figures"].keys()
        for plot, figure in session.frame["figures"].items():
            assert without_meta(frame["figures"][plot]) == without_meta(figure)
        session.do("tick")


def test_an_irrational_crossing_is_a_frame_with_its_exact_b_and_verdict():
    frames = frames_of(saved(Session("algebra=split&from=2+j&to=2+j+3k")))
    (at,) = (n for n, frame in enumerate(frames) if frame["is_crossing"])
    assert frames[at]["words"]["equation"] == "A² = B = 2 + j + √3 k"
    assert frames[at]["words"]["event"] == "Exactly on Δ = 0"
    verdicts = [frame["words"]["verdict"][:2] for frame in frames[at - 1 : at + 2]]
    assert verdicts == ["4 ", "2 ", "No"]


def test_stops_where_the_formula_is_undefined_are_left_out():
    frames = frames_of(saved(Session("b=1&formula=1/t+i&t0=-1&t1=1")))
    assert [frame["stop"] for frame in frames] == [*range(60), *range(61, 121)]


def test_a_worker_makes_the_film_and_the_page_stays_as_it_was():
    query = "entry=loop-exchanges-roots&at=1/3&root=2&picture=action"
    session, worker = Session(query), Worker()
    session.state.errands = Errands(worker.submit)
    before = session.query, session.frame["figures"]
    worker.answer(session, "export", "html")
    assert len(worker.jobs) == 1 and (session.query, session.frame["figures"]) == before
    assert session.reply["effects"][0]["content"] == saved(Session(query))


def test_a_notebook_puts_the_library_in_the_file_itself():
    session = Session("entry=spheres-swap")
    assert '<script id="library"></script>' in saved(session)
    session.state.owns_page = False
    assert re.search(r'<script id="library">[^<]*plotly\.js v', saved(session))
