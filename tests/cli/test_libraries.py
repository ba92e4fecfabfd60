"""What the libraries and the system can do to a run: their versions, their state, and how a failure ends."""

import ast
import errno
import os
import pickle
import re
import subprocess
import sys
import tempfile
import tomllib
import warnings
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path

import pytest
from helpers import CAR, given, read_rows, wanted, write_problem

import sizing
from sizing.advice.run import subproblems_of
from sizing.batch.machines import MachineTable
from sizing.brakes import TYPES
from sizing.brakes.actuators import ACTUATORS
from sizing.faults import explain
from sizing.files import check_writable
from sizing.processes import process_pool

ON_WHEELS = {
    "load": CAR,
    "duty": {"trace": "time [s],speed [km/h]\n0,0\n20,70\n26,0\n", "laps": 3},
    "front": {"type": "disc"},
    "rear": {"type": "disc"},
    "search": {"designs": 3},
}

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
PATIENCE = 120  # seconds, after which a command has hung
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and devices")


def declared():
    return {re.match(r"[\w-]+", each)[0] for each in PROJECT["dependencies"]}


def python(folder, *arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run([sys.executable, *arguments], cwd=folder, text=True, timeout=PATIENCE, **options)


def raising(error):
    def fail(*arguments, **options):
        raise error

    return fail


def test_every_imported_library_is_declared():
    nodes = [node for path in (ROOT / "sizing").rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))]
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    libraries = {name.split(".")[0] for name in modules} - sys.stdlib_module_names - {"sizing", "distributed"}
    assert {name.replace("_", "-").replace("skfem", "scikit-fem") for name in libraries} <= declared()


def test_ci_pins_every_library_at_its_bound():
    pins = python(ROOT, ".ci/lowest.py").stdout.split()
    bounds = [each.replace("[distributed]", "") for each in PROJECT["optional-dependencies"]["dask"]]
    assert [pin.replace("==", ">=") for pin in pins] == PROJECT["dependencies"] + bounds


@pytest.mark.parametrize("arguments", [("size", "problem.toml"), ("batch", "problem.toml", "rows.csv")])
def test_workers_are_stopped_without_pgrep(tmp_path, arguments):
    write_problem(wanted(), tmp_path / "problem.toml")
    (tmp_path / "rows.csv").write_text("name,search.designs\na,2\n")
    assert "psutil" in declared()  # or only a developer would have it
    done = python(tmp_path, "-m", "sizing", *arguments, "--workers", "2", env=os.environ | {"PATH": str(tmp_path)})
    assert (done.returncode, "Traceback" in done.stderr) == (0, False)


@pytest.mark.parametrize("threads", [1, 2])
def test_sizing_leaves_the_warning_filters_alone(threads):
    import_module("sizing.advice.answer")  # scipy adds filters as it is imported
    sizing.check(given())
    before = list(warnings.filters)
    with ThreadPoolExecutor(threads) as pool:
        assert all(pool.map(lambda _: len(sizing.size(wanted(), workers=1).designs), range(threads)))
    assert warnings.filters == before


def test_a_forbidden_folder_is_tried_once(tmp_path, monkeypatch):
    """As on Windows, where `os.access` calls the folder writable and `tempfile` takes the refusal for a clash."""
    tries = []

    def refuse(path, *arguments, **options):
        tries.append(path)
        assert len(tries) == 1
        raise PermissionError(errno.EACCES, "Permission denied")

    with monkeypatch.context() as patch, pytest.raises(sizing.InputError, match="Permission denied"):
        patch.setattr(tempfile, "_os", type("Windows", (), {**vars(os), "name": "nt", "open": refuse}))
        patch.setattr(tempfile, "_O_TMPFILE_WORKS", False, raising=False)
        patch.setattr(Path, "open", refuse)
        check_writable(tmp_path / "results", ["designs.csv"])


def test_the_probe_of_a_full_disk_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", raising(OSError(errno.ENOSPC, "No space left on device")))
    with pytest.raises(sizing.InputError, match="Free some space"):
        check_writable(tmp_path, [])
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "error", [ZeroDivisionError("x"), ImportError("x"), EOFError("x"), OSError(errno.EMFILE, "x"), SystemExit(1)]
)
def test_a_crash_exits_3_with_what_to_report(command, monkeypatch, error):
    monkeypatch.setattr("sizing.advice.run.search", raising(error))
    done = command("size", write_problem(wanted()), may_crash=True)
    assert (done.status, "Traceback" in done.err) == (3, False)
    for part in ("fault of the program", type(error).__name__, "cli/size.py:", "scipy 1."):
        assert part in done.err


