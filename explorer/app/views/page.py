"""The whole page: which views there are. `templates/screens/` has their three layouts."""

from explorer.app import fields, links, steps
from explorer.app.exact_job import ExactJob, SubmitExact
from explorer.app.protocol import Effect, FollowUp
from explorer.app.state import LESSON_VIEWS, VIEWS, ExplorerState
from explorer.app.storage import Storage
from explorer.app.view import Context, View, command
from explorer.app.views.action import ActionView
from explorer.app.views.algebra import AlgebraView
from explorer.app.views.answer import AnswerView
from explorer.app.views.atlas import AtlasView
from explorer.app.views.cases import CasesView
from explorer.app.views.claims import ClaimsView
from explorer.app.views.compare import CompareView
from explorer.app.views.derivation import DerivationView
from explorer.app.views.entry import EntryNotes
from explorer.app.views.examples import ExamplesView
from explorer.app.views.gallery import GalleryView
from explorer.app.views.hand_in import HandInMenu
from explorer.app.views.help import HelpMenu
from explorer.app.views.input import InputView
from explorer.app.views.lesson import LessonView
from explorer.app.views.marks import MarksView
from explorer.app.views.motion import MotionView
from explorer.app.views.picker import AlgebraPicker
from explorer.app.views.plane import PlaneView
from explorer.app.views.player import PlayerBar
from explorer.app.views.reply import ReplyView
from explorer.app.views.roots import RootList
from explorer.app.views.search import SearchView
from explorer.app.views.share import ShareMenu
from explorer.app.views.sliders import SlidersView
from explorer.app.views.snap import SnapView
from explorer.app.views.space import SpaceView
from explorer.app.views.stepper import Stepper
from explorer.app.views.verdict import VerdictView
from explorer.app.views.walk import WalkView
from explorer.report.answers import rule
from explorer.search.feedback import score

_MOST_PLOTS = 20


class Page(View):
    region = "page"

    def __init__(self, state: ExplorerState, submit_exact: SubmitExact) -> None:
        self._exact = exact = ExactJob(state, submit_exact)
        self.storage = Storage(state)
        plane = PlaneView(state)
        pictures = SpaceView(state), plane, ActionView(state)
        gallery, self._player = GalleryView(state), PlayerBar(state)
        plain = (
            HelpMenu, AlgebraPicker, InputView, SlidersView, SnapView, ExamplesView, VerdictView,
            ReplyView, WalkView, AnswerView, ClaimsView, EntryNotes, DerivationView, AlgebraView,
            CasesView, AtlasView, MotionView, CompareView, LessonView, MarksView, HandInMenu,
        )  # fmt: skip
        super().__init__(
            state,
            *(view(state) for view in plain),
            *pictures,
            self._player,
            gallery,
            Stepper(state, gallery),
            RootList(state, exact),
            SearchView(state, plane),
            ShareMenu(state, pictures, exact),
        )

    def depends_on(self) -> tuple[object, ...]:
        state = self.state
        has = state.roots.families, state.search.progress, state.selection.zooms
        return state.problem.film, state.shown_pictures, *map(bool, has)

    def context(self) -> Context:
        state, search = self.state, self.state.search.progress
        return {
            "view": state.view,
            "tabs": state.tabs,
            "rule": rule(state.algebra),
            "score": score(search.finds) if search else "",
        }

    def prepare(self) -> None:
        self._exact.refresh()
        steps.record_work(self.state)

    def follow_up(self) -> FollowUp | None:
        is_waiting = self._exact.status == "running"
        return self._player.follow_up() or (FollowUp("poll", 100) if is_waiting else None)

    def on_view(self, key: str, value: str) -> None:
        self.state.display.view = fields.one_of(value, VIEWS)

    def on_projector(self, key: str, value: str) -> None:
        display = self.state.display
        display.mode = "projector" if value else "full"
        if value and self.state.in_lesson and display.view in LESSON_VIEWS:
            display.view = "roots"

    def on_sliders(self, key: str, value: str) -> None:
        self.state.display.shows_sliders ^= True

    def on_hide(self, key: str, value: str) -> None:
        self.state.search.hide_answers(bool(value))

    def on_picture(self, key: str, value: str) -> None:
        self.state.display.picture = fields.one_of(value, self.state.pictures)

    @command(unasked=True)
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

    @command(unasked=True)
    def on_recall(self, key: str, value: str) -> None:
        self.storage.recall(key, value)

    def on_forget(self, key: str, value: str) -> Effect:
        """The value is "work" if the visitor's own lessons stay."""
        self.storage.forget(with_lessons=not value)
        return {"kind": "notice", "text": f"This browser keeps no {value or 'lesson or work'} now."}

    @command(unasked=True)
    def on_device(self, key: str, value: str) -> None:
        self.state.display.device = key.split()

    @command(streams=True, unasked=True)
    def on_rest(self, key: str, value: str) -> None:
        self.state.gesture.is_dragging = False

    @command(streams=True, unasked=True)
    def on_poll(self, key: str, value: str) -> None:
        """Nothing changes, but the reply brings exact forms that have since been found."""
