"""The atlas as a figure: a map of the cases over the plane of b and sign(ω)·√|ω|, with B on it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from explorer.algebra.structure import Block, Notation
from explorer.geometry.atlas import place
from explorer.geometry.degeneracies import NULL, SCALAR, SINGULAR
from explorer.geometry.landing import map_half_width
from explorer.report.answers import count_in_brief
from explorer.roots.cases import Case, Shape, Signs
from explorer.roots.equation import Equation
from explorer.roots.outcomes import Outcome, outcome
from explorer.roots.rootset import BlockRoots, RootSet
from explorer.scenes.atlas.parts import (
    degenerate_points,
    label,
    marker,
    plane_layout,
    small_type,
    tint,
)
from explorer.scenes.plotly_types import Figure, Trace
from explorer.scenes.style import Style
from explorer.scenes.traces import lines, region

_BEYOND = 8
"""Regions extend this many half widths from the origin, so that they fill a frame of any shape."""
_SHAPE_NAMES = {
    Shape.SPHERE: "sphere",
    Shape.ONE_SHEET: "one sheet",
    Shape.CONE: "cone",
    Shape.TWO_SHEETS: "two sheets",
}

_Places = Sequence[tuple[float, float]]
_ELLIPTIC, _TOP = Signs(b=1, w=1, omega=-1, delta=1), Signs(b=1, w=1, omega=1, delta=-1)
_RIGHT, _LEFT = (Signs(b, w=1, omega=1, delta=1) for b in (1, -1))
_REGIONS = (
    (_ELLIPTIC, "ω < 0", ((-0.68, -0.76), (0.68, -0.76))),
    (_RIGHT, "Δ > 0", ((0.75, 0.28), (0.95, 0.62), (0.45, 0.14))),
    (_TOP, "Δ < 0", ((0, 0.78), (0, 0.5))),
    (_LEFT, "Δ > 0", ((-0.75, 0.28), (-0.95, 0.62), (-0.45, 0.14))),
)
"""Each region's signs, its condition, and the spots where its label may stand, in half widths."""
_DEFINITE_REGIONS = ((_ELLIPTIC, "ω < 0", ((0, -1.08), (-0.6, -1.08))),)
_CLEAR = 0.28
"""A label that is this many half widths from B is clear of it."""


class Cases(NamedTuple):
    block: Block
    equation: Equation

    def __call__(self, signs: Signs) -> Outcome:
        return outcome(self.block, signs, self.equation)


def atlas_figure(roots: RootSet, style: Style) -> Figure:
    """The figure, for an algebra that `has_atlas`. With two blocks it has a mark for each."""
    block = roots.algebra.blocks[0]
    cases = Cases(block, roots.equation)
    places = [_drawn_place(part) for part in roots.blocks]
    half = float(
        map_half_width(max(abs(value) for point in places for value in point), roots.element)
    )
    traces, labels = (_half_plane if not NULL.is_cone(block) else _whole_plane)(cases, half, style)
    regions = _DEFINITE_REGIONS if block.is_definite else _REGIONS
    labels += [
        _region_label(cases, signs, text, spots, places, half, style)
        for signs, text, spots in regions
    ]
    if len(places) == 1:
        traces.append(marker("B", *places[0], style))
    else:
        traces.append(marker("B+", *places[0], style, "top left"))
        traces.append(marker("B−", *places[1], style, "top right", is_second=True))
    heights = (-1.3 * half, 0.7 * half) if block.is_definite else (-half, half)
    titles = ("scalar part b", "pure part: sign(ω)·√|ω|")
    return {"data": traces, "layout": plane_layout(style, titles, ((-half, half), heights), labels)}


def _drawn_place(part: BlockRoots) -> tuple[float, float]:
    """B's place, which is on the axis if the solver took ω for 0."""
    b, h = place(part.invariants)
    return b, 0.0 if "ω" in part.rounded else h


def _case_text(cases: Cases, b: int, omega: int, delta: int, w: int = 1) -> str:
    """The roots of the case with these signs, in words such as “4 roots” or “2 + one sheet”."""
    found = cases(Signs(b, w, omega, delta))
    if found.is_endless or not found.shapes:
        return count_in_brief(cases.equation, found.count, len(found.shapes), found.is_endless)
    continua = (
        f"{len(found.shapes)} continua" if found.shapes[1:] else _SHAPE_NAMES[found.shapes[0]]
    )
    return f"{found.count} + {continua}" if found.count else continua


def _whole_plane(cases: Cases, half: float, style: Style) -> tuple[list[Trace], list[Any]]:
    """The traces and labels for a block in which ω can have either sign."""
    far = _BEYOND * half
    traces = [
        _region(cases(_ELLIPTIC), [-1, 1, 1 - 1j, -1 - 1j], far, style),
        _region(cases(_RIGHT), [0, 1, 1 + 1j], far, style),
        _region(cases(_TOP), [0, 1 + 1j, -1 + 1j], far, style),
        _region(cases(_LEFT), [0, -1, -1 + 1j], far, style),
        _boundary(NULL.condition(), [-far, far], style),
        _boundary(SINGULAR.condition(), [far * (-1 + 1j), 0, far * (1 + 1j)], style, dash="dash"),
        degenerate_points([0], style),
    ]
    labels = [_origin_label(f"B = 0: {_case_text(cases, 0, 0, 0, w=0)}", 4.7, style)]
    for side in (1, -1):
        singular = f"Δ = 0: {_case_text(cases, side, 1, 0)}"
        on_axis = (
            f"ω = 0: {_case_text(cases, side, 0, 1)}<br>w = 0: {_case_text(cases, side, 0, 1, w=0)}"
        )
        shift = {"xshift": -8 * side, "yshift": 8}
        beside = {"xanchor": "left" if side > 0 else "right", "xshift": 5 * side}
        labels += [
            label(singular, 0.6 * half * side, 0.6 * half, style, textangle=-45 * side, **shift),
            label(on_axis, 0, 0, style, yanchor="top", yshift=-5, align="left", **beside),
        ]
    return traces, labels


