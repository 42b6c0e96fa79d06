"""run.py and .ci/run, on temporary folders and with nothing really installed."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

import run
from tests.catalogue import PROJECT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the fakes are shell scripts")
IN_PARALLEL = "python -m pytest --numprocesses=auto --dist=worksteal"
LATEX_TEST = "test_latex_compiles_and_stays_on_the_page"


def script(path, body=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


class Machine:
    """A Debian without python3-venv, whose programs only note how they were called."""

    def __init__(self, folder):
        self.bin, self.python = folder / "bin", folder / ".venv/bin/python"
        self.log, self.ensurepip = folder / "log", folder / "ensurepip"
        self.failure = SystemExit(1)
        self.log.touch()

    def add_apt(self):
        script(self.bin / "env", 'shift; exec "$@"')
        install = f'case "$*" in *python3-venv) : > "{self.ensurepip}";; esac'
        script(self.bin / "apt-get", f'echo "apt-get $*" >> "{self.log}"; {install}')

    def create(self, folder, clear=False, symlinks=False, with_pip=False):
        if clear:
            shutil.rmtree(folder, ignore_errors=True)
        script(self.python, "exit 1")
        if not (with_pip and self.ensurepip.exists()):
            raise self.failure
        script(self.python, f'echo "python $*" >> "{self.log}"')

    @property
    def calls(self):
        return self.log.read_text().splitlines()


@pytest.fixture
def machine(tmp_path, monkeypatch):
    machine = Machine(tmp_path)
    (tmp_path / "pyproject.toml").touch()
    monkeypatch.setattr(run, "PROJECT", tmp_path)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path / ".venv")
    monkeypatch.setattr(run, "PYTHON", str(machine.python))
    monkeypatch.setattr(venv, "create", machine.create)
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    monkeypatch.setenv("PATH", str(machine.bin))
    monkeypatch.delenv("CHROMIUM", raising=False)
    return machine


@pytest.mark.parametrize("failure", [SystemExit(1), subprocess.CalledProcessError(1, "ensurepip")])
def test_without_apt_it_says_what_to_install_and_then_mends_the_environment(machine, failure):
    machine.failure = failure
    with pytest.raises(SystemExit, match="apt-get install python3-venv"):
        run.main([])
    assert machine.python.exists()
    machine.ensurepip.touch()
    assert run.main([]) == 0
    assert machine.calls == ["python -m pip install --quiet --editable .", "python -P -m explorer"]


def test_with_apt_it_installs_python3_venv_itself(machine):
    machine.add_apt()
    script(machine.python, "exit 1")
    assert run.main([]) == 0
    assert machine.calls[1].endswith("install --no-install-recommends python3-venv")
    assert machine.calls[-1] == "python -P -m explorer"


def test_a_sound_environment_is_kept_and_one_that_lost_its_python_is_remade(machine):
    machine.ensurepip.touch()
    run.main([])
    (kept := run.ENVIRONMENT / "kept").touch()
    assert run.main(["quick"]) == 0 and kept.exists()
    machine.python.unlink()
    assert run.main(["quick"]) == 0 and not kept.exists()


def test_a_real_environment_without_pip_is_mended(tmp_path, monkeypatch):
    venv.create(tmp_path, with_pip=False)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(run, "PYTHON", str(tmp_path / "bin/python"))
    monkeypatch.setattr(run, "succeeds", lambda *command: True)
    assert not run.has_pip()
    run.install(".")
    assert run.has_pip()
    assert Path(run.PYTHON).is_symlink(), "A copy of a relocatable Python would not start."


def test_the_quick_run_installs_no_programs_and_leaves_out_the_browser(machine):
    machine.add_apt()
    machine.ensurepip.touch()
    assert run.main(["quick", "-x"]) == 0
    assert machine.calls == [
        "python -m pip install --quiet --editable .[test]",
        f"{IN_PARALLEL} --ignore=tests/browser -x",
    ]


def test_a_site_gets_npm_and_is_built_in_the_folder_where_the_user_is(machine, monkeypatch):
    machine.add_apt()
    machine.ensurepip.touch()
    run.install(".")
    script(machine.python, f'echo "$* in $PWD" >> "{machine.log}"')
    monkeypatch.chdir(machine.bin)
    assert run.main(["site", "roots"]) == 0
    assert machine.calls[-2].endswith("install --no-install-recommends npm")
    assert machine.calls[-1] == f"-P -m explorer site roots in {machine.bin}"


def test_the_tests_start_where_pdflatex_cannot_be_installed(machine, capsys):
    machine.ensurepip.touch()
    assert run.main(["test"]) == 0
    assert machine.calls[1:] == ["python -m playwright install chromium", IN_PARALLEL]
    assert "pdflatex is missing" in capsys.readouterr().out


@pytest.mark.parametrize(("required", "status", "word"), [("", 0, "SKIPPED"), ("1", 1, "FAILED")])
def test_without_pdflatex_its_test_is_named_as_skipped_or_fails(tmp_path, required, status, word):
    command = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider"]
    command.append(f"tests/report/test_exports.py::{LATEX_TEST}")
    environment = os.environ | {"PATH": str(tmp_path), "REQUIRE_PDFLATEX": required}
    result = subprocess.run(command, cwd=PROJECT, env=environment, capture_output=True, text=True)
    assert result.returncode == status
    assert any(x.startswith(word) and LATEX_TEST in x for x in result.stdout.splitlines())


@pytest.fixture
def ci(tmp_path):
    """Runs .ci/run on a copy of the client, with the real Biome and no other real tool."""
    for folder in (".ci", "explorer/app/client"):
        shutil.copytree(PROJECT / folder, tmp_path / folder)
    shutil.copy(PROJECT / "biome.json", tmp_path)
    tools = tmp_path / ".venv/bin"
    for name in ("ruff", "mypy", "lint-imports"):
        script(tools / name)
    script(tools / "python3", 'echo "$* with REQUIRE_PDFLATEX=$REQUIRE_PDFLATEX"')
    (tools / "biome").symlink_to(Path(sysconfig.get_path("scripts"), "biome"))
    (tools / "vendored.js").write_text("debugger\n")
    environment = os.environ | {"PATH": f"{tools}:{os.environ['PATH']}", "REQUIRE_PDFLATEX": ""}
    command = ["bash", tmp_path / ".ci/run"]
    return lambda: subprocess.run(command, env=environment, capture_output=True, text=True)


def test_ci_requires_pdflatex_and_lints_our_javascript_alone(ci, tmp_path):
    result = ci()
    assert result.returncode == 0, result.stderr
    assert "run.py test with REQUIRE_PDFLATEX=1" in result.stdout
    (tmp_path / "explorer/app/client/new.js").write_text("debugger\n")
    assert ci().returncode == 1
