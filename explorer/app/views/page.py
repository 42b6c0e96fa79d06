"""The whole page: which views there are, and where."""

from typing import Any

from explorer.app import fields
from explorer.app.exact_job import ExactJob
from explorer.app.state import VIEWS, ExplorerState
from explorer.app.view import Context, View
from explorer.app.views.algebra import AlgebraView
from explorer.app.views.atlas import AtlasView
from explorer.app.views.compare import CompareView
from explorer.app.views.derivation import DerivationView
from explorer.app.views.display import DisplayMenu
from explorer.app.views.entry import EntryBar
from explorer.app.views.examples import ExamplesView
from explorer.app.views.gallery import GalleryView
from explorer.app.views.input import InputView
from explorer.app.views.motion import MotionView
from explorer.app.views.picker import AlgebraPicker
from explorer.app.views.player import PlayerBar
from explorer.app.views.roots import RootList
from explorer.app.views.scene import SceneView
from explorer.app.views.share import ShareMenu
from explorer.app.views.sliders import SlidersView
from explorer.app.views.snap import SnapView
from explorer.app.views.verdict import VerdictView
from explorer.app.views.walk import WalkView


class Page(View):
    region = "page"

    def __init__(self, state: ExplorerState) -> None:
        self._exact = exact = ExactJob(state)
        scene, gallery = SceneView(state), GalleryView(state)
        plain = (
            DisplayMenu, AlgebraPicker, InputView, SlidersView, SnapView, ExamplesView,
            VerdictView, PlayerBar, WalkView, DerivationView, AlgebraView, AtlasView,
            MotionView, CompareView,
        )  # fmt: skip
        super().__init__(
            state,
            *(view(state) for view in plain),
            scene,
            gallery,
            EntryBar(state, gallery),
            RootList(state, exact),
            ShareMenu(state, scene, exact),
        )

    def depends_on(self) -> tuple[object, ...]:
        state = self.state
        return state.film, len(state.roots.isolated), len(state.roots.families)

    def context(self) -> Context:
        return {"views": VIEWS}

    def paint(self, frame: dict[str, Any], region: str, owns_page: bool) -> None:
        self._exact.refresh()
        super().paint(frame, region, owns_page)

    def awaits_rest(self) -> bool:
        return self.state.exact or super().awaits_rest()

    def follow_up(self) -> tuple[str, int] | None:
        return super().follow_up() or (("poll", 100) if self._exact.is_running else None)

    def on_view(self, key: str, value: str) -> None:
        self.state.view = fields.one_of(value, VIEWS)

    def on_poll(self, key: str, value: str) -> None:
        """Nothing changes, but the reply brings exact forms that have since been found."""
