"""The mark of the principal power Bᵗ in the plane of B, or with centre ℂ of its eigenvalues."""

import cmath
from collections.abc import Sequence

from explorer.algebra.scalars import Exact
from explorer.geometry.plane import Plane
from explorer.report.powers import exponent_text
from explorer.roots.powers import RealPower
from explorer.roots.rootset import BLOCK_MARKS
from explorer.scenes.canvas import Canvas
from explorer.scenes.captions import scale_text
from explorer.scenes.plotly_types import Trace
from explorer.scenes.style import Style


def power_colour(style: Style) -> str:
    """A violet that no root has. The action's pose at t and the line under it have it too."""
    return "#c5a3ff" if style.dark else "#6d35c4"


def draw_power(canvas: Canvas, power: RealPower, index: int, plane: Plane, degree: int) -> None:
    """Marks Bᵗ, or its eigenvalues, in the plane of the block with this index."""
    t, places = power.exponent, plane.marks(power.by_block[index])
    if plane.shows_eigenvalues:
        bases = ["λ₊", "λ₋"] if plane.heading else ["λ"]
    else:
        bases = ["B" + BLOCK_MARKS[index] if len(power.by_block) > 1 else "B"]
    places = places[: len(bases)]
    if not all(map(cmath.isfinite, places)):
        return
    colour, is_of_b = power_colour(canvas.style), _takes_scale_of_b(canvas, places, t, degree)
    # A ring, so that the root or the B on which it lands still shows.
    ring: Trace = {"symbol": "circle-open-dot", "color": colour, "line": {"width": 2.5}}
    radius = canvas.marks("power", places, 19, is_of_b, **ring)
    scale = f" {scale_text(canvas.window.factor)}" if is_of_b and t != 1 else ""
    for place, base in zip(places, bases, strict=True):
        canvas.name(place, radius, f"{base}<sup>{exponent_text(t)}</sup>{scale}", colour, is_of_b)


def _takes_scale_of_b(canvas: Canvas, places: Sequence[complex], t: Exact, degree: int) -> bool:
    """Where B has its own scale, the mark must meet the principal root at t = 1/n and B at t = 1.

    In between it takes the scale that magnifies more, as long as it fits into the frame on that.
    """
    factor = canvas.window.factor
    if factor == 1 or t * degree <= 1:
        return False
    if t >= 1:
        return True
    if factor < 1:
        return all(canvas.holds(z / factor) for z in places)
    return not all(map(canvas.holds, places))
