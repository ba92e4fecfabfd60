"""Write the README's pictures, and run the notebooks so that they hold their outputs.

python docs/make_pictures.py
"""

from pathlib import Path

import nbformat
from nbclient import NotebookClient

import sizing

ROOT = Path(__file__).parents[1]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))


def executed(path: Path) -> nbformat.NotebookNode:
    notebook = nbformat.read(path, as_version=4)
    return NotebookClient(notebook, timeout=300, record_timing=False).execute()


def main() -> None:
    result = sizing.size(ROOT / "problems" / "conveyor.toml")
    result.plot().savefig(ROOT / "docs" / "pictures" / "front.png", dpi=110)
    sizing.export(result.design(), ROOT / "docs" / "pictures" / "drawing.svg")
    for path in NOTEBOOKS:
        nbformat.write(executed(path), path)


if __name__ == "__main__":
    main()