def test_running_out_of_memory_exits_3(command, monkeypatch):
    monkeypatch.setattr("sizing.advice.run.search", raising(MemoryError()))
    done = command("size", write_problem(wanted()), may_crash=True)
    assert (done.status, "out of memory" in done.err) == (3, True)


def test_a_worker_that_dies_while_sizing_exits_3(command, monkeypatch):
    monkeypatch.setattr("sizing.advice.answer.answer", lambda *given: given[2].executor.submit(os._exit, 1).result())
    done = command("size", write_problem(wanted()), "--workers", "2", may_crash=True)
    assert (done.status, "worker process died" in done.err) == (3, True)


def test_a_crash_on_a_worker_names_the_line_there():
    with process_pool(1) as pool:
        error = pool.submit(sizing.errors.suggest, None, []).exception(PATIENCE)
    assert re.search(r"TypeError.*\[sizing/errors.py:\d+", explain(error))


def test_a_row_that_crashes_on_reading_fails_alone(command, monkeypatch):
    read = MachineTable.problem
    monkeypatch.setattr(MachineTable, "problem", lambda family, row: 1 / 0 if row.name == "a" else read(family, row))
    Path("rows.csv").write_text("name,load.inertia [kg*m^2]\na,2\nb,-1\n")
    assert command("batch", write_problem(wanted()), "rows.csv", may_crash=True).status == 3
    crashed, refused = read_rows("rows-results/summary.csv")
    assert (crashed["status"], refused["status"]) == ("failed", "bad input")
    assert "fault of the program" in crashed["message"]


@posix_only
@pytest.mark.parametrize(
    ("arguments", "stream", "status"),
    [
        ("--help", "stdout", 141),
        ("--version", "stdout", 141),
        ("check problem.toml", "stdout", 141),
        ("check problem.toml --json", "stdout", 141),
        ("check absent.toml", "stderr", 2),
    ],
)
def test_a_closed_pipe_is_no_verdict(tmp_path, arguments, stream, status):
    write_problem(given(), tmp_path / "problem.toml")
    reader, writer = os.pipe()
    os.close(reader)
    done = python(tmp_path, "-m", "sizing", *arguments.split(), **{stream: writer})
    os.close(writer)
    assert (done.returncode, done.stdout or done.stderr) in [(status, ""), (status, None)]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_output_to_a_full_disk_exits_2(tmp_path):
    with Path("/dev/full").open("w") as full:
        done = python(tmp_path, "-m", "sizing", "--version", stdout=full)
    assert (done.returncode, "Check where the output goes" in done.stderr) == (2, True)


def test_without_an_output_the_status_is_still_the_verdict(command, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        assert command("check", write_problem(given())).status == 0


@pytest.mark.parametrize("problem", [wanted(search={"designs": 30}), ON_WHEELS], ids=["machine", "vehicle"])
def test_the_command_shows_its_answer_early_and_writes_the_same_files_with_any_workers(tmp_path, problem):
    """In a process of its own, which has one thread and so forks its workers where the system can."""
    path = write_problem(problem, tmp_path / "problem.toml")
    runs = [python(tmp_path, "-m", "sizing", "size", path, "-o", count, "--workers", count) for count in "12"]
    for name in ("designs.csv", "report.html"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes()
    shown = re.search(r"Lightest brake: (.*); ", runs[1].stderr)[1]
    assert f"Recommended: {shown}" in " ".join(runs[1].stdout.split())


@pytest.mark.parametrize("kind", ["", *ACTUATORS])
def test_every_layout_can_be_sent_to_a_forked_worker(kind):
    problem = wanted(brake={"type": [name for name in TYPES if name != "band_backstop"]})
    problem = wanted(brake={}, actuator={"kind": kind}) if kind else problem
    subproblems = subproblems_of(sizing.load_problem(problem))
    assert [each.space.names for each in pickle.loads(pickle.dumps(subproblems))] == [
        x.space.names for x in subproblems
    ]
