import numpy as np
import pytest

from explorer.algebra.catalogue import ALGEBRAS
from explorer.algebra.element import Element
from explorer.geometry.tracking import Identities
from explorer.roots.solver import solve
from explorer.text.reading import parse
from explorer.text.reading.curves import Curve
from explorer.text.reading.syntax import read_tree
from tests.catalogue import every_algebra


def followed(elements):
    """For each element and block, {label: point}."""
    identities, history = None, []
    for roots in map(solve, elements):
        identities = identities.follow(roots) if identities else Identities.fresh(roots)
        pairs = zip(identities.labels, roots.blocks, strict=True)
        history.append([dict(zip(x, block.points, strict=True)) for x, block in pairs])
    return history


def last_labels(algebra, *texts):
    return tuple(followed(parse(text, algebra) for text in texts)[-1][0])


@every_algebra
def test_a_label_goes_to_the_nearest_root(algebra):
    centre, x, y = np.random.default_rng(1).normal(size=(3, algebra.dimension))
    centre = centre / 4 + 2 * np.array(algebra.one, dtype=float)
    rows = [centre + np.cos(t) * x + np.sin(t) * y for t in np.linspace(0, 6.3, 90)]
    history = followed(Element.of(algebra, row.tolist()) for row in rows)
    checked = 0
    for n in range(len(history) - 1):
        for old, new in zip(history[n], history[n + 1], strict=True):
            for label in old.keys() & new.keys():
                gaps = sorted((np.linalg.norm(p - old[label]), key) for key, p in new.items())
                if 4 * gaps[0][0] < gaps[1][0]:
                    assert gaps[0][1] == label
                    checked += 1
    assert checked > 50


@pytest.mark.parametrize("scale", [1e-290, 1.0, 1e290])
@pytest.mark.parametrize(
    ("algebra", "text", "labels"),
    [
        ("cl01", "cos(t) + sin(t) e1", (1, 0)),
        ("cl30", "1 + e1 + (cos(t) + sin(t) I)/2", (2, 3, 0, 1)),
        ("cl30", "3 + e1 + e13 + (cos(t) + sin(t) I) e1/4", (0, 1, 3, 2)),
        ("cl30", "3 + e1 + (cos(t) + sin(t) I)/2", (0, 1, 2, 3)),
    ],
)
def test_loops_cross_branch_cuts_at_any_scale(algebra, text, labels, scale):
    curve = Curve(read_tree(text, ALGEBRAS[algebra]), ALGEBRAS[algebra])
    rows = curve(np.linspace(0, 2 * np.pi, 14)[:-1]) * scale
    elements = [Element.of(ALGEBRAS[algebra], row) for row in rows.tolist()]
    assert tuple(followed([*elements, elements[0]])[-1][0]) == labels


def test_a_root_is_remembered_while_it_lies_on_a_continuum():
    assert last_labels("hamilton", "-1 + 0.1i", "-1", "-1 - 0.1i") == (1, 0)
    assert last_labels("cl20", "1 + 0.1e1", "1", "1 - 0.1e1") == (0, 1, 3, 2)


def test_the_finite_pair_keeps_its_labels_through_a_blow_up():
    texts = [f"0.01 + e1 + {x}e13" for x in ("0.9", "0.99999", "0.9999999", "1")]
    assert last_labels("cl30", *texts[1:]) == (0, 1)
    assert last_labels("cl20", "2 + e1 + 0.9e12", "2 + e1 + 1.1e12") == (0, 1)


def test_pairs_merge_vanish_and_return():
    texts = ["1 + 0.9e1", "1 + e1", "1 + 1.1e1", "1 + 0.9e1"]
    assert [last_labels("cl20", *texts[:n]) for n in (2, 3, 4)] == [(0, 1), (), (0, 1, 2, 3)]
    assert last_labels("hamilton", "1", "0") == (0,)


def test_another_algebra_starts_afresh():
    turned = Identities.fresh(solve(parse("-1 + 0.1i", "hamilton")))
    roots = solve(Element.of(ALGEBRAS["cl02"], [-1, -0.1, 0, 0]))
    assert turned.follow(roots) == Identities.fresh(roots)
