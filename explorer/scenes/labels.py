"""Names beside points, placed so that they cover neither each other nor a point.

They are annotations, because Plotly clips the text of a 3D trace at the edge of the axes.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from explorer.algebra.clifford import Floats
from explorer.scenes.shapes import direction
from explorer.scenes.style import MATHS_FONT, Style

_SIDES = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, -1), (-1, 1), (1, -1), (0, 2), (0, -2))
_MARKER_PIXELS = 9


class Label(NamedTuple):
    place: Floats
    text: str
    colour: str
    size: float = 17
    is_centred: bool = False
    """Whether it stands on its place rather than beside it."""


def towards(eye: Sequence[float]) -> Floats:
    """The rows are “right” and “up” on the screen of a camera at `eye`."""
    right = direction(np.cross((0, 0, 1), eye))
    return np.stack([right, direction(np.cross(eye, right))])


def annotations(
    labels: Sequence[Label], reach: float, to_pixels: Floats, style: Style
) -> list[dict[str, Any]]:
    """`to_pixels` maps a place, in units of the reach, to roughly where it first shows."""
    spots = [(to_pixels @ (label.place / reach)).tolist() for label in labels]
    marker = style.size(_MARKER_PIXELS)
    taken = [(x, y, marker, marker) for x, y in spots]
    font: dict[str, Any] = {"family": MATHS_FONT, "shadow": style.halo}
    result = []
    for label, (x, y) in zip(labels, spots, strict=True):
        size = style.size(label.size)
        width, height = 0.25 * size * len(label.text), 0.55 * size
        shifts = [(i * (width + marker + 3), j * (height + marker + 3)) for i, j in _SIDES]
        free = (s for s in shifts if not _overlaps((x + s[0], y + s[1], width, height), taken))
        dx, dy = (0, 0) if label.is_centred else next(free, shifts[0])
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


def _overlaps(box: tuple[float, ...], others: Sequence[tuple[float, ...]]) -> bool:
    """Boxes are a centre, half a width and half a height."""
    x, y, width, height = box
    return any(abs(x - u) < width + w and abs(y - v) < height + h for u, v, w, h in others)
