"""The shape of the package: which way imports point, and where types and loads may be named."""

import ast
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import pytest
from helpers import ALL_GEOMETRY, HOIST, LOAD, car, given

import sizing
from sizing.brakes import TYPES
from sizing.loads import LOADS
from sizing.quantities import VARIABLES, find

PACKAGE = Path(sizing.__file__).parent
LAYERS = (
    "__init__ __main__ cli",
    "app api",
    "batch",
    "report",
    "advice",
    "search",
    "reader",
    "model",
    "problem",
    "brakes",
    "loads",
    "fem",
    "heat rotor",
    "drafting",
    "dimensions rules keys standards materials quantities files units faults processes errors likeness arrays",
)
DEPTH = {name: depth for depth, names in enumerate(LAYERS) for name in names.split()}


def nodes(folder=""):
    for path in (PACKAGE / folder).rglob("*.py"):
        yield from ((path.relative_to(PACKAGE), node) for node in ast.walk(ast.parse(path.read_text("utf-8"))))


def test_imports_point_down():
    upward = []
    for path, node in nodes():
        if isinstance(node, ast.Import | ast.ImportFrom):
            lead = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            targets = [(lead + each.name).split(".") for each in node.names]
            own = DEPTH[path.parts[0].removesuffix(".py")]
            upward += [(str(path), to) for to in targets if to[0] == "sizing" and to[1:] and DEPTH[to[1]] < own]
    assert upward == []


@pytest.mark.parametrize("folder", ["app", "report", "advice", "search"])
def test_app_report_and_search_name_no_type_and_no_kind_of_load(folder):
    homes = (*(each.family for each in TYPES.values()), *(load.__module__ for load in LOADS.values()))
    for path, node in nodes(folder):
        assert not (isinstance(node, ast.Constant) and node.value in (*TYPES, *LOADS)), (path, node.value)
        assert not (isinstance(node, ast.ImportFrom) and node.module.startswith(homes)), (path, node.module)


def test_checking_a_brake_imports_nothing_that_draws_it():
    script = "import sys, sizing; sizing.check(sys.argv[1]); print(*sys.modules)"
    example = Path(__file__).parents[1] / "problems" / "existing_drum.toml"
    loaded = subprocess.run([sys.executable, "-c", script, example], capture_output=True, text=True, check=True).stdout
    assert "sizing.brakes.long_shoe" in loaded
    assert not [
        name for name in ("drawing", "sizing.drafting.canvas", "ezdxf", "matplotlib", "skfem") if name in loaded
    ]


def test_no_files_import_each_other_in_a_circle():
    def module(path):
        return ".".join(("sizing", *path.with_suffix("").parts)).removesuffix(".__init__")

    modules, graph = {module(path.relative_to(PACKAGE)) for path in PACKAGE.rglob("*.py")}, {}
    for path, node in nodes():
        if isinstance(node, ast.ImportFrom):
            targets = (x if (x := f"{node.module}.{each.name}") in modules else node.module for each in node.names)
            graph.setdefault(module(path), set()).update(modules.intersection(targets))
    assert len(list(TopologicalSorter(graph).static_order())) > 200


def test_a_folder_can_be_read_from_its_listing():
    counts = Counter(path.parent for path in PACKAGE.rglob("*.*") if path.suffix != ".pyc")
    assert {str(folder): count for folder, count in counts.items() if count > 16} == {}


def test_the_dimensions_that_mypy_knows_are_variables():
    (declared,) = (node for path, node in nodes() if path.name == "dimensions.py" and isinstance(node, ast.If))
    assert {name.id for line in declared.body for name in line.targets} <= {each.name for each in VARIABLES}


def test_every_figure_of_every_type_and_load_is_in_the_vocabulary():
    hold = {"kind": "hold", "torque": "9 N*m"}
    drag = {"kind": "drag", "speed": "9 rpm", "torque": "9 N*m"}
    clutch = {"kind": "clutch", "speed": "9 rpm", "driven_inertia": "1 kg*m^2", "load_torque": "9 N*m"}
    problems = [given(kind) | {"load": hold if TYPES[kind].self_acting else LOAD} for kind in ALL_GEOMETRY]
    designs = [*map(sizing.check, (*problems, car(), *(given() | {"load": load} for load in (HOIST, drag, clutch))))]
    assert {design["type"] for design in designs if "type" in design} == TYPES.keys()
    assert {design.problem.cases[0].load.kind for design in designs} == LOADS.keys()
    assert [name for design in designs for name in design.figures if not find(name)] == []
