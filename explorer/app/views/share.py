"""Taking the result away: a link, pictures and files."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from explorer.algebra.errors import InputError
from explorer.app import fields
from explorer.app.exact_job import ExactJob
from explorer.app.files import written_file
from explorer.app.link_fields import read_cameras
from explorer.app.picture import PictureView
from explorer.app.protocol import Effect
from explorer.app.qr import qr_code
from explorer.app.state import ExplorerState
from explorer.app.steps import sheet_of
from explorer.app.view import Context, View
from explorer.app.views.plane import PlaneView
from explorer.app.views.saved_film import film_page
from explorer.lessons.drawn import drawn_lesson
from explorer.report import exports
from explorer.scenes import standalone
from explorer.scenes.pictures import Painter
from explorer.scenes.plotly_types import Figure
from explorer.scenes.style import Style

_FRAME = (1200, 800)
_SPATIAL = Style(projector=True, wide=True, frame=(1200, 1100))
"""The browser doubles the pixels, which makes 20 cm at 300 to the inch. Paper is always light."""
_FILES = {
    "png": "Pictures and words as PNG",
    "html": "Pictures as interactive HTML",
    "tex": "Roots and derivation as LaTeX",
    "csv": "Roots as CSV",
    "json": "Roots as JSON",
    "py": "Python snippet",
}


class ShareMenu(View):
    region = "share"

    def __init__(
        self, state: ExplorerState, pictures: Sequence[PictureView], exact: ExactJob
    ) -> None:
        super().__init__(state)
        self._pictures = {view.region: view for view in pictures}
        self._exact = exact

    def depends_on(self) -> tuple[object, ...]:
        return self.state.problem.film, self._has_finds

    @property
    def _has_finds(self) -> bool:
        search = self.state.search.progress
        return bool(search and (search.finds.entries or search.claims))

    @property
    def _single_pictures(self) -> tuple[str, ...]:
        return (*self.state.pictures, *standalone.maps_of(self.state.roots))

    def context(self) -> Context:
        film = {"html": "Film as interactive HTML"} if self.state.problem.film else {}
        return {
            "files": _FILES | film,
            "single_pictures": self._single_pictures,
            "has_finds": self._has_finds,
        }

    def on_clear_background(self, key: str, value: str) -> None:
        self.state.display.is_clear = bool(value)

    def on_qr_code(self, key: str, value: str) -> Effect:
        """The value is the link, since only the browser knows under which host it sees the page."""
        return qr_code(value)

    def on_export(self, key: str, value: str) -> Effect:
        """The key is a picture, a file's extension or "worksheet". The value holds the cameras."""
        state = self.state
        if key == "worksheet":
            return self._worksheet()
        if state.complaint and state.complaint.holds_b:
            return {"kind": "notice", "text": "Nothing was saved: mend the text for B first."}
        if state.is_hidden:
            raise InputError("That file would give the answer away. Reveal the answer first.")
        if key in self._single_pictures:
            return self._single_picture(key, value)
        name = f"roots-{state.algebra.id}.{fields.one_of(key, _FILES)}"
        if key == "png":
            return {"kind": "picture", "name": name, "figure": self._figure(value), "frame": _FRAME}
        write = self._html_writer(value) if key == "html" else self._writer(key)
        return written_file(state, name, write)

    def _worksheet(self) -> Effect:
        """New problems each time. They do not depend on B, so they give nothing of it away."""
        state = self.state
        lesson = state.errands.run(drawn_lesson, state.algebra, state.equation)
        return written_file(state, f"worksheet-{state.algebra.id}.tex", partial(sheet_of, lesson))

    def _html_writer(self, cameras: str) -> Callable[[], str]:
        state = self.state
        has_library = not state.owns_page
        if state.problem.film:
            return partial(film_page, state.snapshot(), read_cameras(cameras), has_library)
        return partial(standalone.html_page, self._figure(cameras), has_library)

    def _writer(self, extension: str) -> Callable[[], str]:
        roots, forms = self.state.roots, self._exact.forms
        latex = {"steps": True, "standalone": True, "paper_route": self.state.display.paper_route}
        return {
            "tex": partial(exports.roots_latex, roots, forms, **latex),
            "csv": partial(exports.roots_csv, roots),
            "json": partial(exports.roots_json, roots, forms),
            "py": partial(exports.python_snippet, roots),
        }[extension]

    def _single_picture(self, name: str, cameras: str) -> Effect:
        """Without words: a flat picture as SVG, and one in 3D as a PNG of print size."""
        state, paint = self.state, self._painter(name)
        style, figure, extension = standalone.WORDLESS, paint(standalone.WORDLESS), "svg"
        if "scene" in figure["layout"]:
            style, figure, extension = _SPATIAL, paint(_SPATIAL), "png"
        if name in state.shown_pictures:
            figure = standalone.seen_from(figure, read_cameras(cameras))
        return {
            "kind": "picture",
            "name": f"{name}-{state.algebra.id}.{extension}",
            "figure": standalone.alone(figure, state.display.is_clear),
            "frame": style.frame,
        }

    def _painter(self, name: str) -> Painter:
        state = self.state
        if name not in self._pictures:
            return partial(standalone.map_figure, name, state.roots, state.display.slice_axes)
        view = self._pictures[name]
        view.prepare()
        if isinstance(view, PlaneView) and state.display.true_scale:
            return view.true_to_scale
        return view.figure

    def _figure(self, cameras: str) -> Figure:
        state = self.state
        large, plane = self._pictures[state.large_picture], self._pictures["plane"]
        # A picture that is not on the page has not been fitted to this B yet.
        large.prepare()
        plane.prepare()
        caption, painter = plane.caption(), None
        if large is not plane:
            caption, painter = f"Left: {large.caption()} Right: {caption}", large.figure
        style = replace(state.display.style, narrow=False, frame=_FRAME)
        figure = standalone.sheet(state.roots, painter, plane.figure, caption, style)
        return standalone.seen_from(figure, read_cameras(cameras))
