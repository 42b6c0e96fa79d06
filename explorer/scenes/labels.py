"""Names beside points, placed so that they cover neither each other nor a point.

They are annotations, because Plotly clips the text of a 3D trace at the edge of the axes.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.scenes.shapes import direction
from explorer.scenes.style import MATHS_FONT, Style

Sides = tuple[tuple[int, int], ...]
AROUND: Sides = (
    (0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, -1), (-1, 1), (1, -1), (0, 2), (0, -2),
)  # fmt: skip
BESIDE: Sides = ((1, 0), (-1, 0), (0, -1))
CENTRED: Sides = ((0, 0),)
FLAT = np.eye(3, 2)
_MARKER_PIXELS = 9


class Label(NamedTuple):
    place: Floats
    text: str
    colour: str
    size: float = 17
    sides: Sides = AROUND
    """Where it may stand, in steps right and up from its place, best first."""


def towards(eye: Sequence[float]) -> Floats:
    """The rows are “right” and “up” for a camera at `eye`, and the share of the way to it."""
    right = direction(np.cross((0, 0, 1), eye))
    # Plotly measures the eye in whole edges of the cube, which are two reaches.
    nearness = np.array(eye) / (2 * np.dot(eye, eye))
    return np.stack([right, direction(np.cross(eye, right)), nearness])


def annotations(
    labels: Sequence[Label], reach: float, view: Floats, pixels: float, style: Style
) -> list[dict[str, Any]]:
    """`view` is FLAT or from `towards`, and a reach is about `pixels` long on the screen."""
    seen = ((view @ (label.place / reach)).tolist() for label in labels)
    spots = [(pixels * x / (1 - near), pixels * y / (1 - near)) for x, y, near in seen]
    marker = style.size(_MARKER_PIXELS)
    taken = [(x, y, marker, marker) for x, y in spots]
    font: dict[str, Any] = {"family": MATHS_FONT, "shadow": style.halo}
    result = []
    for label, (x, y) in zip(labels, spots, strict=True):
        size = style.size(label.size)
        width, height = 0.25 * size * len(label.text), 0.55 * size
        tried = []
        for i, j in label.sides:
            dx, dy = i * (width + marker + 3), j * (height + marker + 3)
            tried.append((_covered((x + dx, y + dy, width, height), taken), dx, dy))
            if not tried[-1][0]:
                break
        _, dx, dy = min(tried)
        taken.append((x + dx, y + dy, width, height))
        result.append(
            {
                **dict(zip("xyz", label.place.tolist(), strict=False)),
                "text": label.text,
                "font": font | {"size": size, "color": label.colour},
                "showarrow": False,
                "xanchor": "center",
                "yanchor": "middle",
                "xshift": round(dx),
                "yshift": round(dy),
            }
        )
    return result


def _covered(box: tuple[float, ...], others: Sequence[tuple[float, ...]]) -> float:
    """About the area that it shares with them. Boxes are a centre and half of each side."""
    x, y, width, height = box
    return sum(
        across * up
        for u, v, w, h in others
        if (across := width + w - abs(x - u)) > 0 and (up := height + h - abs(y - v)) > 0
    )
