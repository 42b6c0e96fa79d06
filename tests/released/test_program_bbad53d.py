"""A program written against commit bbad53d, using every name, attribute and flag in its manual."""

import io
import json
import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import panel as pn
import plotly.graph_objects as go
import pytest
import sympy
from panel.command.serve import Serve

import explorer
from explorer import Case, InputError, explore, figure, gallery, parse, snap, sqrt, sqrt_batch
from explorer.cli import main

CASES = """elliptic null-positive null-nonpositive positive-eigenvalues negative-eigenvalues
singular-positive singular-negative negative-determinant definite-positive definite-zero
definite-negative indefinite-positive indefinite-zero indefinite-negative complex-generic
complex-singular complex-null complex-nilpotent complex-scalar complex-zero number-positive
number-zero number-negative number-complex two-blocks"""


def test_the_names():
    names = "Case InputError explore figure gallery parse snap sqrt sqrt_batch"
    assert set(names.split()) <= set(explorer.__all__)
    for value in CASES.split():
        assert Case(value) is Case[value.upper().replace("-", "_")]
        assert Case(value).reason.endswith(".")


def test_a_root_set():
    roots = sqrt(value="4", algebra="split")
    assert roots.isolated.tolist() == [[2, 0, 0, 0], [-2, 0, 0, 0]]
    assert not roots.isolated.flags.writeable
    assert (roots.case, roots.rounded) == (Case.INDEFINITE_POSITIVE, False)
    assert roots.verdict and roots.reason and roots.element == parse("4", "coquaternion")
    assert roots.exact() == [[2, 0, 0, 0], [-2, 0, 0, 0]]
    assert roots._repr_latex_().startswith("$")
    (family,) = roots.families
    assert (family.dimension, family.sample(5, seed=0).shape) == (2, (5, 4))
    assert family.member([0, 90]).tolist() == [0, 0, 0, 2]
    assert sqrt([0.5, 0, 0.3, 0.4], "coquaternion").rounded
    assert sqrt("7 + e1 + 2e2", "cl21").case is Case.TWO_BLOCKS


@pytest.mark.parametrize(
    "value",
    ["3 + 4i", (3, 4, 0, 0), np.array([3.0, 4, 0, 0]), [Fraction(3), Decimal(4), 0, np.int8(0)],
     [sympy.sqrt(9), 4, 0, 0], parse("3 + 4i")],
)  # fmt: skip
def test_the_forms_of_b_and_the_default_algebra(value):
    assert sqrt(value).isolated.tolist() == [[2, 1, 0, 0], [-2, -1, 0, 0]]


def test_an_element():
    b = parse(value="√2 - Ik", algebra="biquaternion")
    assert b.is_exact and b.floats.tolist() == [math.sqrt(2), 0, 0, 0, 0, 0, 0, -1]
    assert float(b.coefficients[0]) == math.sqrt(2) and b.coefficients[7] == Fraction(-1)
    assert sympy.sympify(b.coefficients[0]) == sympy.sqrt(2)
    assert (1 + 2 * b**2 - b * b) / 2 + -b + b - 2 == parse("-√2 Ik", "complex-hamilton")
    assert hash(parse(str(b), "complex-hamilton")) == hash(b)
    assert b.to("cl30") == parse("√2 + e1", "cl30")
    assert not parse([0, 0, 0, -2 - 1j], "complex-hamilton").is_exact
    assert parse([[5, 4], [4, 5]], "matrix") == parse("[5 4; 4 5]", "mat2-real")


def test_snapping():
    assert snap(value="1 + 0.99j", algebra="split", to="singular") == parse("1 + j", "split")
    assert snap("1 + i + 0.99j", "split", to="null") == parse("1 + i + j", "split")
    assert snap("2 + 0.1i", to="scalar") == parse("2")


def test_a_refusal():
    with pytest.raises(InputError) as refusal:
        parse("1 + 2i 3j")
    assert isinstance(refusal.value, ValueError) and refusal.value.position == 7


