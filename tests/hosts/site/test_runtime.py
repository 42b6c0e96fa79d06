"""The site's Python, here without a browser: the test plays the page between the two workers."""

import json

from explorer.hosts.site.runtime import Visit, work

FILM = "algebra=split&from=2+j&to=2+j+3k"


class Tab:
    def __init__(self, query):
        self.posted = []
        self.visit = Visit(lambda *message: self.posted.append(message))
        self.state = self.visit.conversation.state
        self.send(command="hello", value=query)

    def send(self, **message):
        self.visit.take(json.dumps(message))

    def last(self, name):
        return next(values for kind, *values in reversed(self.posted) if kind == name)

    @property
    def is_waiting(self):
        return json.loads(self.last("reply")[0]) == {"is_waiting": True}

    def do_job(self):
        id, job, _ = self.last("start")
        self.visit.finish(id, work(job))


def test_a_reply_waits_for_the_other_worker():
    tab = Tab(FILM)
    assert tab.is_waiting and not tab.state.problem.film
    tab.do_job()
    assert not tab.is_waiting and tab.state.problem.film and not tab.state.complaint


def test_a_refusal_comes_back_from_the_other_worker_with_its_cause():
    tab = Tab(f"b={'1+' * 150}q")
    tab.do_job()
    assert "“q”" in tab.state.complaint.message


def test_giving_up_opens_the_rest_of_a_link_and_starts_no_further_job():
    tab = Tab(f"{FILM}&formula=1+t&view=atlas")
    id, job, _ = tab.last("start")
    tab.send(gives_up=True)
    assert tab.last("cancel") == [id] and tab.last("start")[0] == id and not tab.is_waiting
    assert "given up" in tab.state.complaint.message and tab.state.display.view == "atlas"
    posted = len(tab.posted)
    tab.visit.finish(id, work(job))
    tab.send(gives_up=True)
    assert len(tab.posted) == posted, "A late result and a late click change nothing."
    tab.send(command="revisit", value=FILM)
    tab.do_job()
    assert tab.state.problem.film


def test_a_job_that_ends_without_an_outcome_leaves_a_message():
    tab = Tab(FILM)
    tab.visit.finish(tab.last("start")[0])
    assert "in time" in tab.state.complaint.message


def test_exact_forms_hold_up_no_reply_and_are_cancelled_when_b_changes():
    tab = Tab("b=2&exact=1")
    stale = tab.last("start")[0]
    assert not tab.is_waiting
    tab.send(command="text", value="3")
    assert tab.last("cancel") == [stale]
    tab.do_job()
    tab.send(command="poll")
    assert "√3" in tab.last("reply")[0]
