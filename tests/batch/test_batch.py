"""`brakesize batch` from end to end: results, resuming, and processes that are interrupted or lost."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import nullcontext
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest
from helpers import read_rows, wanted, write_problem

from sizing.batch.executors import Pool

BASE = wanted(search={"designs": 2, "maximize": [], "minimize": "mass"})
TABLE = """name,load.inertia [kg*m^2],limits.outer_diameter.max [mm],note
=1+1,3,,@home
negative,-1,,
cramped,4,20,
[b]big,5.5,,
"""
BATCH = ("batch", "base.toml", "t.csv")
RESULTS = Path("t-results")
PATIENCE = 60  # seconds, after which a test that waits has hung
posix_only = pytest.mark.skipif(os.name != "posix", reason="sends signals")


def write_inputs(folder):
    write_problem(BASE, folder / "base.toml")
    (folder / "t.csv").write_text(TABLE, encoding="utf-8")


def start(folder, *options):
    command = [sys.executable, "-m", "sizing", *BATCH, *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return psutil.Popen(command, cwd=folder, start_new_session=True, **pipes)


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return found


def workers_of(process):
    return [child for child in process.children() if "LokyProcess" in " ".join(child.cmdline())]


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def statuses():
    return [row["status"] for row in read_rows(RESULTS / "summary.csv")]


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    """An undisturbed run on one worker."""
    folder = tmp_path_factory.mktemp("batch")
    write_inputs(folder)
    process = start(folder, "--workers", "1")
    out, err = process.communicate(timeout=PATIENCE)
    return SimpleNamespace(results=folder / RESULTS, status=process.returncode, out=out, err=err)


@pytest.fixture(autouse=True)
def inputs(tmp_path):
    write_inputs(tmp_path)


@pytest.fixture
def here(monkeypatch):
    """Sizes rows in this process, which is quicker. Lists their names, and raises a row's entry in `faults`."""
    seen = SimpleNamespace(sized=[], faults={})

    def submit(work, problem, outputs):
        future, name = Future(), problem.title.removeprefix("base: ")
        seen.sized.append(name)
        if name in seen.faults:
            future.set_exception(seen.faults[name])
        else:
            future.set_result(work(problem, outputs))
        return future

    module = import_module("sizing.cli.batch")  # as an attribute, this name is the command
    monkeypatch.setattr(module, "local_pool", lambda workers: nullcontext(Pool(submit, lambda: 1)))
    return seen


@pytest.fixture
def done(first, here, tmp_path):
    shutil.copytree(first.results, tmp_path / RESULTS)
    return here


def test_bad_and_infeasible_rows_do_not_stop_the_rest(first):
    rows = read_rows(first.results / "summary.csv")
    assert [row["status"] for row in rows] == ["feasible", "bad input", "infeasible", "feasible"]
    assert first.status == 2
    assert "negative: bad input: t.csv, line 3: load.inertia" in first.err
    assert "What would fit: outer_diameter" in rows[2]["message"]
    assert [bool(row["mass [kg]"]) for row in rows] == [True, False, False, True]


def test_text_stays_text(first):
    row = read_rows(first.results / "summary.csv")[0]
    assert (row["name"], row["note"]) == ("'=1+1", "'@home")
    assert "[b]big" in first.out


def test_a_row_is_what_size_gives(first, command):
    row = read_rows(first.results / "summary.csv")[-1]
    folder = first.results / row["folder"]
    assert command("size", folder / "resolved.toml", "-o", "alone", "--no-report").status == 0
    assert Path("alone/designs.csv").read_bytes() == (folder / "designs.csv").read_bytes()
    (best,) = (each for each in read_rows("alone/designs.csv") if each.pop("recommended") == "true")
    assert best.items() <= row.items()


@pytest.mark.parametrize(("left_out", "status"), [(("negative",), 1), (("negative", "cramped"), 0)])
def test_exit_status(done, command, left_out, status):
    Path("t.csv").write_text("\n".join(line for line in TABLE.splitlines() if not line.startswith(left_out)))
    assert (command(*BATCH).status, done.sized) == (status, [])


def test_only_a_changed_row_is_sized_again(done, command):
    Path("t.csv").write_text(TABLE.replace("5.5", "6"))
    command(*BATCH)
    assert done.sized == ["[b]big"]
    assert "6 kg*m^2" in (RESULTS / "case-b-big/resolved.toml").read_text()