def _half_plane(cases: Cases, half: float, style: Style) -> tuple[list[Trace], list[Any]]:
    """The traces and labels for a block like Hamilton's, in which ω is never positive."""
    far = _BEYOND * half
    hatching = {"shape": "/", "fgcolor": style.grid, "bgcolor": style.paper, "solidity": 0.15}
    traces = [
        _region(cases(_ELLIPTIC), [-1, 1, 1 - 1j, -1 - 1j], far, style),
        region("ω > 0", [far * z for z in (-1, 1, 1 + 1j, -1 + 1j)], fillpattern=hatching),
        _boundary(SCALAR.condition(), [-far, far], style),
        degenerate_points([0], style),
    ]
    labels = [
        label("ω > 0 cannot occur here", 0, 0.55 * half, style, bgcolor=style.paper),
        _origin_label(f"B = 0: {_case_text(cases, 0, 0, 0, w=0)}", 3.6, style),
    ]
    for side in (1, -1):
        text = f"w = 0: {_case_text(cases, side, 0, 1, w=0)}"
        labels.append(label(text, 0.55 * half * side, 0, style, yanchor="top", yshift=-7))
    return traces, labels


def _region(found: Outcome, corners: list[complex], far: float, style: Style) -> Trace:
    return region(found.case.value, [far * z for z in corners], fillcolor=tint(found.count, style))


def _region_label(
    cases: Cases,
    signs: Signs,
    condition: str,
    spots: _Places,
    places: _Places,
    half: float,
    style: Style,
) -> dict[str, Any]:
    """A region's count and condition, at its first spot that is clear of B, or the clearest."""

    def clearance(spot: tuple[float, float]) -> float:
        # Labels are wider than tall, and B's name stands above it.
        gaps = (
            max(abs(x / half - spot[0]), 1.3 * abs(y / half + 0.05 - spot[1])) for x, y in places
        )
        return min(_CLEAR, *gaps)

    x, y = (half * value for value in max(spots, key=clearance))
    condition = condition.replace("<", "&lt;").replace(">", "&gt;")
    return label(
        f"<b>{_case_text(cases, signs.b, signs.omega, signs.delta)}</b><br>{condition}", x, y, style
    )


def _boundary(name: str, curve: list[complex], style: Style, dash: str = "solid") -> Trace:
    return lines(name, [curve], style.muted, style.size(2), dash=dash)


def _origin_label(text: str, lines_below: float, style: Style) -> dict[str, Any]:
    """A label that stands so many lines of text below the origin, with a line up to it."""
    leader = {"arrowhead": 0, "arrowwidth": 1, "arrowcolor": style.muted, "standoff": 6}
    drop = lines_below * small_type(style)
    return label(text, 0, 0, style, showarrow=True, ax=0, ay=drop, **leader)


def atlas_caption(roots: RootSet) -> str:
    """What the picture shows and where B is in it. It also serves as the text description."""
    block = roots.algebra.blocks[0]
    verdict = roots.verdict[0].lower() + roots.verdict[1:]
    if block.is_definite:
        plane = "ω = w² is never positive here, and the axis holds the scalars"
    else:
        plane = "the axis ω = 0 holds both null pure parts and scalars (w = 0)"
    picture = f"The scalar part b against the signed size of the pure part w; {plane}."
    if roots.algebra.notation is Notation.MATRIX:
        picture = (
            "Half the trace b against half the gap between the eigenvalues, whose square is ω. "
            "Δ is the determinant, and w is B − b."
        )
    where = [_WHERE[part.case] for part in roots.blocks]
    if len(where) == 1:
        return f"{picture} B is {where[0]}: {verdict}."
    return f"{picture} B+ is {where[0]}, B− is {where[1]}, and their counts multiply: {verdict}."


_WHERE = {
    Case.ELLIPTIC: "below the axis",
    Case.NULL_POSITIVE: "on the right half of the axis with a null w",
    Case.NULL_NONPOSITIVE: "on the axis at b ≤ 0 with a null w",
    Case.POSITIVE_EIGENVALUES: "in the right wedge",
    Case.NEGATIVE_EIGENVALUES: "in the left wedge",
    Case.NEGATIVE_DETERMINANT: "in the top wedge",
    Case.SINGULAR_POSITIVE: "on the right diagonal (Δ = 0)",
    Case.SINGULAR_NEGATIVE: "on the left diagonal (Δ = 0)",
    **dict.fromkeys((Case.DEFINITE_POSITIVE, Case.INDEFINITE_POSITIVE), "a scalar on the right"),
    **dict.fromkeys((Case.DEFINITE_NEGATIVE, Case.INDEFINITE_NEGATIVE), "a scalar on the left"),
    **dict.fromkeys((Case.DEFINITE_ZERO, Case.INDEFINITE_ZERO), "0, at the origin"),
}
