"""`quatroots site` with stand-ins for npm and for the site's files. Nothing is fetched."""

import errno
import hashlib
import sys
from pathlib import Path

import pytest

from explorer import InputError
from explorer.cli import main
from explorer.hosts.site import build, downloads
from tests.test_run import script

PAGE = b'<meta name="generator" content="quatroots site">'
FIRST = {"index.html": PAGE + b"1", "wasm-111111111111.bin": b"1", ".nojekyll": b""}
SECOND = {"index.html": PAGE + b"2", "wasm-222222222222.bin": b"2", ".nojekyll": b""}
PIN = downloads.Pin("npm", "sample", "1.0", hashlib.sha256(b"right\n").hexdigest())
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="the fakes are shell scripts")


def contents(folder):
    return {x.name: x.read_bytes() if x.is_file() else "folder" for x in folder.iterdir()}


@pytest.fixture
def site(monkeypatch):
    def run(folder, files=FIRST):
        monkeypatch.setattr(build, "site_files", lambda *_: files or pytest.fail("It built."))
        return main(["site", str(folder)])

    return run


@pytest.fixture
def programs(tmp_path, monkeypatch):
    monkeypatch.setattr(downloads, "user_cache_path", lambda *_, **__: tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    return tmp_path / "bin"


def test_an_earlier_site_is_replaced_and_what_the_user_added_stays(site, tmp_path):
    folder = tmp_path / "a" / "b"
    assert site(folder) == 0 and contents(folder) == FIRST
    (folder / "CNAME").write_bytes(b"roots.example")
    for name in (".git", ".quatroots-killed"):
        (folder / name).mkdir()
    assert site(folder, SECOND) == 0
    assert contents(folder) == SECOND | {"CNAME": b"roots.example", ".git": "folder"}


@pytest.mark.parametrize("name", ["notes.tex", "index.html", ".hidden"])
def test_any_other_folder_is_refused_before_any_work(site, tmp_path, capsys, name):
    (tmp_path / name).write_bytes(b"mine")
    assert site(tmp_path, None) == 2 and f"holds {name}" in capsys.readouterr().err
    assert site(tmp_path / name, None) == 2 and "is a file" in capsys.readouterr().err
    assert site("", None) == 2 and "name is empty" in capsys.readouterr().err
    assert contents(tmp_path) == {name: b"mine"}


@pytest.mark.parametrize(
    ("error", "status"), [(OSError(errno.ENOSPC, "No space left"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_failed_build_leaves_the_earlier_site_or_nothing(
    site, tmp_path, monkeypatch, capsys, error, status
):
    def write_all_but_the_last(path, content, write=Path.write_bytes):
        if path.name == ".nojekyll":
            raise error
        write(path, content)

    site(tmp_path / "old")
    monkeypatch.setattr(Path, "write_bytes", write_all_but_the_last)
    assert site(tmp_path / "old", SECOND) == site(tmp_path / "new") == status
    assert contents(tmp_path) == {"old": "folder"} and contents(tmp_path / "old") == FIRST
    assert ("No space left" in capsys.readouterr().err) == (status == 2)


@posix_only
def test_a_download_is_kept_and_fetched_again_only_if_it_is_spoilt(programs):
    script(programs / "npm", '[ "$1 $2" = "pack sample@1.0" ] && echo right > sample-1.0.tgz')
    said = []
    kept = downloads.fetched(PIN, said.append)
    assert downloads.fetched(PIN, said.append) == kept and len(said) == 1
    kept.write_text("spoilt")
    assert downloads.fetched(PIN, said.append).read_text() == "right\n" and len(said) == 2


@posix_only
@pytest.mark.parametrize(
    ("npm", "cause"),
    [
        ("echo wrong > sample-1.0.tgz", "not the expected file"),
        ("echo 'npm error code ENOTFOUND' >&2; exit 1", r"needs a network(.|\n)*ENOTFOUND"),
    ],
)
def test_a_failed_download_names_its_cause_and_is_not_kept(programs, tmp_path, npm, cause):
    script(programs / "npm", npm)
    with pytest.raises(InputError, match=cause):
        downloads.fetched(PIN, print)
    assert contents(tmp_path) == {"bin": "folder"}


@posix_only
def test_a_missing_program_is_named(programs, tmp_path, monkeypatch, capsys):
    for name in ("node", "npm"):
        assert main(["site", str(tmp_path / "site")]) == 2
        assert f"needs {name}" in capsys.readouterr().err
        script(programs / name)
    monkeypatch.setattr(downloads, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="needs pip"):
        downloads.fetched(downloads.NUMPY, print)
    assert not (tmp_path / "site").exists()
