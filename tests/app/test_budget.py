"""No step is large, and long work waits for a worker without changing the answer."""

import pickle
from concurrent.futures import Future
from traceback import walk_stack

import numpy as np
import pytest

from benchmarks.worst_message import LONG_LINKS
from explorer.app.errands import Errands, Unfinished
from explorer.app.state import VIEWS
from explorer.scenes.trails import thinned
from explorer.search.finds import Finds
from explorer.text.reading import syntax
from explorer.text.reading.source import Source
from tests.app.session import Session
from tests.app.test_dragging import handles

MOST_BYTES = 100_000


def size(session, command, key="", value=""):
    reply = session.conversation.answer({"command": command, "key": key, "value": value})
    session.receive(reply)
    assert not session.complaint and not session.reply["effects"]
    return len(reply.encode())


@pytest.mark.parametrize("degree", [2, 3, 4, 12])
@pytest.mark.parametrize(
    "query",
    [
        "algebra=cl30&from=2+e1&to=-2+e1",
        "algebra=cl30&formula=cos(t)+sin(t)e1+cos(3t)e12",
        "algebra=cl03&formula=cos(40t)+sin(37t)e1+cos(3t)e123",
        "algebra=split&from=3+i&to=-3+2j",
    ],
)
def test_no_step_of_a_film_a_slider_a_power_or_a_drag_is_over_100_kb(query, degree):
    session, sizes = Session(f"{query}&n={degree}"), []
    views = [(view, picture) for view in VIEWS for picture in ("space", "action")]
    for view, picture in views:
        session.state.display.change(view=view, picture=picture)
        session.do("seek", "", "0")
        sizes += [size(session, "scrub", "", "115"), size(session.do("play"), "tick")]
    for n, (view, picture) in enumerate(views):
        session.state.display.change(view=view)
        session.do("picture", "", picture)
        sizes += [size(session, "slide", key, f"{n + 1}.{key}") for key in "0123"]
        if view not in ("compare", "marks"):
            sizes += [size(session, "slide_exponent", "", stop) for stop in ("37", "38")]
            name, place = [*handles(session.do("rest")).items()][-1]
            sizes.append(size(session, "drag", f"{n} {name}", f"{0.9 * place.real} 1 0.05"))
    assert max(sizes) <= MOST_BYTES


def test_a_thinned_trail_keeps_its_ends_and_its_gaps():
    trail = np.linspace(0, 1, 1000)[:, None] * [1, 1]
    trail[500, 0] = np.nan
    kept = thinned(trail, 20)
    assert len(kept) <= 20 and kept[[0, -1]].tolist() == [[0, 0], [1, 1]]
    assert np.isnan(kept).sum(axis=0).tolist() == [1, 0]


class Worker:
    """Does each job only when told to, on a copy of its arguments as a process would."""

    def __init__(self):
        self.jobs = []

    def submit(self, *job):
        self.jobs.append((Future(), pickle.dumps(job)))
        return self.jobs[-1][0]

    def answer(self, session, command, key="", value=""):
        message = {"command": command, "key": key, "value": value}
        while True:
            try:
                return session.receive(session.conversation.answer(message))
            except Unfinished as unfinished:
                function, arguments = pickle.loads(self.jobs[-1][1])
                unfinished.future.set_result(pickle.loads(pickle.dumps(function(*arguments))))


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("b=2", ("revisit", "", "entry=spheres-swap&n=3&formula=2+cos(t)e1&at=1/3&root=2&hide=1")),
        ("algebra=cl21&from=3+e1&to=e12&at=1/2", ("degree", "", "4")),
        ("b=1+i&view=motion", ("line",)),
        ("algebra=cl30&b=(2/3)^1000+(3/7)^700e123&n=12", ("export", "tex")),
        ("algebra=cl30&b=8&n=12", ("view", "", "derivation")),
        ("b=i&hide=1", ("try", "", "exp(i pi/4)")),
        ("b=√2+j&hide=1", ("try", "", "1+j")),
        (
            "b=i&hide=1",
            ("revisit", "", "b=i&hide=1&found=exp(i%20pi/4)|@1,-0.7071067812,-0.7071067812"),
        ),
        ("algebra=split&b=√2+√3i+j", ("snap", "", "singular")),
        ("algebra=split&b=√2+√3i+j&view=compare", ("slide", "3", "1")),
    ],
)
def test_long_work_goes_to_a_worker_and_gives_the_same_page(query, message):
    worker, waiting, plain = Worker(), Session(query), Session(query).do(*message)
    waiting.state.errands = Errands(worker.submit)
    worker.answer(waiting, *message)
    assert worker.jobs and waiting.reply["effects"] == plain.reply["effects"]
    assert (waiting.query, waiting.words()) == (plain.query, plain.words())


@pytest.mark.parametrize("link", LONG_LINKS, ids=range(len(LONG_LINKS)))
def test_a_long_link_is_read_and_replayed_in_a_worker(link, monkeypatch):
    worker, waiting, plain = Worker(), Session("b=2"), Session(link)
    waiting.state.errands, in_serving_thread = Errands(worker.submit), []

    def noted(function):
        def call(*arguments):
            callers = {frame.f_code.co_name for frame, _ in walk_stack(None)}
            in_serving_thread.extend([arguments[0]] * ("_act" in callers or "_reply" in callers))
            return function(*arguments)

        return call

    monkeypatch.setattr(syntax, "scan", noted(syntax.scan))
    monkeypatch.setattr(Finds, "_with", noted(Finds._with))
    worker.answer(waiting, "hello", "", link)
    assert (waiting.query, waiting.frame["regions"]) == (plain.query, plain.frame["regions"])
    assert not plain.complaint
    assert all(isinstance(x, Source) and len(x.text) < 200 for x in in_serving_thread)


def test_waiting_for_an_export_moves_no_picture():
    session, worker = Session("b=1+2i+3j&picture=action").do("slide", "0", "2").do("rest"), Worker()
    session.state.errands, before = Errands(worker.submit), session.frame["figures"]
    worker.answer(session, "export", "json")
    assert worker.jobs and session.frame["figures"] == before


def test_an_everyday_b_needs_no_worker():
    session = Session("algebra=split&b=5+4j")
    session.state.errands = Errands(lambda *job: pytest.fail(f"It submitted {job}."))
    for view in VIEWS:
        session.do("view", "", view).do("slide", "1", "0.5").do("snap", "", "scalar")
    assert session.do("entry", "", "spheres-swap").state.problem.film


def test_a_worker_that_is_too_slow_leaves_a_message_and_b_as_it_was():
    late = Future()
    late.set_exception(TimeoutError())
    session = Session("b=1+i&view=motion")
    session.state.errands = Errands(lambda *_: late)
    assert "in time" in session.do("line").complaint and session.state.problem.text == "1+i"
