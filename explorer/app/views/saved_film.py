"""A whole film as one HTML file that plays offline.

The film is played once, here, through the same views that draw the page. So the file has the page's
axes, trails and names, and stops at the same exact crossings. It stores each frame as a patch
against the one before, and `client/saved_film/player.js` shows them.
"""

import gzip
import re
from base64 import b64encode
from collections.abc import Iterator
from importlib.resources import files
from itertools import pairwise
from typing import Any

from explorer.algebra.errors import InputError
from explorer.app.link_fields import Cameras
from explorer.app.patches import merge_patch, to_json, with_keyed_traces
from explorer.app.picture import PictureView
from explorer.app.state import ExplorerState
from explorer.app.state.whole import Saved
from explorer.app.templating import TEMPLATES
from explorer.app.views.action import ActionView
from explorer.app.views.plane import PlaneView
from explorer.app.views.player import PlayerBar
from explorer.app.views.space import SpaceView
from explorer.geometry.motion.film import Film
from explorer.lessons.examples import OPENING
from explorer.report.typeset import readable
from explorer.scenes.captions import unbroken
from explorer.scenes.standalone import equation_line, plotly_script

_CLIENT = files("explorer.app") / "client"
_VIEWS = {view.region: view for view in (SpaceView, PlaneView, ActionView)}
_STYLES = ("styles/theme.css", "styles/views/player.css", "saved_film/player.css")
_IMPORT = re.compile(r'from "explorer/([\w/]+)"')
_SIZES = {1: [(1200, 500)], 2: [(700, 500), (500, 500)]}
"""The pixels for which one picture or two are laid out. The file scales them to its window."""


def film_page(saved: Saved, cameras: Cameras, has_library: bool) -> str:
    """The file for a state that has a film. It opens paused, at that state's position.

    `saved` comes from `ExplorerState.snapshot`, since a worker cannot be sent the state itself.
    Without `has_library` the script for plotly.js is left empty, as in `standalone.html_page`.
    """
    state = ExplorerState(OPENING.element)
    state.restore(saved)
    film = state.problem.film
    assert film, "Share offers this file only then."
    names = state.shown_pictures
    pictures: list[PictureView] = [_VIEWS[name](state) for name in names]
    sizes = dict(zip([view.plot for view in pictures], _SIZES[len(pictures)], strict=True))
    state.display.change(frames=sizes, device=[x for x in state.display.device if x == "dark"])

    opening_stop = PlayerBar(state).context()["stop"]
    frames = list(_frames(state, film, pictures))
    recording = {
        "patches": [merge_patch(old, new) for old, new in pairwise([{}, *frames])],
        "cameras": cameras,
        "opening_stop": opening_stop,
    }
    packed = gzip.compress(to_json(recording).encode(), mtime=0)
    return TEMPLATES.get_template("saved_film.html").render(
        PlayerBar(state).context(),
        state=state,
        path=_path_in_words(state),
        sizes=sizes,
        recording=b64encode(packed).decode(),
        library=plotly_script() if has_library else "",
        styles="".join(map(_read, _STYLES)),
        modules=_modules("saved_film/player"),
    )


def _frames(
    state: ExplorerState, film: Film, pictures: list[PictureView]
) -> Iterator[dict[str, Any]]:
    """What the page shows at each stop while it plays. Stops where B is undefined are left out."""
    player = PlayerBar(state)
    state.gesture.is_playing = True
    for position in film.stops:
        try:
            state.seek(film, position)
        except InputError:
            continue
        moment, next_tick = player.context(), player.follow_up()
        assert next_tick, "A film that plays always asks for its next frame."
        words = {
            "verdict": state.roots.verdict,
            "reason": unbroken(state.roots.reason),
            "equation": equation_line(state.roots),
            "time": f"t {moment['time']}",
            "event": moment["loop_result"] or _on_crossing(moment["crossing"]),
        }
        figures = {}
        for view in pictures:
            view.prepare()
            figures[view.plot] = with_keyed_traces(view.figure(state.display.style_of(view.plot)))
            words[f"{view.plot}-caption"] = view.caption()
        yield {
            "stop": moment["stop"],
            "milliseconds": next_tick.delay_ms,
            "is_crossing": bool(moment["crossing"]),
            "words": words,
            "figures": figures,
        }


def _on_crossing(label: str) -> str:
    return f"Exactly on {label}" if label else ""


def _path_in_words(state: ExplorerState) -> str:
    texts = {name: readable(text) for name, text in state.problem.path_texts().items()}
    if "formula" in texts:
        return f"B = {texts['formula']}, for t from {texts['t0']} to {texts['t1']}"
    return f"B moves from {texts['from']} to {texts['to']}"


def _modules(first: str) -> dict[str, str]:
    """An import map for this module of `client/` and all that it imports, with the code inline."""
    addresses, waiting = {}, [first]
    while waiting:
        name = waiting.pop()
        if f"explorer/{name}" not in addresses:
            code = _read(f"{name}.js")
            inline = b64encode(code.encode()).decode()
            addresses[f"explorer/{name}"] = f"data:text/javascript;base64,{inline}"
            waiting += _IMPORT.findall(code)
    return addresses


def _read(name: str) -> str:
    return (_CLIENT / name).read_text(encoding="utf-8")
