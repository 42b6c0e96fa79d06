"""Compiling LaTeX. Without pdflatex the test is skipped, or fails if REQUIRE_PDFLATEX is set."""

import os
import re
import shutil
import subprocess

import pytest

BEGIN, END = "\\begin{document}\n", "\\end{document}\n"


def assert_compiles(document, folder):
    """It is ASCII, has no error, and nothing runs off the page."""
    pdflatex = shutil.which("pdflatex")
    if not (pdflatex or os.environ.get("REQUIRE_PDFLATEX")):
        pytest.skip(f"{os.environ['PYTEST_CURRENT_TEST'].split()[0]} needs pdflatex on PATH.")
    assert pdflatex, "This test needs pdflatex on PATH."
    (folder / "all.tex").write_text(document, "ascii")
    command = [pdflatex, "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout[-1500:]
    assert not re.findall(r"Overfull.*", run.stdout)
