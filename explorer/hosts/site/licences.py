"""The licences of the code of others that a site passes on, as one text."""

import json
import re
import tarfile
import zipfile
from collections.abc import Iterable, Iterator
from importlib.metadata import distribution
from pathlib import Path

from explorer.hosts.site.downloads import NUMPY, PYODIDE

_IS_LICENCE = re.compile(r"\.dist-info/(licenses/|LICEN[CS]E|COPYING)")
# These come without a licence file, so the standard text is taken from the SPDX list.
_WITH_STANDARD_TEXTS = {
    f"Pyodide {PYODIDE.version}. Its source, which names the libraries that are compiled into it, "
    "is at https://github.com/pyodide/pyodide": "MPL-2.0",
    "Python, in Pyodide. Unused parts of its standard library are left out": "Python-2.0.1",
    "Emscripten, in Pyodide. Copyright (c) the Emscripten authors": "MIT",
    "plotly.js. Copyright (c) Plotly, Inc. Its script holds the notices of its parts": "MIT",
    "MathJax. Copyright (c) The MathJax Consortium": "Apache-2.0",
}


def licences(installed: Iterable[str], numpy_wheel: Path, standard_texts: Path) -> str:
    """`installed` names the packages that are copied from this computer's Python."""
    sections = [*_standard(standard_texts), _of_wheel(numpy_wheel), *map(_of_installed, installed)]
    rule = "=" * 78
    return "This site holds the following work of others.\n" + "".join(
        f"\n{rule}\n{title}\n{rule}\n\n{text.strip()}\n" for title, text in sections
    )


def _standard(texts: Path) -> Iterator[tuple[str, str]]:
    with tarfile.open(texts) as archive:
        for title, id in _WITH_STANDARD_TEXTS.items():
            file = archive.extractfile(f"package/licenses/{id}.json")
            assert file, "The pinned list has each of these."
            yield title, json.load(file)["licenseText"]


def _of_wheel(wheel: Path) -> tuple[str, str]:
    with zipfile.ZipFile(wheel) as archive:
        texts = [archive.read(x).decode() for x in archive.namelist() if _IS_LICENCE.search(x)]
    return f"NumPy {NUMPY.version}", "\n\n".join(texts)


def _of_installed(name: str) -> tuple[str, str]:
    """Some systems keep a package's licence elsewhere. Then it is named, and not quoted."""
    package = distribution(name)
    files = [x for x in package.files or () if _IS_LICENCE.search(x.as_posix())]
    named = [
        *package.metadata.get_all("License-Expression", []),
        *package.metadata.get_all("License", []),
    ]
    texts = [x.read_text(encoding="utf-8") for x in files] or named
    return f"{package.name} {package.version}", "\n\n".join(texts)
