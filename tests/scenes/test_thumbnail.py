import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

from explorer import gallery, sqrt
from explorer.geometry.motion.film import Film
from explorer.lessons.gallery import find_entry
from explorer.scenes.style import Style
from explorer.scenes.thumbnail import SIZE, thumbnail

LIGHT = Style()


def painted(svg, **paint):
    nodes = ElementTree.fromstring(svg).iter()
    return [node for node in nodes if paint.items() <= node.attrib.items()]


def corners(path):
    return np.array(re.findall(r"-?\d+", path), dtype=float).reshape(-1, 2) @ (1, -1j)


def places(svg, colour):
    """The middles of the marks of this colour, with y upwards."""
    return [
        corners(x.get("d") or f"{x.get('cx')} {x.get('cy')}").mean()
        for x in painted(svg, fill=colour)
    ]


@pytest.mark.parametrize("entry", gallery(), ids=lambda entry: entry.id)
def test_every_root_has_its_mark_inside_the_picture(entry):
    svg, blocks = thumbnail(entry.roots), entry.roots.blocks
    marks = np.array([z for colour in LIGHT.roots for z in places(svg, colour)], dtype=complex)
    assert len(marks) == sum(len(block.points) for block in blocks)
    assert (abs(marks.real) < SIZE.real / 2).all() and (abs(marks.imag) < SIZE.imag / 2).all()
    assert bool(painted(svg, stroke=LIGHT.surfaces[0])) or not any(
        not x.block.is_complex for block in blocks for x in block.continua
    )
    assert ("∅" in svg) == entry.roots.is_empty


def test_marks_lie_as_b_and_its_roots_do():
    svg = thumbnail(sqrt("5 + 4j", "coquaternion"))
    (b,), *roots = (places(svg, colour) for colour in (LIGHT.ink, *LIGHT.roots))
    origin = np.mean(roots)
    found = (np.ravel(roots) - origin) / (b - origin) * (5 + 4j)
    assert np.allclose(found, [2 + 1j, -2 - 1j, 1 + 2j, -1 - 2j], atol=0.1)
    assert painted(svg, fill=LIGHT.squares[0])


def test_two_sheets_leave_a_gap_that_a_cone_closes():
    def nearest(b):
        (fill,) = painted(thumbnail(sqrt(b, "coquaternion")), fill=LIGHT.surfaces[0])
        return corners(fill.get("d"))[abs(corners(fill.get("d"))).argmin()]

    waist, apex, pole = map(nearest, ("1", "0", "-1"))
    assert apex == 0 and abs(waist.real) > 15 and abs(pole.imag) > 15


@pytest.mark.parametrize(("b", "inner"), [("2 + e123", 1), ("-2 + e123", 0)])
def test_the_smaller_sphere_is_the_ball(b, inner):
    svg = thumbnail(sqrt(b, "cl30"))
    assert painted(svg, fill=LIGHT.surfaces[inner])
    assert painted(svg, stroke=LIGHT.surfaces[1 - inner])


def test_roots_and_continua_are_counted_from_the_data():
    roots = sqrt("3 + 4e123", "cl30")
    (block,) = roots.blocks
    many = replace(block, points=block.points[[0] * 25], labels=(), continua=block.continua * 10)
    svg = thumbnail(replace(roots, blocks=(many,)))
    assert len({z for colour in LIGHT.roots for z in places(svg, colour)}) == 25
    assert "×10" in svg


def test_a_film_adds_trails_and_a_theme_its_colours():
    entry, dark = find_entry("loop-round-zero"), Style(dark=True)
    assert not painted(thumbnail(entry.roots, True), stroke=dark.roots[1])
    svg = thumbnail(entry.roots, True, Film(entry.path()))
    assert painted(svg, stroke=dark.roots[1]) and LIGHT.ink not in svg
