"""What all views have in common: a template over the state, figures, and actions."""

from collections.abc import Iterator
from html import escape
from typing import Any, ClassVar

import jinja2
from markupsafe import Markup
from panel.viewable import Viewer

from explorer.algebra.errors import InputError
from explorer.app.state import ExplorerState
from explorer.scenes.style import Figure
from explorer.serving.screen import Screen

Context = dict[str, Any]
Effect = dict[str, Any]
"""Something for the browser to do once, such as saving a file."""


def formula(latex: str, text: str) -> Markup:
    """Plain text that the browser typesets when B rests."""
    return Markup(f'<span data-tex="{escape(latex)}">{escape(text)}</span>')


_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("explorer.app"),
    autoescape=True,
    auto_reload=False,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
_TEMPLATES.globals["formula"] = formula


class View(Viewer):
    """A part of the page, drawn from `templates/<region>.html`.

    A control with data-action="x" calls the method `on_x(key, value)` of whichever view has it.
    """

    region: ClassVar[str]

    def __init__(self, state: ExplorerState, *parts: "View") -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self.state = state
        self.parts = parts
        self._painted: tuple[str, dict[str, Figure]] = ("", {})
        self._painted_for: tuple[object, ...] | None = None

    def __panel__(self) -> Screen:
        return Screen(self)

    def depends_on(self) -> tuple[object, ...]:
        """What must change for a drag or playback to repaint it. Any other action repaints all."""
        return self.state.roots, self.state.member

    def context(self) -> Context:
        """The template's variables, besides `state`."""
        return {}

    def figures(self) -> dict[str, Figure]:
        """A figure for each data-plot in the template."""
        return {}

    def follow_up(self) -> tuple[str, int] | None:
        """An action that the browser should send next, and after how many milliseconds."""
        return next(filter(None, (part.follow_up() for part in self.parts)), None)

    def awaits_rest(self) -> bool:
        """Whether it would look different once B rests. If no view would, a round trip is saved."""
        return any(part.awaits_rest() for part in self.parts)

    def paint(self, frame: dict[str, Any], region: str, owns_page: bool) -> None:
        """Add this view to a frame, with those of its parts that its template has a place for."""
        if (inputs := self.depends_on()) != self._painted_for:
            self._painted, self._painted_for = self._render(owns_page), inputs
        html, figures = self._painted
        frame["regions"][region] = html
        frame["figures"] |= figures
        for part in self.parts:
            if f'data-region="{part.region}"' in html:
                part.paint(frame, part.region, owns_page)

    def invalidate(self) -> None:
        for view in self._family():
            view._painted_for = None

    def _render(self, owns_page: bool) -> tuple[str, dict[str, Figure]]:
        template = _TEMPLATES.get_template(f"{self.region}.html")
        try:
            html = template.render(self.context(), state=self.state, owns_page=owns_page)
            figures = self.figures()
        except InputError as error:
            # B itself was accepted, so the other views still have something to show.
            return str(Markup('<p class="warning">{}</p>').format(error)), {}
        # Keyed traces let a patch reach into one of them.
        return html, {name: x | {"data": dict(enumerate(x["data"]))} for name, x in figures.items()}

    def act(self, action: str, key: str, value: str) -> Effect | None:
        for view in self._family():
            if handler := getattr(view, f"on_{action}", None):
                effect: Effect | None = handler(key, value)
                return effect
        raise InputError("This page is out of date. Reload it.")

    def _family(self) -> Iterator["View"]:
        yield self
        for part in self.parts:
            yield from part._family()
