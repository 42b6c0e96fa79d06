"""A program written against commit 3c5fc06, using what its manual has beyond that of 083f0d6."""

import json
from fractions import Fraction

import pytest

import explorer
from explorer import InputError, parse, power
from explorer.cli import main


@pytest.mark.parametrize("t", [0.5, Fraction(1, 2), "1/2"])
def test_a_real_power(t):
    half = power(value="3 + 4i", t=t, algebra="hamilton")
    assert "power" in explorer.__all__ and not half.flags.writeable
    assert half == pytest.approx([2, 1, 0, 0])


def test_a_power_that_does_not_exist_or_does_not_fit():
    assert power([[0, 1], [1, 0]], 0.5) is None
    assert power("[[0, 1], [1, 0]]", 0.5, algebra="mat2-complex")[0] == pytest.approx(0.5)
    with pytest.raises(InputError):
        power("1e+200", 2)


def test_the_power_of_solve(capsys):
    assert main(["solve", "[[1, 1], [0, 1]]", "--power", "-5/2", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    promised = {
        "format": 1,
        "algebra": "mat2-real",
        "basis": ["a11", "a12", "a21", "a22"],
        "coefficients": [1, 1, 0, 1],
        "t": -2.5,
        "t_text": "-2.5",
        "power": [1, -2.5, 0, 1],
        "no_power": "",
    }
    assert {key: answer[key] for key in promised} == promised
    assert parse(answer["text"]) == parse([[1, 1], [0, 1]])
    assert main(["solve", "[[0, 1], [1, 0]]", "--power", "1/3", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["power"] is None and answer["no_power"]
    assert main(["solve", "2", "--power", "1/pi", "--latex", "--algebra", "cl01"]) == 0
    assert main(["solve", "2", "--power", "1/3", "--degree", "3"]) == 2