def test_a_batch():
    batch = sqrt_batch(array=[[5.0, 0, 4, 0], [0.5, 0, 0.3, 0.4], [0, 0, 0, 0]], algebra="split")
    assert batch.count.tolist() == [4, 2, 0]
    assert batch.has_family.tolist() == [False, False, True]
    assert batch.rounded.tolist() == [False, True, False]
    assert batch.roots[0].tolist() == [[2, 0, 1, 0], [-2, 0, -1, 0], [1, 0, 2, 0], [-1, 0, -2, 0]]
    assert np.isnan(batch.roots[1, 2:]).all()
    assert sqrt_batch([[3, 4, 0, 0]]).roots.tolist() == [[[2, 1, 0, 0], [-2, -1, 0, 0]]]
    assert sqrt_batch(np.array([[[5, 4], [4, 5]]]), "mat2-real").roots.shape == (1, 4, 4)


def test_symbols():
    a, b = sympy.symbols("a b")
    roots = sqrt([a, 0, b, 0], algebra="coquaternion")
    assert all(root.condition.subs({a: 5, b: 4}) for root in roots.isolated)
    assert [x.subs({a: 5, b: 4}) for x in roots.isolated[0].coefficients] == [2, 0, 1, 0]
    family = roots.families[0]
    assert family.dimension == len(family.parameters) == 2 and family.condition.subs({a: 1, b: 0})
    member = dict(zip(family.unknowns, family.coefficients, strict=True))
    assert all(sympy.simplify((x.lhs - x.rhs).subs(member)) == 0 for x in family.equations)
    assert roots.subs({a: 5, b: 4}).isolated[0].tolist() == [2, 0, 1, 0]


def test_the_gallery_the_figure_and_the_notebook():
    entry = gallery()[0]
    assert entry.title and (entry.algebra, entry.text) == ("cl01", "3 + 4e1")
    roots = sqrt(entry.text, entry.algebra)
    picture = figure(roots=roots)
    assert isinstance(picture, go.Figure) and roots.verdict in picture.layout.title.text
    for app in (explore(), explore(value="-1", algebra="split")):
        assert isinstance(app, pn.viewable.Viewer) and pn.panel(app).get_root()


def test_the_flags_of_solve(capsys, monkeypatch):
    def printed(*arguments, status=0):
        assert main(["solve", *arguments]) == status
        return capsys.readouterr().out

    assert json.loads(printed("-1+e123", "-a", "cl30", "--json"))["case"] == "complex-scalar"
    assert "/√6" in printed("1+2i+3j+4k", "--algebra", "conectorine", "--exact")
    assert len(printed("2i", "--steps")) > len(printed("2i"))
    assert r"\mathbf{i}" in printed("2i", "--latex")
    assert printed("1 +", status=2) == ""
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("2i".encode("utf-16"))))
    assert json.loads(printed("-", "--json"))["isolated"][0] == [1, 1, 0, 0]
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out.startswith("quatroots ")


@pytest.mark.parametrize("command", [[], ["serve"]])
def test_the_flags_of_serve(command, monkeypatch):
    started = []
    monkeypatch.setattr(Serve, "invoke", lambda _, options: started.append(options))
    monkeypatch.setenv("BOKEH_ALLOW_WS_ORIGIN", "c.example")
    flags = "--port 8123 --address 127.0.0.1 --origin a.example b.example:80 --num-procs 2"
    assert main([*command, *flags.split(), "--prefix", "maths", "--no-browser"]) == 0
    assert main(command) == 0
    given, plain = started
    assert (given.port, given.address, given.num_procs) == (8123, "127.0.0.1", 2)
    assert (given.prefix, given.show) == ("maths", False)
    assert {"a.example", "b.example:80", "c.example"} <= set(given.allow_websocket_origin)
    assert (plain.port, plain.address, plain.num_procs, plain.show) == (5006, "localhost", 1, True)
