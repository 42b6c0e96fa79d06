"""Which views and pictures are shown, and how."""

import param

from explorer.app.state.part import Part
from explorer.scenes.style import Style, shared_style

TABS = {
    "Roots": {"roots": "Roots"},
    "Derivation": {"derivation": "Steps", "algebra": "Algebra"},
    "Cases": {"cases": "All cases", "atlas": "Atlas", "motion": "Motion", "compare": "Compare"},
    "Lessons": {"gallery": "Gallery", "lesson": "Lesson", "marks": "Marks"},
}
"""For each tab its views, by the name that a link gives them, with their labels."""
VIEWS = tuple(view for views in TABS.values() for view in views)
LESSON_VIEWS = tuple(TABS["Lessons"])
MODES = ("full", "projector", "bare")
THEMES = ("system", "light", "dark")


class Display(Part):
    view: "param.Selector[str]" = param.Selector(objects=list(VIEWS))
    mode: "param.Selector[str]" = param.Selector(objects=list(MODES))
    theme: "param.Selector[str]" = param.Selector(objects=list(THEMES))
    picture = param.Parameter(None, doc="The large picture, if one was chosen.")
    exact = param.Boolean(False, doc="Whether roots are listed as radicals.")
    true_scale = param.Boolean(False, doc="Whether the action and a saved plane are to scale.")
    paper_route = param.Boolean(False, doc="Whether a matrix is derived as a multivector.")
    representation = param.Integer(0, bounds=(0, None), doc="Quaternion, multivector or matrix.")
    slice_axes = param.Parameter((0, 1), doc="The coefficients that the slice map varies.")
    compared_block = param.Integer(0, bounds=(0, 1), doc="Which of two blocks Compare shows.")
    is_unfolded = param.Boolean(False, doc="Whether a continuum's formulas are shown.")
    shows_why = param.Boolean(False, doc="Whether the full reason and the captions are shown.")
    shows_sliders = param.Boolean(False, doc="Whether Present has B’s controls open.")
    is_clear = param.Boolean(False, doc="Whether a saved picture has no background.")
    filters = param.Dict({"chapter": "", "algebra": "", "kind": ""}, doc="Those of the gallery.")
    frames = param.Dict({}, doc="The size in pixels of each plot, as the browser reports it.")
    device = param.List([], doc="What the browser reports: “dark”, and “narrow” or “wide”.")

    @property
    def style(self) -> Style:
        return self.style_of("")

    def style_of(self, plot: str) -> Style:
        device, theme, frame = self.device, self.theme, self.frames.get(plot, Style.frame)
        dark = "dark" in device if theme == "system" else theme == "dark"
        room = "narrow" in device, "wide" in device
        return shared_style(dark, self.mode == "projector", *room, frame)
