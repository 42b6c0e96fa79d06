"""Packs the site's Python into three archives. This runs in Pyodide, under `pack.mjs`.

Only that Python can compile byte code for itself, and byte code halves the time that a visitor
waits. It is larger than source, though. So the modules that the page imports become byte code, and
the others, which some rare input may yet need, stay source.
"""

import marshal
import re
import sys
import zipfile
from importlib.util import MAGIC_NUMBER
from pathlib import Path

from explorer.app.conversation import warm_up
from explorer.hosts.site.runtime import Visit

_NEVER_NEEDED = re.compile(
    r"(_pyrepl|multiprocessing|sqlite3|unittest|wsgiref|xmlrpc|xml/(dom|etree)|email/mime)/"
    r"|(pdb|bdb|doctest|pydoc|pickletools|optparse|mailbox|imaplib|smtplib|ftplib|_pydecimal)\.py"
    r"|encodings/(cp(?!437)|mac_|iso2022|iso8859|euc_|koi8)"
    r"|numpy/(f2py|fft|polynomial|testing|_core/include|_core/lib|random/_examples|random/lib)/"
    r"|.*(/tests/|/__pycache__/|\.dist-info/|_tests\.cpython|\.(pyi|pxd|c)$)"
    r"|explorer/hosts/"
)
_HEADER = MAGIC_NUMBER + bytes(12)
"""Begins a file of byte code. The rest would describe a source file, and there is none."""
_WITHOUT_DOCS = 2
"""The level of Python's -OO, which drops docstrings and assertions."""


def pack(work: Path) -> None:
    """Reads the folder `packages` and Pyodide's standard library, and writes the archives."""
    warm_up()
    Visit(lambda *_: None).take('{"command": "hello"}')
    loaded = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    standard = next(path for path in sys.path if path.endswith(".zip"))
    with zipfile.ZipFile(standard) as archive:
        library = {x.filename: archive.read(x) for x in archive.infolist() if not x.is_dir()}
    packages = work / "packages"
    files = {
        str(x.relative_to(packages)): x.read_bytes() for x in packages.rglob("*") if x.is_file()
    }
    ours = {name: x for name, x in files.items() if name.startswith("explorer/")}
    imported = {path.removeprefix(f"{standard}/").removeprefix(f"{packages}/") for path in loaded}
    _write(work / "stdlib.zip", library, imported, _WITHOUT_DOCS)
    _write(work / "libraries.zip", dict(files.items() - ours.items()), imported, _WITHOUT_DOCS)
    _write(work / "explorer.zip", ours, imported, optimize=0)


def _write(path: Path, files: dict[str, bytes], imported: set[str], optimize: int) -> None:
    """The archive has no dates, so that a build repeats. It is compressed later, as a whole."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in sorted(files.items()):
            if name in imported and name.endswith(".py"):
                code = compile(content, name, "exec", dont_inherit=True, optimize=optimize)
                archive.writestr(zipfile.ZipInfo(f"{name}c"), _HEADER + marshal.dumps(code))
            elif name in imported or not _NEVER_NEEDED.match(name):
                archive.writestr(zipfile.ZipInfo(name), content)
