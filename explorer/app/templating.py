"""The one Jinja environment, which renders every file in `templates/`.

It escapes whatever is put into a template, so that text typed by a user stays text.
"""

from html import escape

import jinja2
from markupsafe import Markup

from explorer.app.live import gap
from explorer.lessons.prose import pieces
from explorer.report.names import point_name, root_name
from explorer.report.typeset import Formula, readable
from explorer.report.verdicts import explanation
from explorer.scenes.captions import unbroken
from explorer.text.writing import superscript


def typeset(formula: Formula) -> Markup:
    """Plain text that the browser typesets when B rests."""
    return Markup(
        f'<span data-tex="{escape(formula.latex)}">{escape(readable(formula.text))}</span>'
    )


def prose(words: str) -> Markup:
    """A lecturer's words, with their formulas."""
    parts = (typeset(Formula(*x)) if x.latex else x.text for x in pieces(words))
    return Markup("").join(parts)


TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("explorer.app"),
    autoescape=True,
    auto_reload=False,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
TEMPLATES.globals |= {
    "typeset": typeset,
    "explanation": explanation,
    "prose": prose,
    "readable": readable,
    "unbroken": unbroken,
    "superscript": superscript,
    "root_name": root_name,
    "point_name": point_name,
    "live": gap,
}
TEMPLATES.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
