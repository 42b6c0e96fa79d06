"""Putting a site's files into the user's folder, without ever leaving part of a site there."""

import re
import shutil
import tempfile
from pathlib import Path

from explorer.algebra.errors import InputError

PAGE = "index.html"
_MARK = b'<meta name="generator" content="quatroots site">'
_VERSIONED = re.compile(r"[a-z]+-[0-9a-f]{12}\.bin")
_STAGE = ".quatroots-"


def check(folder: Path) -> None:
    """Refuses anything but a new folder, an empty one, or one that holds an earlier site."""
    if not folder.exists():
        return
    if not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a new or an empty folder for the site.")
    page = folder / PAGE
    if page.is_file() and _MARK in page.read_bytes():
        return
    if names := sorted(x.name for x in folder.iterdir() if not x.name.startswith(_STAGE)):
        raise InputError(
            f"{folder} holds {names[0]}, and is not a site that this command made. "
            "Name a new or an empty folder."
        )


def write(folder: Path, files: dict[str, bytes]) -> None:
    """Replaces the earlier site, if any. Other files beside it, such as CNAME or .git, stay.

    All is written aside first, where a full disk does no harm. The page is moved in last, and only
    then do the files go that the earlier page named.
    """
    check(folder)
    is_new = not folder.exists()
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with tempfile.TemporaryDirectory(prefix=_STAGE, dir=folder) as stage:
            for name, content in files.items():
                Path(stage, name).write_bytes(content)
            for name in sorted(files, key=lambda name: name == PAGE):
                Path(stage, name).replace(folder / name)
    except BaseException:
        if is_new:
            shutil.rmtree(folder)
        raise
    for path in folder.iterdir():
        if path.name.startswith(_STAGE):  # A build that was killed has left it.
            shutil.rmtree(path)
        elif _VERSIONED.fullmatch(path.name) and path.name not in files:
            path.unlink()
