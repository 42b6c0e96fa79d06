import json
import os
import sys

from tests.browser.driver import free_port, running

CELLS = [
    "import explorer\nroots = explorer.sqrt('3 + 4I', algebra='biquaternion')\nroots",
    "explorer.figure(roots)",
    "explorer.explore('-1', algebra='split')",
    "another = explorer.explore('2')",
]
OUTPUT_SIZES = """() => jupyterapp.shell.currentWidget.model.toJSON().cells
    .map(cell => JSON.stringify(cell.outputs ?? []).length)"""
OFFLINE = [
    "--LabApp.news_url=",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]


def test_jupyterlab_shows_the_roots_the_figure_and_a_working_explorer(visit, tmp_path):
    cell = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    notebook = {
        "nbformat": 4,
        "nbformat_minor": 4,
        "metadata": {"kernelspec": {"name": "python3", "display_name": "Python 3"}},
        "cells": [cell | {"source": code} for code in CELLS],
    }
    (tmp_path / "roots.ipynb").write_text(json.dumps(notebook))
    port = free_port()
    command = [sys.executable, "-m", "jupyterlab", "--allow-root", "--no-browser", *OFFLINE]
    command += ["--ip=127.0.0.1", f"--port={port}", "--IdentityProvider.token=test"]
    command += ["--LabApp.expose_app_in_browser=True"]
    settings = {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA")}
    app = visit(viewport={"width": 1500, "height": 2100})
    with running(command, port, cwd=tmp_path, env=os.environ | settings, probe="/favicon.ico"):
        page = app.page
        page.goto(f"http://localhost:{port}/lab/tree/roots.ipynb?token=test")
        page.get_by_text("| Idle").wait_for()
        page.evaluate("() => jupyterapp.commands.execute('notebook:run-all-cells')")
        page.locator("#verdict").wait_for()

        app.until(page.locator(".jp-RenderedLatex mjx-container").count)
        figure = page.locator(".jp-Cell").nth(1).locator(".js-plotly-plot")
        assert "V sphere" in figure.evaluate("plot => plot._fullData.map(trace => trace.name)")
        assert app.typeset().verdict == "A continuum of roots"
        # Each of these keys is also a shortcut of the notebook.
        page.locator("#b").select_text()
        page.keyboard.type("2i + 1j - j\n")
        assert app.settle().points("roots").tolist() == [[1, 0, 0], [-1, 0, 0]]
        sizes = page.evaluate(OUTPUT_SIZES)
        assert sizes[2] > 1e6 and sizes[3] < 100, "The libraries belong in one cell only."
        page.close()
