"""What a student has collected in space while the answer is hidden: members, and a wrong try."""

from collections.abc import Sequence

from explorer.algebra.structure import Block
from explorer.scenes.space import shapes
from explorer.scenes.space.contents import pure_parts
from explorer.scenes.space.scene import NameInSpace, Scene


def draw_finds(
    scene: Scene, block: Block, members: Sequence[Sequence[float]], attempt: Sequence[float]
) -> None:
    """Each is a mark on a stem from the origin. With centre ℂ it has two: v filled, and V open."""
    style, symbols = scene.style, ["circle", "circle-open"] if block.is_complex else ["circle"]
    for name, points, colour in (
        ("members", members, style.surfaces[0]),
        ("attempt", [attempt] if attempt else [], style.ink),
    ):
        if places := pure_parts(block, [list(point) for point in points]):
            stems = [(shapes.ORIGIN, place) for place in places]
            scene.lines(f"stems of {name}", stems, style.paler(colour, 0.45), 2)
            marker = {"color": colour, "symbol": symbols * len(points), "opacity": 1}
            marker["size"] = [style.size(9)] * len(places)
            scene.traces.append(shapes.markers(name, places, marker) | {"hoverinfo": "skip"})
    if attempt:
        place = tuple(pure_parts(block, [list(attempt)])[0])
        scene.names.append(NameInSpace(place, "your try", style.ink, 14, style.size(6)))
