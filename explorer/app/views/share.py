"""Taking the result away: a link, pictures and files."""

import operator
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from explorer.app import fields
from explorer.app.exact_job import ExactJob
from explorer.app.links import read_cameras
from explorer.app.picture import PictureView
from explorer.app.qr import qr_code
from explorer.app.state import ExplorerState
from explorer.app.view import Context, Effect, View
from explorer.report import exports
from explorer.scenes.standalone import html_page, sheet
from explorer.scenes.style import Figure

_FRAME = (1200, 800)
_FORMATS = {
    "png": ("Pictures as PNG", "image/png"),
    "html": ("Pictures as interactive HTML", "text/html"),
    "tex": ("Roots and derivation as LaTeX", "application/x-tex"),
    "csv": ("Roots as CSV", "text/csv"),
    "json": ("Roots as JSON", "application/json"),
    "py": ("Python snippet", "text/x-python"),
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
        return ()

    def context(self) -> Context:
        return {"formats": _FORMATS}

    def on_qr_code(self, key: str, value: str) -> Effect:
        """The value is the link, since only the browser knows under which host it sees the page."""
        return qr_code(value)

    def on_export(self, key: str, value: str) -> Effect:
        """The key is the file's extension, and the value holds the cameras."""
        state = self.state
        name = f"roots-{state.algebra.id}.{fields.one_of(key, _FORMATS)}"
        roots, forms = state.roots, self._exact.forms
        if key == "png":
            return {"kind": "picture", "name": name, "figure": self._figure(value), "frame": _FRAME}
        if key == "html":
            write = partial(html_page, self._figure(value), has_library=not state.owns_page)
        else:
            latex = {"steps": True, "standalone": True, "paper_route": state.paper_route}
            write = {
                "tex": partial(exports.roots_latex, roots, forms, **latex),
                "csv": partial(exports.roots_csv, roots),
                "json": partial(exports.roots_json, roots, forms),
                "py": partial(exports.python_snippet, roots),
            }[key]
        content = state.errands.run(operator.call, write)
        return {"kind": "file", "name": name, "type": _FORMATS[key][1], "content": content}

    def _figure(self, cameras: str) -> Figure:
        state = self.state
        large, plane = self._pictures[state.large_picture], self._pictures["plane"]
        # The pictures may not be on the page.
        large.prepare()
        plane.prepare()
        caption, painter = plane.caption(), None
        if large is not plane:
            caption, painter = f"Left: {large.caption()} Right: {caption}", large.figure
        style = replace(state.style, narrow=False, frame=_FRAME)
        figure = sheet(state.roots, painter, plane.figure, caption, style)
        layout = figure["layout"]
        for scene, camera in read_cameras(cameras).items():
            if scene in layout:
                layout[scene] = layout[scene] | {"camera": camera}
        return figure
