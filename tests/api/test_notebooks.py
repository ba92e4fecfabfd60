import nbformat
import pytest
from make_pictures import NOTEBOOKS, executed


def pictures(notebook):
    return sum("image/png" in output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ()))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_and_is_stored_with_its_plots(path):
    assert pictures(executed(path)) == pictures(nbformat.read(path, as_version=4)) > 0
