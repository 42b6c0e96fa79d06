"""The steps on a line or a plane, in a window that holds every pose and the origin."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np

from explorer.algebra.clifford import Floats, Numbers
from explorer.geometry.action import Subject
from explorer.report.moves import short
from explorer.scenes.action.steps import Pose, Steps
from explorer.scenes.placing import Sheet
from explorer.scenes.plane.backdrops import bow
from explorer.scenes.style import Style, Trace

_SHARES = np.linspace(0, 1, 25)
_GAP = [complex(math.nan, math.nan)]
_RIM = 26
"""Pixels left for names round the poses."""
_SPECK_PIXELS = 7


def needed_reaches(steps: Steps) -> list[float]:
    """To the right, left, top and bottom. They stay the same while a member goes round."""
    rows = steps.letter.outline[0]
    parts = [steps.poses[:, rows].reshape(-1, 2), _xy(_arrows(steps)).reshape(-1, 2)]
    points = np.vstack(parts)
    reaches = np.stack([points.max(axis=0), -points.min(axis=0)], axis=1).ravel()
    if steps.root and steps.root.label is None:
        powers = steps.move.poses(np.eye(2), steps.degree)
        stretch = np.linalg.norm(powers, 2, axis=(1, 2)).max()
        reaches = np.maximum(reaches, stretch * np.hypot(*steps.letter.points[0]))
    return [float(x) for x in np.maximum(reaches, 0.04 * reaches.max())]


def pose_traces(steps: Steps, pose: Pose, style: Style, has_grid: bool) -> list[Trace]:
    """The F, after its squared paper."""
    places, letter = _places(pose.points), steps.letter
    figure = _lines(pose.name, [places[letter.outline[0]]], pose.edge, style.size(pose.width))
    if pose.fill:
        figure |= {"fill": "toself", "fillcolor": pose.fill}
    if not has_grid or steps.b.subject is Subject.LINE:
        return [figure]
    grid = _lines(f"{pose.name} grid", places[letter.grid], pose.edge, style.size(1))
    return [grid | {"opacity": 0.3}, figure]


class FlatPanel:
    def __init__(self, reaches: Sequence[float], frame: tuple[float, float], style: Style) -> None:
        right, left, top, bottom = reaches
        self.style, self.frame = style, frame
        room = [max(side - 2 * style.size(_RIM), 0.7 * side) for side in frame]
        self.pixel = max((right + left) / room[0], (top + bottom) / room[1])
        self.middle = complex(right - left, top - bottom) / 2
        self.corner = complex(*frame) / 2 * self.pixel

    def axis(self, name: str, subject: Subject) -> dict[str, Any]:
        middle, half = (z.real if name == "x" else z.imag for z in (self.middle, self.corner))
        settings = {"range": [middle - half, middle + half], "nticks": 6, "fixedrange": True}
        look = {"showgrid": False, "ticklabelposition": "inside", "zerolinecolor": self.style.faint}
        if name == "y" and subject is Subject.LINE:
            look["showticklabels"] = False
        return self.style.axis("", **settings, **look)

    def traces(self, steps: Steps, title: str) -> list[Trace]:
        style, poses, colour = self.style, steps.drawn(self.style), steps.colour(self.style)
        grids, figures = [], []
        for n, pose in enumerate(poses):
            has_grid = n <= steps.degree and steps.is_explained(n)
            *grid, figure = pose_traces(steps, pose, style, has_grid)
            grids += grid
            figures.append(figure)
        arrows = [x for x in _arrows(steps) if abs(x - x[0]).max() > 12 * self.pixel]
        outlines = [_places(pose.points)[steps.letter.outline[0]] for pose in poses]
        specks = [x[0] for x in outlines if abs(x - x[0]).max() < _SPECK_PIXELS * self.pixel]
        lines = _places(steps.move.fixed) if steps.b.subject is Subject.PLANE else np.zeros(0)
        ends = np.outer(lines, (-2, 2)) * abs(self.corner)
        return [
            *grids,
            _lines("kept lines", ends, style.paler(colour, 0.6), style.size(1.3), "dash"),
            # The first step is the one to see, so only B's outline lies over it.
            *figures[2:-1],
            *figures[:2],
            *figures[max(2, len(figures) - 1) :],
            _marks("specks", specks, size=style.size(8), color=style.ink),
            _lines("arrows", arrows, colour, style.size(2)),
            self._heads(arrows, colour),
            self._names(steps, poses, outlines, arrows, lines, title),
        ]

    def _heads(self, arrows: list[Numbers], colour: str) -> Trace:
        angles = [90 - math.degrees(np.angle(x[-1] - x[-2])) for x in arrows]
        look = {"symbol": "arrow", "angle": angles, "line": {"color": self.style.paper, "width": 1}}
        tips = [x[-1] for x in arrows]
        return _marks("arrowheads", tips, size=self.style.size(14), color=colour, **look)

    def _names(
        self,
        steps: Steps,
        poses: list[Pose],
        outlines: list[Numbers],
        arrows: list[Numbers],
        lines: Numbers,
        title: str,
    ) -> Trace:
        style, placed = self.style, []
        shapes = [(x - self.middle) / self.pixel for x in outlines]
        dots = [np.linspace(x[:-1], x[1:], 4, endpoint=False).ravel() for x in shapes]
        dots += [(x[::2] - self.middle) / self.pixel for x in arrows]
        sheet = Sheet(self.frame, [(z, 3) for z in np.concatenate(dots).tolist()])
        if title:
            placed.append((sheet.corner(title, style.size(14), [1]), title, style.size(14)))
        origin, size = -self.middle / self.pixel, style.size(15)
        middles = np.mean(shapes, axis=1)
        for pose, shape in reversed([*zip(poses, shapes, strict=True)]):
            if pose.text:
                spot = _beside(sheet, shape, middles, pose.text, size)
                placed.append((spot, pose.text, size))
        for line, value in zip(lines, steps.move.eigenvalues, strict=False):
            is_mirror = not steps.move.scalar and value.real > 0
            factor = short(value * steps.move.size) + " mirror" * is_mirror
            text = f'<span style="color:{steps.colour(style)}">×{factor}</span>'
            along = np.outer(np.linspace(1, 0.2, 17), (1, -1)).ravel() * max(self.frame)
            if free := sheet.anywhere(origin + line * along, text, style.size(13)):
                placed.append((free, text, style.size(13)))
        spots, texts, sizes = zip(*placed, strict=True)
        font = {"size": list(sizes), "shadow": style.halo}
        places = self.middle + self.pixel * np.array(spots)
        return _trace("names", places, mode="text", text=list(texts), textfont=font)


def _beside(sheet: Sheet, shape: Numbers, middles: Numbers, text: str, size: float) -> complex:
    """Next to a figure, by the free corner that is furthest from the middles of the others."""
    middle = shape.mean()
    others = middles[abs(middles - middle) > 1]
    corners = sorted(shape[[0, 1, 2, 3, 9]].tolist(), key=lambda z: -abs(z - others).sum())
    for tries, corner in product((8, 24), corners):
        spot = sheet.clear_beside(corner, 6, text, size, corner - middle or 1j, tries)
        if spot is not None:
            return spot
    return sheet.beside(middle, 8, text, size, 1j)


def _arrows(steps: Steps) -> Numbers:
    """One corner's path through each step. A straight one is bowed, to part it from the next."""
    tips = pairwise(_places(steps.poses[:, 0]))
    if steps.b.subject is Subject.LINE:
        rises = (0.08 + 0.04 * n for n in range(steps.degree))
        return np.array([bow(a, b, x * abs(b - a)) for (a, b), x in zip(tips, rises, strict=False)])
    if steps.move.is_blended:
        return np.array([bow(a, b, 0.14 * (b - a)) for a, b in tips])
    return _places(steps.way(_SHARES, slice(1))[:, :, 0])


def _places(points: Floats) -> Numbers:
    return np.asarray(points[..., 0] + 1j * points[..., 1])


def _xy(places: Numbers) -> Floats:
    return np.stack([places.real, places.imag], axis=-1)


def _lines(name: str, curves: Iterable[Any], ink: str, width: float, dash: str = "solid") -> Trace:
    places = np.concatenate([[], *(part for curve in curves for part in (curve, _GAP))])[:-1]
    line = {"color": ink, "width": width, "dash": dash, "simplify": False}
    return _trace(name, places, mode="lines", line=line)


def _marks(name: str, places: list[complex], **marker: Any) -> Trace:
    return _trace(name, np.array(places, dtype=complex), mode="markers", marker=marker)


def _trace(name: str, places: Numbers, **settings: Any) -> Trace:
    trace = {"type": "scatter", "name": name, "x": places.real, "y": places.imag}
    return trace | {"hoverinfo": "skip"} | settings
