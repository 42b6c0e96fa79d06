"""The commands that `quatroots solve` suggests are run as a shell would split them."""

import json
import shlex

import numpy as np
import pytest

import explorer
from explorer.algebra.catalogue import ALGEBRAS
from explorer.cli import main
from explorer.geometry.snapping import targets_in
from explorer.report.suggestions import degenerate_digits
from explorer.roots.equation import SQUARE


@pytest.mark.parametrize(
    ("arguments", "status", "algebra", "coefficients"),
    [
        (["[[5,4],[4,5]]", "-a", "hamilton"], 2, "mat2-real", [5, 4, 4, 5]),
        (["```\n$1 + e1$\n```"], 2, "cl02", [1, 1, 0, 0]),
        (["{'e1': -2}", "-a", "cl10"], 0, None, None),
        (["'sqrt(-1)'"], 2, "hamilton", [-1, 0, 0, 0]),
        (["1,2,3,4"], 0, "hamilton", [4, 1, 2, 3]),
        (["j", "-a", "split"], 0, "complex-coquaternion", [0, 0, 1, 0, 0, 0, 0, 0]),
        (["[[-1,0],[0,2]]"], 0, "mat2-complex", [-1, 0, 0, 2, 0, 0, 0, 0]),
        (["[[0,1],[0,0]]"], 0, None, None),
        (["Matrix(5,4,4,5)"], 0, "mat2-real", [5, 4, 4, 5]),
        (["[[2,3] [5,8]]"], 2, "mat2-real", [2, 5, 3, 8]),
        (["logm([1 2; 0 3])"], 2, "mat2-real", [1, 2, 0, 3]),
        (["1 + i"], 0, None, None),
    ],
)
def test_a_suggested_command_runs(capsys, arguments, status, algebra, coefficients):
    assert main(["solve", "--json", *arguments]) == status
    out, err = capsys.readouterr()
    assert (status == 2 and not out) or json.loads(out)
    if algebra is None:
        assert "quatroots solve" not in err
        return
    program, *command = shlex.split(err.splitlines()[-1])
    assert program == "quatroots" and main(command) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["algebra"], record["coefficients"]) == (algebra, coefficients)


def test_complex_roots_are_mentioned_with_the_answer(capsys):
    assert main(["solve", "X^2 = [[-1, 0], [0, 2]]"]) == 0
    out = capsys.readouterr().out
    assert "No square root" in out and "With complex coefficients, B has 4 isolated roots." in out


@pytest.mark.parametrize(
    ("arguments", "ending"),
    [
        (["(1+i)^0.3", "--exact", "--degree", "3"], "'1 + i' --algebra hamilton --power 0.3"),
        (["(1+i)^(-1/3)", "--json"], "'1 + i' --algebra hamilton --json --power -1/3"),
        (["∛j", "--power", "2"], "j --algebra hamilton --degree 3"),
        (["1 + e1", "--power", "2"], "'1 + e1' --algebra cl02 --power 2"),
    ],
)
def test_a_command_asks_what_its_offer_asks(capsys, arguments, ending):
    assert main(["solve", *arguments]) == 2
    command = capsys.readouterr().err.splitlines()[-1]
    assert command.endswith(ending) and main(shlex.split(command)[1:]) == 0


def remark_on(text, algebra=None):
    return degenerate_digits(text, explorer.parse(text, algebra), SQUARE)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "[[0.33333333 0.47140452]\n [0.47140452 0.66666667]]",
            "singular, and then has 2 isolated",
        ),
        (str(np.outer([0.6, 0.7], [1 / 3, 1 / 7]).tolist()), "singular"),
        ("1.0e+03 *\n 0.3333 0.4714\n 0.4714 0.6667", "singular, and then has 2 isolated"),
        ("[[0.33333333+0.j 0.-0.47140452j]\n [0.+0.47140452j 0.66666667+0.j]]", "singular"),
        ("[1.47140452 -0.33333333; 0.66666667 0.52859548]", "double eigenvalue, and then has 2"),
        ("[0.4714 -0.3334; 0.6667 -0.4714]", "nilpotent, and then has no square root"),
        ("[0.33333333 0; 0 1/3]", "multiple of the identity, and then has 2 isolated roots and"),
    ],
)
def test_a_long_decimal_that_is_degenerate_within_its_digits(text, words):
    assert words in remark_on(text).message


@pytest.mark.parametrize(
    "text",
    ["[0.3 0.5; 0.5 0.8]", "[0.33 0.47; 0.47 0.67]", "[1.0001 0; 0 1]", "[1.2345 0; 0 0.00001]",
     "[1.0000 0.5000; 2.0000 1.0000]", "[0.33333335 0.47140452; 0.47140452 0.66666667]",
     "-1.0000 + 0.0001i"],
)  # fmt: skip
def test_no_snap_is_offered_for_short_decimals_or_beyond_the_digits(text):
    assert remark_on(text) == ("", ())


@pytest.mark.parametrize("places", [4, 8, 15])
@pytest.mark.parametrize("name", [x.id for x in ALGEBRAS.values() if "null" in targets_in(x)])
def test_a_rounded_singular_element_gets_its_roots_back(name, places):
    """x·p·y is singular if p is, and has no tidy coefficient."""
    rng, size = np.random.default_rng(places), ALGEBRAS[name].dimension
    x, y = (explorer.parse(rng.integers(-999, 999, size), name) / 701 for _ in "xy")
    singular = x * explorer.snap(rng.integers(1, 9, size), name, to="singular") * y
    text = f"[{', '.join(f'{float(c):.{places}f}' for c in singular.coefficients)}]"
    typed, expected = explorer.parse(text, name), explorer.sqrt(singular).verdict
    (nearby,) = [offer.element for offer in remark_on(text, name).offers] or [typed]
    assert explorer.sqrt(nearby).verdict == expected
    assert abs((nearby - typed).floats).max() < 4 * 10.0**-places + 1e-13


def test_the_command_offers_the_snap(capsys):
    assert main(["solve", "[[0.33333333 0.47140452]\n [0.47140452 0.66666667]]"]) == 0
    assert main(shlex.split(capsys.readouterr().err.splitlines()[-1])[1:]) == 0
    assert "2 isolated roots" in capsys.readouterr().out
