"""Texts that change with every move of B, and are sent apart from the markup round them.

A template writes `live("verdict")` where such a text belongs, which leaves a gap in the markup. The
markup travels once. After that a reply holds only the new texts, and `client/regions.js` puts them
into the gaps.
"""

from collections.abc import Iterable, Sequence

from markupsafe import Markup

from explorer.report.typeset import Formula, readable
from explorer.roots.checks import Check
from explorer.roots.equation import Equation

Live = dict[str, str | list[str]]
"""The texts by name. A template asks for `live(name)`, or for `live(name, place)` of a list."""


def gap(name: str, place: int | str = "") -> Markup:
    """The placeholder for a live text. A visitor's text cannot fake one, since its < is escaped."""
    return Markup(f"<~{name} {place}>")


def live_formulas(name: str, formulas: Iterable[Formula], is_plain: bool) -> Live:
    """For the macro `formula`. Nothing is typeset during a drag, so then no LaTeX is sent."""
    pairs = [(readable(text), "" if is_plain else latex) for text, latex in formulas]
    return {name: [text for text, _ in pairs], f"{name}_tex": [latex for _, latex in pairs]}


def live_checks(checks: Sequence[Check], equation: Equation) -> Live:
    """For the macro `check`: whether each root's power gave B again."""
    power = equation.in_brief("A")
    return {
        "check": ["✓" if x.holds else f"{power} ≠ B ✗" for x in checks],
        "check_class": ["holds" if x.holds else "fails" for x in checks],
        "check_title": [f"{power} = B, with the relative error {x.error:.0e}" for x in checks],
    }


def pending_checks(count: int) -> Live:
    """Empty texts for the macro `check`, since no root is checked while B moves."""
    return {key: [""] * count for key in ("check", "check_class", "check_title")}