def test_a_changed_base_or_option_is_sized_again(done, command):
    Path("t.csv").write_text("name,load.inertia [kg*m^2]\n[b]big,5.5")
    write_problem(BASE | {"duty": {"ambient": "40 degC"}}, "base.toml")
    command(*BATCH)
    command(*BATCH, "--decimal-comma")
    assert done.sized == ["[b]big"] * 2
    assert "[b]big;feasible;5,5;" in (RESULTS / "summary.csv").read_text("utf-8")


def test_edited_results_are_kept(first, done, command):
    for name in ("summary", "case-b-big/designs"):
        (RESULTS / f"{name}.csv").write_text("mine")
    command(*BATCH)
    kept = {Path(f"{name}.earlier.csv"): b"mine" for name in ("summary", "case-b-big/designs")}
    assert contents(RESULTS) == contents(first.results) | kept


def test_a_row_that_turns_bad_leaves_no_front_that_passes_for_its_own(done, command):
    Path("t.csv").write_text(TABLE.replace("5.5", "heavy"))
    command(*BATCH)
    assert [path.name for path in (RESULTS / "case-b-big").glob("*.csv")] == ["designs.earlier.csv"]


@pytest.mark.parametrize(("fault", "tries"), [(BrokenExecutor(), 3), (ZeroDivisionError(), 1)])
def test_a_row_that_always_crashes_fails_alone(done, command, fault, tries):
    shutil.rmtree(RESULTS / "case-1-1")
    done.faults["=1+1"] = fault
    assert command(*BATCH, may_crash=True).status == 3
    assert (statuses(), len(done.sized)) == (["failed", "bad input", "infeasible", "feasible"], tries)


@posix_only
@pytest.mark.parametrize("moment", ["workers starting", "a row done"])
def test_ctrl_c_then_resume(first, here, command, tmp_path, moment):
    Path("t.csv").write_text(TABLE + "".join(f"more {n},4,20,\n" for n in range(50)))
    process = start(tmp_path, "--workers", "1")
    if moment == "a row done":
        until((RESULTS / "case-1-1/run.json").exists)
    else:
        until(lambda: any("numpy" in part.path for each in workers_of(process) for part in each.memory_maps()))
    children = process.children(recursive=True)
    os.killpg(process.pid, signal.SIGINT)  # as a terminal does, to the workers too
    _, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == 130
    (line,) = (line for line in err.splitlines() if line and not line.startswith(("negative", "cramped", "Sizing")))
    assert line.startswith("Interrupted")
    until(lambda: all(map(is_gone, children)))
    if moment == "a row done":
        Path("t.csv").write_text(TABLE)
        command(*BATCH)
        assert "=1+1" not in here.sized
        assert contents(RESULTS).items() >= contents(first.results).items()


@posix_only
def test_workers_do_not_outlive_a_killed_batch(tmp_path):
    process = start(tmp_path, "--workers", "1")
    until((tmp_path / RESULTS / "case-1-1/run.json").exists)
    children = process.children(recursive=True)
    process.kill()
    process.communicate(timeout=PATIENCE)
    assert children and until(lambda: all(map(is_gone, children)))


@posix_only
def test_two_workers_give_the_same_bytes_though_one_is_killed(first, tmp_path):
    process = start(tmp_path, "--workers", "2")
    until(lambda: len(workers_of(process)) == 2)
    workers_of(process)[0].kill()
    out, err = process.communicate(timeout=PATIENCE)
    assert (out, "Traceback" in err) == (first.out, False)
    assert contents(tmp_path / RESULTS) == contents(first.results)


def test_a_cluster_gives_the_same_bytes_though_a_worker_is_lost(first, command):
    distributed = pytest.importorskip("distributed")
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}, "silence_logs": 50}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", **quiet) as cluster:

        def kill_a_busy_worker():
            busy = until(lambda: [each for each in list(cluster.scheduler.workers.values()) if each.processing])[0]
            psutil.Process(cluster.workers[busy.name].pid).kill()
            return busy.address

        with ThreadPoolExecutor(1) as thread:
            killed = thread.submit(kill_a_busy_worker)
            run = command(*BATCH, "--scheduler", cluster.scheduler_address)
        assert killed.result() not in cluster.scheduler.workers
    assert run.status == first.status
    assert contents(RESULTS) == contents(first.results)


def test_no_scheduler_at_the_address(command, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("sizing.batch.executors._CONNECT_SECONDS", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and not listening
        run = command(*BATCH, "--scheduler", f"tcp://127.0.0.1:{closed.getsockname()[1]}")
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert "no Dask scheduler answers" in run.err
    assert not RESULTS.exists()


def test_without_dask(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    run = command(*BATCH, "--scheduler", "unused")
    assert run.status == 2
    assert 'pip install ".[dask]"' in run.err
