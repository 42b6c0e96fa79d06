"""Whether something is in motion. Meanwhile axes hold still, and costly texts wait."""

import param

from explorer.app.state.part import Part


class Gesture(Part):
    is_dragging = param.Boolean(False, doc="The conversation sets it, for `@command(drags=True)`.")
    is_playing = param.Boolean(False, doc="Whether a film plays.")
    rested = param.Parameter(None, doc="The roots from before the motion began.")
    planes = param.Parameter((), doc="For each block the plane of the last drag, or None.")

    @property
    def is_under_way(self) -> bool:
        return self.is_dragging or self.is_playing

    def stop(self) -> None:
        self.reset("is_dragging", "is_playing")
