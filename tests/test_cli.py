import io
import json
import os
import shlex
import subprocess
import sys

import pytest

from explorer.algebra.errors import InputError
from explorer.cli import main
from explorer.text.reading import parse


def run(*arguments, **environment):
    """In a process of its own, which then lists the heavy packages that it loaded."""
    script = (
        "import sys; from explorer.cli import main; status = main();"
        "print({'sympy', 'panel', 'plotly'} & set(sys.modules)); sys.exit(status)"
    )
    command = [sys.executable, "-c", script, *arguments]
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=False)


def answer(capsys, *arguments):
    assert main(["solve", "--json", *arguments]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("arguments", "algebra", "coefficients"),
    [
        (["-1+e123", "--algebra", "Cl(3,0)"], "cl30", [-1, 0, 0, 0, 0, 0, 0, 1]),
        (["--algebra=BIQUATERNION", "-Ik"], "complex-hamilton", [0, 0, 0, 0, 0, 0, 0, -1]),
        (["-i"], "hamilton", [0, -1, 0, 0]),
        (["-a", "split", "--", "-j"], "coquaternion", [0, 0, -1, 0]),
        (["1", "-", "2i", "--alg", "nec"], "nectorine", [1, -2, 0, 0]),
        (["--1"], "hamilton", [1, 0, 0, 0]),
    ],
)
def test_text_may_start_with_a_minus_sign(capsys, arguments, algebra, coefficients):
    record = answer(capsys, *arguments)
    assert (record["algebra"], record["coefficients"]) == (algebra, coefficients)


def test_json(capsys):
    record = answer(capsys, "4", "--algebra", "split", "--steps")
    assert record["basis"] == ["1", "i", "j", "k"]
    assert record["case"] == "indefinite-positive"
    assert record["isolated"] == [[2, 0, 0, 0], [-2, 0, 0, 0]]
    assert [family["dimension"] for family in record["families"]] == [2]
    assert record["steps"]


def test_no_root_is_an_answer(capsys):
    assert main(["solve", "j", "--algebra", "split"]) == 0
    assert "No square root" in capsys.readouterr().out


def test_exact_latex(capsys):
    assert main(["solve", "1+2i+3j+4k", "--algebra", "conectorine", "--exact", "--latex"]) == 0
    assert r"\frac{1}{\sqrt{6}}" in capsys.readouterr().out


def test_past_the_bound_the_decimals_stay(capsys, monkeypatch):
    monkeypatch.setattr("explorer.hosts.workers.exact_forms_within", lambda roots, seconds: None)
    assert main(["solve", "2", "--exact"]) == 0
    captured = capsys.readouterr()
    assert "1.414213562" in captured.out
    assert "showing decimals" in captured.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-1 + ?"], "character 6"),
        (["1", "--algebra", "octonion"], "mat2-complex"),
        ([""], "empty"),
    ],
)
def test_bad_input(capsys, arguments, message):
    assert main(["solve", *arguments]) == 2
    captured = capsys.readouterr()
    assert not captured.out
    assert message in captured.err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_standard_input(capsys, monkeypatch, encoding):
    data = io.BytesIO("5\t−4\r\n4\t5\r\n".encode(encoding))
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(data))
    assert answer(capsys, "-", "--algebra", "matrix")["coefficients"] == [5, -4, 4, 5]


def test_standard_input_in_an_unmarked_encoding_is_refused(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO("1+½i".encode("cp1252"))))
    assert main(["solve", "-"]) == 2
    assert "not UTF-8" in capsys.readouterr().err


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_narrow_console_gets_text_that_reads_back_and_nothing_heavy_loads(encoding):
    done = run("solve", "√2 + πe1", "--algebra", "cl30", "--steps", PYTHONIOENCODING=encoding)
    assert done.returncode == 0, done.stderr
    output = done.stdout.decode(encoding)
    assert parse(output.splitlines()[1], "cl30") == parse("√2 + πe1", "cl30")
    assert "omega" in output
    assert "\\u" not in output
    assert output.splitlines()[-1] == "set()"


