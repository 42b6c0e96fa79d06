"""How to read the figure of a root set, in words. This is also its text description."""

from explorer.roots.cases import Shape
from explorer.roots.rootset import RootSet
from explorer.scenes.names import coordinate_names


def root_caption(roots: RootSet) -> str:
    block = roots.blocks[0].block
    shapes = [part.continuum.shape for part in roots.blocks if part.continuum]
    if Shape.SPHERE_PAIR in shapes:
        return (
            "A member is v + V·I. The arrow v may point anywhere on its sphere; "
            "V, on the other sphere, may turn round v on the circle at the fixed angle θ."
        )
    if len(roots.blocks) > 1:
        surfaces = " Every point of a surface is a root of its block." if shapes else ""
        return f"A root is any P from block + together with any Q from block −.{surfaces}"
    if not block.squares:
        return "One root has half B's angle and the root of its length. The other is opposite."
    if block.is_complex:
        return (
            "A root s + v + (S + V)·I is two points of one colour, v (●) and V (◇), "
            "with s + S·I in the small complex plane."
        )
    axes = ", ".join(coordinate_names(roots.algebra, block)[1:])
    if shapes:
        return f"Every point of the {shapes[0].value} is a pure root, with coordinates {axes}."
    return f"A root is the point of its pure part ({axes}), with its scalar part on the line below."
