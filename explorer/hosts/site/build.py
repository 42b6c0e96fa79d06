"""`quatroots site`: the whole app as a folder for any plain web server.

A host may compress nothing, and may send `.wasm` or `.mjs` with a type that browsers refuse. So all
that is small is inside the page, and each large part is a `.bin` file in gzip, which the page
unpacks itself. Those files have a hash in their names, so two builds can never be mixed.
"""

import gzip
import json
import shutil
import tarfile
import tempfile
import zipfile
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import quote

from explorer.algebra.errors import InputError
from explorer.hosts.scripts import FIRST_PAGES, LIBRARIES, client_modules, inline, version_of
from explorer.hosts.site import downloads, folder
from explorer.hosts.site.licences import licences
from explorer.lessons.lesson import Lesson
from explorer.lessons.lesson_file import lesson_text

Lessons = dict[str, Lesson]
"""A lecturer's own, by the name of their short address."""

_HERE = Path(__file__).parent
_COPIED = ("jinja2", "lark", "markupsafe", "mpmath", "param", "segno")
"""The packages that the page needs besides NumPy. They are pure Python, so ours will do."""
_NOT_COPIED = shutil.ignore_patterns("__pycache__", "*.so", "*.pyd")
_PYODIDE_PARTS = {"loader": "pyodide.mjs", "glue": "pyodide.asm.mjs", "wasm": "pyodide.asm.wasm"}
_LOCK_FILE = "pyodide-lock.json"
_AS_THEY_ARE = ("offline.js", "manifest.json", "icon.png")


def build_site(target: Path, report: Callable[[str], None], lessons: Lessons) -> None:
    """Writes the site into that folder, and reports each stage."""
    try:
        folder.check(target)
        files = site_files(report, lessons)
        folder.write(target, files)
    except OSError as error:
        place = f" ({error.filename})" if error.filename else ""
        raise InputError(
            f"The site could not be built: {error.strerror or error}{place}."
        ) from None
    report(f"The site is in {target}: {sum(map(len, files.values())) / 1e6:.1f} MB.")
    for name in lessons:
        report(f"A lesson is at ?lesson={quote(name)}")


def site_files(report: Callable[[str], None], lessons: Lessons) -> dict[str, bytes]:
    node = downloads.node_program("node")
    pins = downloads.PYODIDE, downloads.NUMPY, downloads.LICENCE_TEXTS
    pyodide, numpy, licence_texts = (downloads.fetched(pin, report) for pin in pins)
    report("Compiling the Python for the browser")
    with tempfile.TemporaryDirectory() as work:
        parts = _python_parts(Path(work), node, pyodide, numpy, lessons)
    report("Compressing")
    parts |= {name: path.read_bytes() for name, path in LIBRARIES.items()}
    files, listing = {}, {}
    for part, content in parts.items():
        name = f"{part}-{version_of(content)}.bin"
        files[name] = gzip.compress(content, mtime=0)
        listing[part] = {"name": name, "bytes": len(files[name]), "unpacked": len(content)}
    return files | {
        folder.PAGE: _page(listing).encode(),
        **{name: (_HERE / name).read_bytes() for name in _AS_THEY_ARE},
        "licences.txt": licences([*_COPIED, "bokeh"], numpy, licence_texts).encode("utf-8-sig"),
        ".nojekyll": b"",  # GitHub Pages then publishes the folder as it is.
    }


def _python_parts(
    work: Path, node: str, pyodide: Path, numpy: Path, lessons: Lessons
) -> dict[str, bytes]:
    """Pyodide, and the archives of `packing.py`."""
    runtime, packages = work / "pyodide", work / "packages"
    runtime.mkdir()
    with tarfile.open(pyodide) as archive:
        for member in archive:
            if file := archive.extractfile(member):
                (runtime / Path(member.name).name).write_bytes(file.read())
    with zipfile.ZipFile(numpy) as wheel:
        wheel.extractall(packages)
    for name in (*_COPIED, "explorer"):
        spec = find_spec(name)
        assert spec and spec.origin, "They are all dependencies."
        shutil.copytree(Path(spec.origin).parent, packages / name, ignore=_NOT_COPIED)
    for name, lesson in lessons.items():
        path = packages / "explorer" / "lessons" / "shipped" / f"{name}.toml"
        path.write_bytes(lesson_text(lesson).encode())
    failure = "Node.js could not run Pyodide, which needs version 18 or later."
    downloads.run_tool([node, str(_HERE / "pack.mjs")], work, failure)
    # Without its list of packages, Pyodide has nothing to ask of any other host.
    lock = json.loads((runtime / _LOCK_FILE).read_bytes()) | {"packages": {}}
    return {
        **{part: (runtime / name).read_bytes() for part, name in _PYODIDE_PARTS.items()},
        "lock": json.dumps(lock).encode(),
        **{path.stem: path.read_bytes() for path in sorted(work.glob("*.zip"))},
    }


def _page(listing: dict[str, dict[str, object]]) -> str:
    own = {path.stem: path.read_bytes() for path in sorted(_HERE.glob("client/*.js"))}
    worker = own.pop("worker").decode()
    imports = {f"explorer/{name}": inline(x) for name, x in (client_modules() | own).items()}
    data = {"parts": listing, "worker": worker}
    return FIRST_PAGES.get_template("site.html").render(imports=imports, data=data)
