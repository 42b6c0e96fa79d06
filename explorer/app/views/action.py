"""The picture of what the chosen root or the walked member does, and of the power Bᵗ."""

from collections.abc import Sequence
from fractions import Fraction

from explorer.algebra.element import to_float
from explorer.algebra.scalars import Exact
from explorer.app import fields
from explorer.app.live import Live
from explorer.app.picture import PictureView
from explorer.app.protocol import Effect
from explorer.app.view import Context, command
from explorer.report.powers import exponent_text, no_power, other_roots, power_line, power_value
from explorer.report.typeset import readable
from explorer.roots.powers import RealPower, power_or_refusal
from explorer.roots.rootset import RootSet
from explorer.scenes.action.figure import (
    PointsInView,
    action_figure,
    frames_per_pose,
    held_view,
    moving_traces,
    needed_view,
    with_power,
)
from explorer.scenes.action.poses import Poses, poses_of
from explorer.scenes.action.power import PowerPose, power_pose
from explorer.scenes.action.words import caption, description, sentence
from explorer.scenes.captions import unbroken
from explorer.scenes.plotly_types import Figure
from explorer.scenes.style import Style
from explorer.text.reading.exponents import read_exponent
from explorer.text.writing import scalar_text

_LAST_STOP = 100
"""The slider for t has the stops 0 to this, which stand for t = 0 to t = 1."""
_ROOM_IN_BOX = 7
"""How many characters fit in the box for t."""
_DIGITS = 4


