"""What format 1 and its programs rely on. The files in format_1/ are never rewritten."""

import inspect
from pathlib import Path

from helpers import json_lines, read_rows
from pytest import approx

import sizing

FILES = Path(__file__).parents[1] / "format_1"


def test_a_problem_its_lining_table_and_its_designs_open_whole(command):
    run = command("check", FILES / "hoist.toml", "--designs", FILES / "designs.csv", "--json")
    rows, checked = read_rows(FILES / "designs.csv"), json_lines(run.out)
    assert len(rows) == len(checked) == 4
    for row, design in zip(rows, checked, strict=True):
        filled = {heading.partition(" [")[0] for heading, cell in row.items() if cell}
        assert filled - {"recommended"} <= design.keys()
        assert design["torque"] == approx(float(row["torque [N*m]"]), rel=1e-5)


def test_the_public_functions_keep_their_arguments():
    promised = {
        "load_problem": ["source"],
        "size": ["problem", "workers"],
        "check": ["problem"],
        "history": ["problem", "case"],
        "export": ["problem", "path"],
        "pymoo_problem": ["problem"],
    }
    for name, arguments in promised.items():
        assert list(inspect.signature(getattr(sizing, name)).parameters)[: len(arguments)] == arguments
