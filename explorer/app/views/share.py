"""Taking the result away: a link, pictures and files."""

from explorer.app import fields
from explorer.app.exact_job import ExactJob
from explorer.app.links import read_cameras
from explorer.app.state import ExplorerState
from explorer.app.view import Context, Effect, View
from explorer.app.views.scene import SceneView
from explorer.report import exports
from explorer.scenes.standalone import html_page, titled
from explorer.scenes.style import Figure

_FORMATS = {
    "png": ("Scene as PNG", "image/png"),
    "html": ("Scene as interactive HTML", "text/html"),
    "tex": ("Roots and derivation as LaTeX", "application/x-tex"),
    "csv": ("Roots as CSV", "text/csv"),
    "json": ("Roots as JSON", "application/json"),
    "py": ("Python snippet", "text/x-python"),
}


class ShareMenu(View):
    region = "share"

    def __init__(self, state: ExplorerState, scene: SceneView, exact: ExactJob) -> None:
        super().__init__(state)
        self._scene = scene
        self._exact = exact

    def depends_on(self) -> tuple[object, ...]:
        return ()

    def context(self) -> Context:
        return {"formats": _FORMATS}

    def on_export(self, key: str, value: str) -> Effect:
        """The key is the file's extension, and the value holds the cameras."""
        name = f"roots-{self.state.algebra.id}.{fields.one_of(key, _FORMATS)}"
        roots, forms = self.state.roots, self._exact.forms
        if key == "png":
            return {"kind": "picture", "name": name, "figure": self._figure(value)}
        writers = {
            "html": lambda: html_page(self._figure(value)),
            "tex": lambda: exports.roots_latex(roots, forms, steps=True, standalone=True),
            "csv": lambda: exports.roots_csv(roots),
            "json": lambda: exports.roots_json(roots, forms),
            "py": lambda: exports.python_snippet(roots),
        }
        return {"kind": "file", "name": name, "type": _FORMATS[key][1], "content": writers[key]()}

    def _figure(self, cameras: str) -> Figure:
        figure = titled(self._scene.figure(), self.state.roots, self.state.style)
        layout = figure["layout"]
        for scene, camera in read_cameras(cameras).items():
            if scene in layout:
                layout[scene] = layout[scene] | {"camera": camera}
        return figure
