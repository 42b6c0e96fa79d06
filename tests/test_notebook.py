import nbformat
import pytest
from nbclient import NotebookClient

CELLS = [
    "import explorer\nroots = explorer.sqrt('3 + 4I', algebra='biquaternion')\nroots",
    "explorer.figure(roots)",
    "explorer.explore('-1', algebra='split')",
]


@pytest.mark.filterwarnings("ignore:Jupyter is migrating its paths")
def test_a_notebook_shows_the_roots_the_figure_and_the_explorer(tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in CELLS])
    NotebookClient(notebook, timeout=180, resources={"metadata": {"path": tmp_path}}).execute()
    roots, figure, page = (
        {kind: data for output in cell.outputs for kind, data in output.get("data", {}).items()}
        for cell in notebook.cells
    )
    assert r"\pm" in roots["text/latex"] and "2 + I" in roots["text/latex"]
    names = {trace["name"] for trace in figure["application/vnd.plotly.v1+json"]["data"]}
    assert {"v sphere", "V sphere", "roots"} <= names
    assert "explorer/screen" in page["text/html"]
