"""The messages that hold the serving process longest, against an ordinary move of a slider.

Run from the project's folder: python -m benchmarks.worst_message [--shown 15]
"""

import argparse
import gc
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import wait
from itertools import product
from typing import NamedTuple

from explorer.app.conversation import Conversation, warm_up
from explorer.app.errands import Errands, Unfinished
from explorer.app.state import VIEWS, ExplorerState
from explorer.hosts.server.preview import preview
from explorer.hosts.workers import submit, submit_exact_forms
from explorer.lessons.examples import OPENING

EQUATIONS = (
    "n=2", "n=3", "n=7", "n=12", "f=exp(A)", "f=exp(A)&turns=5", "f=A^3-3A", "f=A^12-3A^5-A",
    "f=(A^2-1)^3(A^2-4)^3",
)  # fmt: skip
LINKS = [
    "algebra=split&b=2+2i-j+3k",
    "algebra=cl30&b=1+2e1+3e2+4e3+5e12+6e13+7e23+8e123",
    "algebra=cl21&b=81",
    "algebra=cl03&b=-2+e123/3",
    "algebra=mat2-complex&b=[[500,3i],[200,-40]]",
    "algebra=cl30&b=(2/3)^1000+(3/7)^700e123",
    "algebra=cl30&b=1e%2B300+1e-300e1+e12",
    "algebra=cl21&b=√2+√3e1+√5e2+√7e3+√11e12+πe123",
    "algebra=cl30&from=2+e1&to=-2+e1",
    "algebra=cl30&formula=cos(t)+sin(t)e1+cos(3t)e12",
    "algebra=cl21&formula=2+cos(40t)e1+sin(37t)e12+e123/t",
]
_SUM = "+".join("1" * 990)
LONG_LINKS = [
    f"b={_SUM}&n=3&power={_SUM}",
    f"algebra=cl30&b={_SUM}&from={_SUM}&to={_SUM}-1&at={_SUM}-989",
    f"algebra=cl30&b=1&formula=t&t0={_SUM}&t1={_SUM}+1",
    "algebra=mat2-complex&b=1&n=12&hide=1&found="
    + "|".join(f"[[1,{n}],[0,-1]]" for n in range(99)),
    "algebra=cl03&b=-4&hide=1&found=" + "|".join(f"@{1 + n % 2},0,2,1,{n},0" for n in range(200)),
]
"""Links that are near the limits on their fields."""
Message = tuple[str, str, str]


class Timed(NamedTuple):
    seconds: float
    size: int
    what: str


def messages() -> Iterator[Message]:
    for view, picture in product(VIEWS, ("space", "action")):
        yield from (("view", "", view), ("picture", "", picture), ("seek", "", "100"))
        yield from (("play", "", ""), ("tick", "", ""), ("pause", "", ""))
    yield from (("act", "", ""), ("unfold", "", ""), ("exact", "", "1"), ("exact", "", ""))
    yield from (("export", kind, "") for kind in ("png", "html", "tex", "csv", "json", "py"))
    for view in VIEWS:
        yield from (
            ("view", "", view),
            ("slide", "0", "3"),
            ("slide", "0", "3.1"),
            ("rest", "", ""),
        )
    for last in (*(("snap", "", x) for x in ("singular", "null", "scalar")), ("line", "", "")):
        yield from (("revisit", "", "{link}"), last)
    yield from (("picture", "", "action"), ("exponent", "", "1/3"), ("picture", "", "space"))
    yield from (("revisit", "", "{link}"), ("hide", "", "1"), ("hint", "", ""), ("hint", "", ""))
    for text in ("1.41 + 0.5", "(1+√2+√3)(1+√5+√7)/(1+√11)", "(2/3)^900", "1e-300 + 1e+300"):
        yield "try", "", text
    yield from (("claim", "", "complete"), ("reveal", "", ""), ("another", "", ""))


def talk(conversation: Conversation, message: Message, label: str) -> Iterator[Timed]:
    """Each turn that the message takes in the serving thread, between waits for a worker."""
    fields = dict(zip(("command", "key", "value"), message, strict=True))
    while True:
        start = time.thread_time()
        try:
            reply = conversation.answer(fields)
        except Unfinished as unfinished:
            yield Timed(time.thread_time() - start, 0, label)
            wait([unfinished.future])
        else:
            yield Timed(time.thread_time() - start, len(reply.encode()), label)
            return


def new_conversation() -> Conversation:
    state = ExplorerState(OPENING.element, errands=Errands(submit), owns_page=True)
    return Conversation(state, submit_exact_forms)


def ordinary_move() -> float:
    conversation = new_conversation()
    list(talk(conversation, ("hello", "", LINKS[0]), ""))
    moves = [("slide", "0", f"{4 + n / 100:.2f}") for n in range(200)]
    return statistics.median(x.seconds for move in moves for x in talk(conversation, move, ""))


def search(equations: list[str]) -> Iterator[Timed]:
    for link in [*(f"{query}&{x}" for query, x in product(LINKS, equations)), *LONG_LINKS]:
        gc.collect()
        start = time.thread_time()
        preview(link)
        yield Timed(time.thread_time() - start, 0, f"first response of {link}")
        conversation = new_conversation()
        for command, key, value in (("hello", "", "{link}"), *messages()):
            label = f"{command} {key}{value} in {conversation.state.display.view} of {link}"
            yield from talk(conversation, (command, key, value.format(link=link)), label)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shown", type=int, default=15)
    parser.add_argument("--equations", nargs="+", default=EQUATIONS, help="as fields of a link")
    arguments = parser.parse_args()
    warm_up()
    gc.disable()  # A collection falls on whichever message is under way, and says nothing of it.
    before, found, after = (
        ordinary_move(),
        sorted(search(arguments.equations), reverse=True),
        ordinary_move(),
    )
    move = (before + after) / 2
    print(f"An ordinary move takes {1000 * move:.1f} ms. The longest of {len(found)} messages:")
    for seconds, size, what in found[: arguments.shown]:
        print(
            f"{seconds / move:5.0f}× {1000 * seconds:5.0f} ms {size / 1000:6.0f} kB  {what[:150]}"
        )


if __name__ == "__main__":
    main()
