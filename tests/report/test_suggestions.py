"""The commands that `quatroots solve` suggests are run as a shell would split them."""

import json
import shlex

import pytest

from explorer.cli import main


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
