import json

import pytest

import explorer
from explorer import InputError
from explorer.cli import main
from explorer.text.reading import degree_of, parse


@pytest.mark.parametrize(
    ("text", "degree", "rest"),
    [
        ("X^3 = 8", 3, " 8"),
        (" q² =1+i", 2, "1+i"),
        ("A¹²=j", 12, "j"),
        ("$Y^{2}=-1$ ", 2, "-1"),
        (r"\[ Y^{10} = k \]", 10, " k "),
        ("X**5 = -1", 5, " -1"),
        ("x^3 + 8 = 0", 3, "-8"),
        ("B = 2^3", None, "B = 2^3"),
        ("i^3 + 1", None, "i^3 + 1"),
    ],
)
def test_splitting(text, degree, rest):
    assert degree_of(text) == degree
    assert parse(text, "hamilton", degree or 2) == parse(rest, "hamilton")


@pytest.mark.parametrize(
    "text", ["X^1 = 8", "X^13 = 8", "X^-2 = 8", "X^2.5 = 8", "X^n = 8", " X⁰=1"]
)
def test_other_degrees_are_refused_at_their_place(text):
    with pytest.raises(InputError, match="from 2 to 12") as refusal:
        degree_of(text)
    assert refusal.value.position == 2


def test_the_python_interface():
    assert (
        explorer.nth_roots("X^3 = 8", 3).principal[0] == explorer.sqrt("X^2 = 4").principal[0] == 2
    )
    with pytest.raises(InputError, match="nth_roots"):
        explorer.sqrt("X^3 = 8")
    for n in (2, 4):
        with pytest.raises(InputError, match=f"degree 3, and the roots asked for have degree {n}"):
            explorer.nth_roots("X^3 = 8", n)
    with pytest.raises(InputError, match="character 11") as refusal:
        explorer.nth_roots("X^3 = 8 + ?", 3)
    assert refusal.value.position == 10


@pytest.mark.parametrize(
    "arguments", [["X^3 = -8"], ["-8", "--degree", "3"], ["--degree=3", "X^3", "=", "-8"]]
)
def test_the_command_line(arguments, capsys):
    assert main(["solve", "--json", *arguments]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["degree"], record["isolated"], record["principal"]) == (3, [[-2, 0, 0, 0]], None)


@pytest.mark.parametrize("arguments", [["X^3 = 8", "--degree", "4"], ["8", "--degree", "0"]])
def test_the_command_line_refuses_a_bad_degree(arguments, capsys):
    assert main(["solve", *arguments]) == 2 and "degree" in capsys.readouterr().err
