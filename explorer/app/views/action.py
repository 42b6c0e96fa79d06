"""The picture of what the chosen root or the walked member does."""

from explorer.app.patches import packed
from explorer.app.picture import PictureView
from explorer.app.view import Context, Effect
from explorer.roots.rootset import RootSet
from explorer.scenes.action.figure import (
    FRAMES_A_STEP,
    action_figure,
    moving_traces,
    needed_reaches,
)
from explorer.scenes.action.steps import Steps, caption, description, sentence, steps_of
from explorer.scenes.captions import unbroken
from explorer.scenes.style import Figure, Style


class ActionView(PictureView):
    # Space is never in sight with it, so they share a WebGL context and the camera of a link.
    region, plot = "action", "scene"
    _blocks: list[Steps]
    _roots: RootSet | None = None

    def is_held(self) -> bool:
        """During a walk, so that the last pose stands still on the screen too."""
        return self.state.moving and self.state.roots is self._roots

    def prepare(self) -> None:
        state = self.state
        self._blocks = steps_of(state.roots, state.chosen_points, state.members)
        super().prepare()
        self._roots = state.roots

    def needed_reaches(self) -> list[float]:
        return needed_reaches(self._blocks)

    def caption(self) -> str:
        return description(self.state.roots, self._blocks)

    def context(self) -> Context:
        return {
            "caption": caption(self._blocks),
            "sentence": unbroken(sentence(self.state.roots, self._blocks)),
            "can_turn": not self._blocks[0].b.subject.is_flat,
        }

    def figure(self, style: Style) -> Figure:
        return action_figure(self.state.algebra, self._blocks, self.reaches, style)

    def figures(self) -> dict[str, Figure]:
        return {name: packed(figure) for name, figure in super().figures().items()}

    def on_act(self, key: str, value: str) -> Effect:
        """All frames at once: the browser runs them by its own clock."""
        self.prepare()
        traces = moving_traces(self._blocks, self.state.style_of(self.plot))
        return {"kind": "steps", "plot": self.plot, "traces": traces, "pace": FRAMES_A_STEP}
