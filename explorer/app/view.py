"""What all views have in common: a template over the state, figures, and actions."""

from collections.abc import Callable, Iterator
from html import escape
from typing import Any, ClassVar, Literal, NamedTuple, TypeVar

import jinja2
from markupsafe import Markup

from explorer.algebra.errors import InputError
from explorer.app.state import ExplorerState
from explorer.report.typeset import Formula, readable, superscript
from explorer.scenes.style import Figure

Context = dict[str, Any]
Effect = dict[str, Any]
"""Something for the browser to do once, such as saving a file."""
_Handler = TypeVar("_Handler", bound=Callable[..., Effect | None])


class FollowUp(NamedTuple):
    """An action for the browser to send next. The server keeps no timers."""

    action: str
    delay_ms: int
    waits_for: Literal["", "release", "frame"] = ""


def action(*, streams: bool = False, unasked: bool = False) -> Callable[[_Handler], _Handler]:
    """Marks an action that comes many times a second, or that is not the visitor's doing.

    The first repaints only what `depends_on` names. The second leaves a message standing.
    """

    def mark(handler: _Handler) -> _Handler:
        vars(handler).update(streams=streams, unasked=unasked)
        return handler

    return mark


def typeset(formula: Formula) -> Markup:
    """Plain text that the browser typesets when B rests."""
    return Markup(
        f'<span data-tex="{escape(formula.latex)}">{escape(readable(formula.text))}</span>'
    )


_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("explorer.app"),
    autoescape=True,
    auto_reload=False,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
_TEMPLATES.globals |= {"typeset": typeset, "readable": readable, "superscript": superscript}


class View:
    """A part of the page, drawn from `templates/<region>.html`.

    A control with data-action="x" calls the method `on_x(key, value)` of whichever view has it.
    """

    region: ClassVar[str]

    def __init__(self, state: ExplorerState, *parts: "View") -> None:
        self.state = state
        self.parts = parts
        self._shown_parts: list[View] = []
        self._painted: tuple[str, dict[str, Figure]] = ("", {})
        self._painted_for: tuple[object, ...] | None = None

    def prepare(self) -> None:
        """Runs before each frame that shows the view, for what it remembers between frames."""

    def depends_on(self) -> tuple[object, ...]:
        """What must change for a drag or playback to repaint it. Any other action repaints all."""
        return self.state.roots, self.state.member

    def context(self) -> Context:
        """The template's variables, besides `state`."""
        return {}

    def figures(self) -> dict[str, Figure]:
        """A figure for each data-plot in the template."""
        return {}

    def follow_up(self) -> FollowUp | None:
        return next(filter(None, (part.follow_up() for part in self.parts)), None)

    def awaits_rest(self) -> bool:
        """Whether it would look different once B rests. If no view would, a round trip is saved."""
        return any(part.awaits_rest() for part in self._shown_parts)

    def paint(self, frame: dict[str, Any], region: str) -> None:
        """Add this view to a frame, with those of its parts that its template has a place for."""
        self.prepare()
        if (inputs := self.depends_on()) != self._painted_for:
            self._painted, self._painted_for = self._render(), inputs
            places = self._painted[0]
            self._shown_parts = [x for x in self.parts if f'data-region="{x.region}"' in places]
        html, figures = self._painted
        frame["regions"][region] = html
        frame["figures"] |= figures
        for part in self._shown_parts:
            part.paint(frame, part.region)

    def invalidate(self) -> None:
        for view in self._family():
            view._painted_for = None

    def _render(self) -> tuple[str, dict[str, Figure]]:
        template = _TEMPLATES.get_template(f"{self.region}.html")
        try:
            html = template.render(self.context(), state=self.state)
            figures = self.figures()
        except InputError as error:
            # B itself was accepted, so the other views still have something to show.
            return str(Markup('<p class="warning">{}</p>').format(error)), {}
        # Keyed traces let a patch reach into one of them.
        return html, {name: x | {"data": dict(enumerate(x["data"]))} for name, x in figures.items()}

    def handler(self, name: str) -> Callable[[str, str], Effect | None]:
        for view in self._family():
            if found := getattr(view, f"on_{name}", None):
                return found  # type: ignore[no-any-return]
        raise InputError("This page is out of date. Reload it.")

    def _family(self) -> Iterator["View"]:
        yield self
        for part in self.parts:
            yield from part._family()
