"""The picture of what the chosen root or the walked member does."""

from collections.abc import Sequence

from explorer.app.picture import PictureView
from explorer.app.view import Context, Effect
from explorer.roots.rootset import RootSet
from explorer.scenes.action.figure import (
    View,
    action_figure,
    frames_a_step,
    held_view,
    moving_traces,
    needed_view,
)
from explorer.scenes.action.steps import Steps, caption, description, sentence, steps_of
from explorer.scenes.captions import unbroken
from explorer.scenes.style import Figure, Style


class ActionView(PictureView):
    # Space is never in sight with it, so they share a WebGL context and the camera of a link.
    region, plot = "action", "scene"
    _blocks: Sequence[Steps] = ()
    _views: Sequence[View] = ()
    _roots: RootSet | None = None
    _shown: tuple[object, ...] = ()
    _starts = -1

    def prepare(self) -> None:
        state = self.state
        shown = (*self.depends_on(), state.starts, state.true_scale)
        if shown == self._shown:
            return  # Placing the F is too much work to do again for nothing.
        before = self._blocks if state.starts == self._starts else ()
        is_walking = state.moving and state.roots is self._roots
        held = [steps.placement for steps in before]
        self._blocks = steps_of(
            state.roots, state.chosen_points, state.members, state.true_scale, held, state.moving
        )
        self._roots, self._starts = state.roots, state.starts
        self._shown = shown
        # During a walk the view stays as it is, so that the last pose stands still on the screen.
        if not (is_walking and before):
            self._views = [
                held_view(steps, self._views[n], state.moving)
                if held and steps.placement is held[n]
                else needed_view(steps)
                for n, steps in enumerate(self._blocks)
            ]

    def depends_on(self) -> tuple[object, ...]:
        return *super().depends_on(), self.state.family, self.state.moving

    def caption(self) -> str:
        return description(self.state.roots, self._blocks)

    def context(self) -> Context:
        return {
            "caption": caption(self._blocks),
            "sentence": unbroken(sentence(self.state.roots, self._blocks)),
            "can_turn": not self._blocks[0].b.subject.is_flat,
            "has_two_scales": any(steps.needs_compression for steps in self._blocks),
        }

    def figure(self, style: Style) -> Figure:
        figure = action_figure(self.state.algebra, self._blocks, self._views, style)
        # A camera that was turned for another B, or for space, need not face these poses.
        figure["layout"]["meta"] = {"subject": f"action {self._starts}"}
        return figure

    def on_true_scale(self, key: str, value: str) -> None:
        self.state.true_scale = bool(value)

    def on_act(self, key: str, value: str) -> Effect:
        """All frames at once: the browser runs them by its own clock."""
        self.prepare()
        traces = moving_traces(self._blocks, self.state.style_of(self.plot))
        pace = frames_a_step(self._blocks)
        return {"kind": "steps", "plot": self.plot, "traces": traces, "pace": pace}
