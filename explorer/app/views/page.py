"""The whole page: which views there are, and where."""

from explorer.app import fields, links
from explorer.app.exact_job import ExactJob, SubmitExact
from explorer.app.protocol import Effect, FollowUp
from explorer.app.state import VIEWS, ExplorerState
from explorer.app.view import Context, View, action
from explorer.app.views.action import ActionView
from explorer.app.views.algebra import AlgebraView
from explorer.app.views.atlas import AtlasView
from explorer.app.views.compare import CompareView
from explorer.app.views.degree import DegreePicker
from explorer.app.views.derivation import DerivationView
from explorer.app.views.display import DisplayMenu
from explorer.app.views.entry import EntryBar
from explorer.app.views.examples import ExamplesView
from explorer.app.views.gallery import GalleryView
from explorer.app.views.input import InputView
from explorer.app.views.motion import MotionView
from explorer.app.views.picker import AlgebraPicker
from explorer.app.views.plane import PlaneView
from explorer.app.views.player import PlayerBar
from explorer.app.views.roots import RootList
from explorer.app.views.search import SearchView
from explorer.app.views.share import ShareMenu
from explorer.app.views.sliders import SlidersView
from explorer.app.views.snap import SnapView
from explorer.app.views.space import SpaceView
from explorer.app.views.verdict import VerdictView
from explorer.app.views.walk import WalkView
from explorer.geometry.snapping import targets_in
from explorer.report.typeset import readable
from explorer.search.feedback import score
from explorer.text.writing import decimal_text

_MOST_PLOTS = 20


class Page(View):
    region = "page"

    def __init__(self, state: ExplorerState, submit_exact: SubmitExact) -> None:
        self._exact = exact = ExactJob(state, submit_exact)
        plane = PlaneView(state)
        pictures = SpaceView(state), plane, ActionView(state)
        gallery, self._player = GalleryView(state), PlayerBar(state)
        plain = (
            DisplayMenu, AlgebraPicker, SlidersView, SnapView, ExamplesView,
            VerdictView, WalkView, DerivationView, AlgebraView, AtlasView,
            MotionView, CompareView,
        )  # fmt: skip
        super().__init__(
            state,
            *(view(state) for view in plain),
            InputView(state, DegreePicker(state)),
            *pictures,
            self._player,
            gallery,
            EntryBar(state, gallery),
            RootList(state, exact),
            SearchView(state, plane),
            ShareMenu(state, pictures, exact),
        )

    def depends_on(self) -> tuple[object, ...]:
        state = self.state
        counts = len(state.roots.isolated), len(state.roots.families)
        return (
            state.problem.film,
            state.shown_pictures,
            counts,
            self._principal_note(),
            not state.search.progress,
        )

    def context(self) -> Context:
        return {
            "has_snaps": bool(targets_in(self.state.algebra)),
            "principal": self._principal_note(),
            "score": score(self.state.search.progress.finds) if self.state.search.progress else "",
        }

    def _principal_note(self) -> str:
        """Says why there is no principal root, or gives one that lies on a continuum."""
        roots = self.state.roots
        if roots.is_empty or roots.principal_row is not None:
            return ""
        if (root := roots.principal) is None:
            return roots.no_principal
        return (
            f"The principal root is {readable(decimal_text(roots.algebra, root))}, on a continuum."
        )

    def prepare(self) -> None:
        self._exact.refresh()

    def follow_up(self) -> FollowUp | None:
        is_waiting = self._exact.status == "running"
        return self._player.follow_up() or (FollowUp("poll", 100) if is_waiting else None)

    def on_view(self, key: str, value: str) -> None:
        self.state.display.view = fields.one_of(value, VIEWS)

    def on_picture(self, key: str, value: str) -> None:
        self.state.display.picture = fields.one_of(value, self.state.pictures)

    @action(unasked=True)
    def on_frames(self, key: str, value: str) -> None:
        """The key lists plots, and the value gives the width and height of each in pixels."""
        names = key.split(",")[:_MOST_PLOTS]
        sizes = [min(max(round(x), 40), 10_000) for x in fields.numbers(value, 2 * len(names))]
        known = list(self.state.display.frames.items())[-_MOST_PLOTS:]
        self.state.display.frames = dict(
            [*known, *zip(names, zip(sizes[::2], sizes[1::2], strict=True), strict=True)]
        )

    def on_hello(self, key: str, value: str) -> Effect | None:
        """The first message. The key describes the device, and the value is the link's query."""
        self.on_device(key, value)
        cameras = links.open_link(self.state, value) if self.state.owns_page else {}
        return {"kind": "camera", "cameras": cameras} if cameras else None

    def on_revisit(self, key: str, value: str) -> None:
        links.open_link(self.state, value, keep_display=True)

    @action(unasked=True)
    def on_device(self, key: str, value: str) -> None:
        self.state.display.device = key.split()

    @action(streams=True, unasked=True)
    def on_rest(self, key: str, value: str) -> None:
        self.state.gesture.is_dragging = False

    @action(streams=True, unasked=True)
    def on_poll(self, key: str, value: str) -> None:
        """Nothing changes, but the reply brings exact forms that have since been found."""