DEFAULTS = {
    "port": 5006, "address": None, "origins": (), "processes": None, "prefix": "",
    "open_browser": True, "for_class": False,
}  # fmt: skip
FLAGS = "--port 80 --address ::1 --origin a b --origin c --num-procs 2 --prefix /x --no-browser"
CHOSEN = dict(zip(DEFAULTS, (80, "::1", ("a", "b", "c"), 2, "/x", False, False), strict=True))


@pytest.mark.parametrize("command", ["", "serve"])
@pytest.mark.parametrize(("flags", "expected"), [("", DEFAULTS), (FLAGS, CHOSEN)])
def test_serve_passes_its_flags_on(monkeypatch, command, flags, expected):
    calls = []
    monkeypatch.setattr(
        "explorer.hosts.server.command.serve", lambda **options: calls.append(options)
    )
    assert main(f"{command} {flags}".split()) == 0
    assert calls == [expected]


def test_a_refusal_to_serve_is_a_message(capsys, monkeypatch):
    def refuse(**options):
        raise InputError("The port is taken.")

    monkeypatch.setattr("explorer.hosts.server.command.serve", refuse)
    assert main([]) == 2
    assert capsys.readouterr().err == "quatroots: The port is taken.\n"


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out.startswith("quatroots 1.")


def test_decimals_load_only_what_they_need():
    code = "import sys, explorer.cli; explorer.cli.main(['solve', '-1']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").split()
    unneeded = ("batch", "exact", "gallery", "motion", "nearby", "written.derivation")
    assert "explorer.roots.solver" in loaded
    assert not {f"explorer.roots.{name}" for name in unneeded} & set(loaded)


@pytest.mark.parametrize("flag", [["--power", "-1/2"], ["--power=-1/2"], ["--pow", "-0.5"]])
def test_a_power_may_be_negative(capsys, flag):
    record = answer(capsys, *flag, "-2i")
    assert (record["t"], record["power"], record["no_power"]) == (-0.5, [0.5, 0.5, 0, 0], "")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["2i", "--power", "3/2"], "= -2 + 2i"),
        (["2i", "--power", "-1"], "B^(-1) = -0.5i"),
        (["4 + 1e-40", "--power", "0.5"], "B^0.5 ≈ 2"),
        (["8", "--power", "2/3", "--latex"], "&B^{2/3} = 4"),
        (["-8", "--power", "2/3", "--latex"], "negative eigenvalue"),
        (["-8", "--power", "2/3"], "quatroots solve -8 --algebra complex-hamilton --power 2/3"),
    ],
)
def test_a_power_is_printed_with_the_sign_that_is_proved(capsys, arguments, expected):
    assert main(["solve", *arguments]) == 0
    assert expected in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["2", "--power", "2", "--degree", "2"], "do not go with --power"),
        (["2", "--power", "2", "--exact"], "do not go with --power"),
        (["2", "--power", "2", "--steps"], "do not go with --power"),
        (["2", "--power", ""], "The exponent t"),
        (["2", "--power", "1e9"], "the largest float"),
        (["X^3 = 8", "--power", "2"], "equation"),
    ],
)
def test_a_power_is_refused(capsys, arguments, message):
    assert main(["solve", *arguments]) == 2
    captured = capsys.readouterr()
    assert not captured.out and message in captured.err


def test_a_power_of_a_nearly_singular_paste_offers_the_snap(capsys):
    assert main(["solve", "[0.2857 0.4518;0.4518 0.7143]", "--power", "0.3"]) == 0
    said = capsys.readouterr()
    assert "No principal power" in said.out and "Snap to it" in said.err
    assert main(shlex.split(said.err.splitlines()[-1])[1:]) == 0
    assert "No principal power" not in capsys.readouterr().out


def test_a_power_that_is_not_principal_points_to_the_real_root(capsys):
    assert main(["solve", "[[-5,3],[6,-2]]", "--power", "1/3"]) == 0
    said = capsys.readouterr().out
    assert "No principal power" in said and "B does have a cube root" in said
    assert "quatroots solve '[[-5, 3], [6, -2]]' --algebra mat2-real --degree 3" in said
