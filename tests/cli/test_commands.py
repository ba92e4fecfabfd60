"""`check`, `new` and `materials` as commands."""

import subprocess
import sys
from pathlib import Path

import pytest
from helpers import LOAD, given, json_lines, write_problem

import sizing


def test_check_prints_its_verdict(command):
    good = command("check", write_problem(given()))
    bad = command("check", write_problem(given(torque="1000 N*m")))
    assert (good.status, bad.status) == (0, 1)
    assert "meets every limit" in good.out
    assert "NOT feasible" in bad.out


def test_json_is_a_line_a_file_and_equals_the_python_result(command):
    problems = {"good.toml": given(), "bad.toml": given(torque="1000 N*m")}
    run = command("check", *(write_problem(each, name) for name, each in problems.items()), "--json", "--units", "inch")
    assert run.status == 1
    assert json_lines(run.out) == [{"file": name, **sizing.check(each)} for name, each in problems.items()]


def test_a_bad_file_does_not_hide_the_others(command):
    run = command("check", "missing.toml", write_problem(given()), "--json")
    assert run.status == 2
    assert [each["feasible"] for each in json_lines(run.out)] == [True]


@pytest.mark.parametrize(
    "problem",
    [
        given("band_differential", tight_arm="30 mm"),
        given("band_differential", tight_arm="30 mm", torque=None, actuation_force="100 N"),
        {**given(), "load": {**LOAD, "driving_torque": "500 N*m"}, "duty": {"stops_per_hour": 10}},
    ],
    ids=["locked at a torque", "locked at a force", "never stops"],
)
def test_a_brake_with_missing_figures_is_still_reported(command, problem):
    text, data = command("check", write_problem(problem)), command("check", "problem.toml", "--json")
    assert (text.status, data.status) == (1, 1)
    assert not {"nan", "inf"} & set(text.out.lower().split())
    assert json_lines(data.out)[0]["violations"]


def test_new_writes_a_sound_problem_and_never_overwrites(command):
    assert "conveyor" in command("new").out
    assert command("new", "conveyor").status == 0
    assert sizing.load_problem("conveyor.toml").title
    Path("conveyor.toml").write_text("mine")
    assert command("new", "conveyor").status == 2
    assert Path("conveyor.toml").read_text() == "mine"


def test_new_suggests_the_nearest_template(command):
    run = command("new", "convyor")
    assert run.status == 2
    assert "conveyor" in run.err


@pytest.mark.parametrize(("units", "pressure"), [("si", "Pa"), ("inch", "psi")])
def test_materials(command, units, pressure):
    run = command("materials", "--units", units)
    assert run.status == 0
    assert all(word in run.out for word in ("moulded", "ductile_iron", "Sources", pressure))


def test_a_real_process_exits_2_without_a_traceback(tmp_path):
    path = write_problem(given(outer_radius=150), tmp_path / "problem.toml")
    run = subprocess.run([sys.executable, "-m", "sizing", "check", path], capture_output=True, text=True)
    assert (run.returncode, run.stdout) == (2, "")
    assert "outer_radius" in run.stderr
    assert "Traceback" not in run.stderr
