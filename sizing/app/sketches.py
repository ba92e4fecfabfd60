"""Sketches that show what a table's dimensions mean: a load's is a file beside it, and a brake's is drawn."""

from functools import cache
from importlib.resources import files

from sizing.brakes import TYPES
from sizing.loads import LOADS
from sizing.model.design import describe
from sizing.model.incomplete import typical
from sizing.reader.editing.schema import Table
from sizing.reader.problem_file import build_problem
from sizing.report.drawing import sketch


@cache
def _of_loads() -> dict[str, str]:
    found = {kind: files(load.__module__) / "sketch.svg" for kind, load in LOADS.items()}
    return {kind: file.read_text("utf-8") for kind, file in found.items() if file.is_file()}


def sketch_names(table: Table) -> list[str]:
    if table.load:
        return [table.load.kind] if table.load.kind in _of_loads() else []
    return [each.name for each in table.types]


@cache
def _of_type(name: str) -> str:
    problem = build_problem({"brake": {"type": name}}, name)
    layout = problem.layouts[0]
    return sketch(describe(problem, layout, typical(layout))[0])


def sketch_of(name: str) -> str | None:
    return _of_type(name) if name in TYPES else _of_loads().get(name)