class ActionView(PictureView):
    # The action and the picture of space are never shown together. So they use the same plot,
    # and with it one WebGL context and the one camera that a link holds.
    region, plot = "action", "scene"
    _blocks: Sequence[Poses] = ()
    _views: Sequence[PointsInView] = ()
    _roots: RootSet | None = None
    _shown: tuple[object, ...] = ()
    """What the poses depended on when they were last computed."""
    _jumps = -1
    """`state.problem.jumps` at that time. Once B has jumped, no placement or view is kept."""
    _exponent: Exact | None = None
    _powers: Sequence[PowerPose] = ()
    _background: tuple[Style, Figure] | None = None
    """The figure without the pose at t. It is kept, since dragging t changes nothing in it."""

    def prepare(self) -> None:
        """Brings the poses, the pose at t and the views up to date, moving as little as it can."""
        state, t = self.state, self.state.selection.exponent
        shown = (
            *super().depends_on(),
            state.selection.family,
            state.gesture.is_under_way,
            state.problem.jumps,
            state.display.true_scale,
        )
        is_new_t, has_new_poses = t is not self._exponent, shown != self._shown
        if not (is_new_t or has_new_poses):
            return
        held = (
            [poses.placement for poses in self._blocks]
            if state.problem.jumps == self._jumps
            else []
        )
        if has_new_poses:
            self._blocks = poses_of(
                state.roots,
                state.chosen_points,
                state.members,
                state.display.true_scale,
                held,
                state.gesture.is_under_way,
            )
        self._powers = [
            PowerPose(None) if t is None else power_pose(poses, t) for poses in self._blocks
        ]
        # During a walk the view stays as it is, so that the last pose stands still on the screen.
        is_walking = (
            held and state.gesture.is_under_way and state.roots is self._roots and not is_new_t
        )
        is_t_dragged = not has_new_poses and all(map(_is_on_slider, (t, self._exponent)))
        if not (is_walking or is_t_dragged):
            self._views = [
                held_view(
                    poses, self._views[n], state.gesture.is_under_way and not is_new_t, power.points
                )
                if held and poses.placement is held[n]
                else needed_view(poses, power.points)
                for n, (poses, power) in enumerate(zip(self._blocks, self._powers, strict=True))
            ]
        if not is_t_dragged:
            self._background = None
        self._roots, self._jumps, self._shown, self._exponent = (
            state.roots,
            state.problem.jumps,
            shown,
            t,
        )

    def depends_on(self) -> tuple[object, ...]:
        return (
            *super().depends_on(),
            self.state.selection.family,
            self.state.gesture.is_under_way,
            self.state.selection.exponent,
        )

    def caption(self) -> str:
        if not (power := self._power()):
            return description(self.state.roots, self._blocks)
        line = readable(power_line(power, _DIGITS)).removesuffix(".")
        return f"{caption(self._blocks, self._has_pose_at_t)} {line}. {self._notes()}".strip()

    @property
    def _has_pose_at_t(self) -> bool:
        return any(power.points is not None for power in self._powers)

    def context(self) -> Context:
        state, power = self.state, self._power()
        live: Live = {
            "verdict": state.roots.verdict,
            "caption": caption(self._blocks, self._has_pose_at_t),
        }
        if power:
            live |= self._power_texts(power)
        else:
            live |= {
                "t": "",
                "stop": "0",
                "sentence": unbroken(sentence(state.roots, self._blocks)),
            }
        return {
            "large": state.large_picture,
            "can_turn": not self._blocks[0].b.subject.is_flat,
            "has_two_scales": any(poses.needs_compression for poses in self._blocks),
            "has_exponent": power is not None,
            "has_power": power is not None and not no_power(power),
            "last_stop": _LAST_STOP,
            "live": live,
        }

    def _power(self) -> RealPower | None:
        t = self.state.selection.exponent
        return None if t is None else power_or_refusal(self.state.roots, t)

    def _power_texts(self, power: RealPower) -> Live:
        t, said = power.exponent, (no_power(power), other_roots(power).message, self._notes())
        return {
            "t": fields.box_text(scalar_text(t), to_float(t), _ROOM_IN_BOX),
            "stop": str(_stop_of(t)),
            "exponent": exponent_text(t),
            "power": ""
            if no_power(power)
            else readable(power_value(power, _DIGITS)).replace("-", "−"),
            "sentence": " ".join(filter(None, said)),
        }

    def _notes(self) -> str:
        """The blocks' notes on the pose at t. A note that both blocks have is given once."""
        return " ".join(dict.fromkeys(power.note for power in self._powers if power.note))

    def figure(self, style: Style) -> Figure:
        if self._background is None or style != self._background[0]:
            algebra, is_hollow = self.state.algebra, self._has_pose_at_t
            figure = action_figure(algebra, self._blocks, self._views, style, is_hollow)
            # A new subject makes the browser drop the camera that the visitor has turned. One
            # that was turned for another B, or for space, need not face these poses.
            figure["layout"]["meta"] = {"subject": f"action {self._jumps}"}
            self._background = style, figure
        at_t = [power.points for power in self._powers]
        return with_power(self._background[1], self._blocks, at_t, style)

    def on_true_scale(self, key: str, value: str) -> None:
        self.state.display.true_scale = bool(value)

    def on_exponent(self, key: str, value: str) -> None:
        """Sets t from the text in its box. Empty text stops showing the power."""
        text = fields.from_box(value)
        t = read_exponent(text) if text else None
        if t is not None:
            read_exponent(scalar_text(t))  # The link holds this text, so it must read back.
        self.state.selection.exponent = t

    @command(drags=True)
    def on_slide_exponent(self, key: str, value: str) -> None:
        """Sets t from its slider. The stop nearest to a pose means exactly that: 1/3, not 0.33."""
        stop, degree = fields.index_below(value, _LAST_STOP + 1), self.state.roots.degree or 1
        at_poses = {_stop_of(t): t for t in (Fraction(n, degree) for n in range(degree))}
        self.state.selection.exponent = at_poses.get(stop, Fraction(stop, _LAST_STOP))

    def on_act(self, key: str, value: str) -> Effect:
        """Answers Play with all frames at once. `client/poses.js` runs them by its own clock."""
        self.prepare()
        traces = moving_traces(self._blocks, self.state.display.style_of(self.plot))
        return {
            "kind": "poses",
            "plot": self.plot,
            "traces": traces,
            "frames_per_pose": frames_per_pose(self._blocks),
        }


def _is_on_slider(t: Exact | None) -> bool:
    return t is not None and 0 <= to_float(t) <= 1


def _stop_of(t: Exact) -> int:
    """The slider's stop that is nearest to t."""
    return round(min(max(to_float(t), 0), 1) * _LAST_STOP)
