"""A program written against commit 083f0d6, using what its manual has beyond that of bbad53d."""

import json

import numpy as np
import panel as pn
import pytest
import quaternion
from panel.command.serve import Serve
from scipy.spatial.transform import Rotation

import explorer
from explorer import InputError, explore, figure, nth_roots, parse, sqrt, sqrt_batch
from explorer.cli import main


@pytest.mark.parametrize("n", range(2, 13))
def test_every_degree(n):
    roots = nth_roots(value=f"{2**n}", n=n, algebra="cl01")
    assert "nth_roots" in explorer.__all__ and (roots.degree, len(roots.isolated)) == (n, n)
    assert roots.isolated[0].tolist() == roots.principal.tolist() == [2, 0]
    assert roots.exact()[0] == [2, 0]


def test_an_equation_and_its_families():
    fifth = nth_roots("X^5 = -1", 5)
    assert fifth.isolated.tolist() == [[-1, 0, 0, 0]]
    assert [x.description for x in fifth.families] == ["sphere about 0.809", "sphere about −0.309"]
    for refused in (lambda: nth_roots("1", 13), lambda: sqrt("X^3 = 8")):
        with pytest.raises(InputError):
            refused()


def test_the_principal_root():
    roots = nth_roots([[8, 7], [0, 1]], 3)
    assert (roots.algebra.id, roots.principal.tolist()) == ("mat2-real", [2, 1, 0, 1])
    assert (roots.principal_row, roots.no_principal) == (0, "")
    assert not roots.principal.flags.writeable
    none = sqrt("-4")
    assert none.principal is None and none.principal_row is None and none.no_principal
    batch = sqrt_batch([[5.0, 0, 4, 0], [1, 0, 2, 0]], "split")
    assert batch.principal[0].tolist() == [2, 0, 1, 0] and np.isnan(batch.principal[1]).all()


def test_the_objects_of_other_libraries():
    for value in (quaternion.quaternion(3, 4, 0, 0), {"x": 4, "y": 0, "z": 0, "w": 3}):
        assert sqrt(value).principal.tolist() == [2, 1, 0, 0]
    assert parse(Rotation.from_quat([0, 0, 1, 0])).floats.tolist() == [0, 0, 0, 1]
    assert sqrt_batch(quaternion.as_quat_array([[3.0, 4, 0, 0]])).count.tolist() == [2]


def test_the_pictures_and_the_notebook():
    roots = nth_roots("1 + 2i", 3)
    for picture, trace in (("space", "along w"), ("plane", "B"), ("action", "pose 3")):
        drawn = figure(roots, picture=picture)
        assert trace in drawn.to_json() and roots.verdict in drawn.layout.title.text
    assert isinstance(explore("X^3 = 8"), pn.viewable.Viewer)


def test_the_degree_of_solve(capsys):
    for arguments in (["8", "--degree", "3"], ["X^3 = 8"]):
        assert main(["solve", *arguments, "--json"]) == 0
        answer = json.loads(capsys.readouterr().out)
        assert (answer["degree"], answer["principal"]) == (3, [2, 0, 0, 0])
    assert main(["solve", "X^3 = 8", "--degree", "4"]) == 2


def test_serving_a_class(monkeypatch):
    started = []
    monkeypatch.setattr(Serve, "invoke", lambda _, options: started.append(options))
    assert main(["--class", "--address", "127.0.0.1", "--num-procs", "1", "--no-browser"]) == 0
    assert [(x.address, x.port) for x in started] == [("127.0.0.1", 5006)]
